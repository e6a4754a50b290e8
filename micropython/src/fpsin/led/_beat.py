"""fpsin.led.Beat: a level that swings with the clock."""

from array import array

from .._marks import ints, native
from .._shared.check import integer, masked, within
from .._shared.fixed import MASK, fraction, height_of, portion, signed
from .._shared.types import Words
from ..q15 import fpsin15

_HOUR = 3600000
_REACH = 1 << 24  # of a Beat's levels, either way

# The items of Beat._state.
# At a tick, the angle is origin + ((tick - began) * 32768 + carry) / period.
_BEGAN = 0
_PERIOD = 1
_ORIGIN = 2
_CARRY = 3
_LATEST = 4  # the tick of the last value
_RUNNING = 5  # 1 once there has been a value
_LOW = 6  # plus _REACH
_SPAN = 7


class Beat:
    """A level that swings between low and high, once in period_ms, starting at angle."""

    @ints
    def __init__(self, period_ms: int, low: int = 0, high: int = 65535, angle: int = 0) -> None:
        within("period_ms", period_ms, 4, _HOUR)
        self._state = array("i", (0, period_ms, 0, 0, 0, 0, 0, 0))
        _scale(self._state, low, high)
        self._state[_ORIGIN] = integer("angle", angle) & 32767

    @native
    def value(self, now_ms: int) -> int:
        """The level at time.ticks_ms(). The first call starts the beat."""
        now = masked("now_ms", now_ms)
        state: Words = self._state
        period = state[_PERIOD]
        elapsed = 0
        if state[_RUNNING]:
            elapsed = signed((now - state[_BEGAN]) & MASK) % period
        state[_BEGAN] = (now - elapsed) & MASK
        state[_LATEST] = now
        state[_RUNNING] = 1
        angle = fraction(elapsed, state[_CARRY] + (period >> 1), period) + state[_ORIGIN]
        height = height_of(fpsin15(angle))
        return portion(state[_SPAN], height) + state[_LOW] - _REACH

    @ints
    def scale(self, low: int, high: int) -> None:
        """Change the range from the next value on, with no jump in phase."""
        _scale(self._state, low, high)

    @ints
    def tune(self, period_ms: int) -> None:
        """Change the period from the last value on, with no jump in phase."""
        period_ms = within("period_ms", period_ms, 4, _HOUR)
        state = self._state
        old = state[_PERIOD]
        if period_ms != old:
            # Begin again at the latest tick. Whole angle units go into the origin, and the rest
            # of one into the carry, so that nothing is lost however often this happens.
            elapsed = (state[_LATEST] - state[_BEGAN]) & MASK
            state[_ORIGIN] = (state[_ORIGIN] + fraction(elapsed, state[_CARRY], old)) & 32767
            rest = ((((elapsed << 8) % old) << 7) + state[_CARRY]) % old
            state[_CARRY] = _rescaled(rest, period_ms, old)
            state[_BEGAN] = state[_LATEST]
            state[_PERIOD] = period_ms


@native
def _scale(state: Words, low: int, high: int) -> None:
    bottom = within("low", low, -_REACH, _REACH)
    span = within("high", high, -_REACH, _REACH) - bottom
    if span < 0:
        raise ValueError("high is below low")
    state[_SPAN] = span
    state[_LOW] = bottom + _REACH


def _rescaled(value: int, new: int, old: int) -> int:
    """value * new / old, rounded. Six bits of new at a time stay within small ints."""
    quotient = 0
    rest = 0
    bits = 24
    while bits:
        bits -= 6
        rest = (rest << 6) + value * ((new >> bits) & 63)
        quotient = (quotient << 6) + rest // old
        rest %= old
    return quotient + (rest + (old >> 1)) // old
