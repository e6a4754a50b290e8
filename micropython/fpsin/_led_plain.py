"""The LED helpers' arithmetic in plain Python."""

from ._backend import const, ints
from .q15 import fpsin15

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._types import Strip
    from .led import Beat

_TICKS = const(0x3FFFFFFF)  # time.ticks_ms() wraps here
_BEGAN = const(0)  # the items of Beat._state
_PERIOD = const(1)
_LOW = const(2)
_SPAN = const(3)


@ints
def value(self: "Beat", now_ms: int) -> int:
    """The level at time.ticks_ms(). The first call gives the midpoint, rising."""
    now_ms &= _TICKS
    state = self._state
    period = state[_PERIOD]
    t = now_ms - state[_BEGAN] & _TICKS if state[_BEGAN] >= 0 else 0
    if t > _TICKS >> 1:  # earlier, as time.ticks_diff() would have it
        t = t - _TICKS - 1
    t %= period
    state[_BEGAN] = now_ms - t & _TICKS
    # Each product is taken in two parts, to stay within small ints.
    t <<= 8
    t = fpsin15((t // period << 7) + ((t % period << 7) + (period >> 1)) // period) + 32767
    t += t + 16384 >> 15  # 0..65536
    span = state[_SPAN]
    return state[_LOW] + (span * (t >> 8) + (span * (t & 255) >> 8) + 128 >> 8)


def paint(strip: "Strip", angle: int, step: int, brightness: int) -> None:
    at = 0
    while at < strip.n * strip.bpp:  # range() with this step would allocate
        red = fpsin15(angle)
        green = fpsin15(angle - 10923)  # a third of a turn
        strip.buf[at + strip.ORDER[0]] = (32768 + red) * brightness + 32768 >> 16
        strip.buf[at + strip.ORDER[1]] = (32768 + green) * brightness + 32768 >> 16
        # Three sines a third of a turn apart add up to zero.
        strip.buf[at + strip.ORDER[2]] = (32768 - red - green) * brightness + 32768 >> 16
        angle = angle + step & 32767
        at += strip.bpp
