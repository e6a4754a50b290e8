"""What the two drives share: each call checks its arguments, and hands on to one of the parts.

    commands -> mailbox -> profile -> odometer -> modulator -> outputs

Each part has its own items in one array of state, since viper pays for every array that it opens.
_mailbox.py says why all this is safe under interrupts.
"""

from array import array
from collections.abc import Callable, Iterable
from typing import TypeVar

from .. import _nearest
from .._marks import ints, native
from .._shared.check import within
from .._shared.types import Output, Tick, Words, Writers
from ._commands import COARSE, FINEST, approach, ease, ramp
from ._mailbox import abandon_tick, halt, halts, is_busy, place, post
from ._modulator import switch_off, switch_on, write_zeros
from ._origin import Origin
from ._shutdown import let_outputs_settle, try_zeros
from ._tick import pointer

Self = TypeVar("Self")

_WORDS = 38
_SMALL = 0x3FFFFFFF


class Drive:
    @ints
    def __init__(self, outputs: Iterable[Output], count: int, rate: int) -> None:
        try:
            self._writers = tuple(output.duty_u16 for output in outputs)
        except (AttributeError, TypeError):
            raise TypeError("outputs must be a list of objects with duty_u16, such as PWM")
        if len(self._writers) != count:
            raise ValueError("outputs must have " + str(count) + " items")
        self._rate = within("rate", rate, 1, 50000)
        self._state = array("i", [0] * _WORDS)
        self._slots = [ramp(0, 0)] * 2
        self._origin = Origin(self._state)
        self.fault: BaseException | None = None

    def _connect(
        self,
        kind: type,
        ticker: Callable[..., Tick],
        writers: Writers,
        scale: Callable[..., None],
    ) -> None:
        self._tick = ticker(self._state, self._slots, writers, self._fail)
        self._point = pointer(self._state, self._tick)
        self._scale = scale
        for name in ("tick", "point", "scale"):  # short cuts, unless a subclass overrides them
            if getattr(type(self), name) is getattr(kind, name):
                setattr(self, name, getattr(self, "_" + name))
        self.off()

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self._rest()
            let_outputs_settle()
        finally:
            self.off()

    def tick(self, timer: object) -> None:
        """Move on by one tick, and write the duties for the new angle."""
        self._tick(timer)

    def point(self, angle: int) -> None:
        """Come to rest at this angle and, if on, write its duties at once."""
        self._point(angle)

    @ints
    def speed(self, hz: float, ms: int = 0) -> None:
        """Go from the present speed to so many turns a second, in a straight line."""
        before = halts(self._state)
        speed = self._speed(hz, COARSE)
        ticks = self._ticks(ms, 0)
        post(self._state, self._slots, ramp(speed, ticks if ms else 0), before)

    @ints
    def move(self, angle: int, ms: int) -> None:
        """Turn by this angle from rest to rest, easing in and out."""
        before = halts(self._state)
        command = ease(within("angle", angle, -(1 << 24), 1 << 24), self._ticks(ms, 1))
        post(self._state, self._slots, command, before)

    @ints
    def move_to(self, position: int, hz: float, ms: int) -> None:
        """Go there from the present speed, at up to hz, which takes ms to reach from rest."""
        before = halts(self._state)
        target = self._origin.count_at(_position(position))
        top = self._speed(hz, FINEST)
        if hz <= 0:
            raise ValueError("hz must be above 0")
        ticks = (within("ms", ms, 1, 600000) * self._rate + 999) // 1000
        post(self._state, self._slots, approach(target, top or 1, ticks), before)

    def stop(self) -> None:
        """Come to rest at once, and go on holding."""
        halt(self._state)

    @ints
    def set_position(self, position: int) -> None:
        """Stop, and call this place by that position from now on."""
        position = _position(position)
        halt(self._state)
        self._origin.name_here(position)

    def position(self) -> int:
        """The angle turned in all, not wrapped."""
        return self._origin.position()

    @native
    def angle(self) -> int:
        """The present angle, 0..32767."""
        state: Words = self._state
        return place(state) & 32767

    @native
    def busy(self) -> bool:
        """Whether a change of speed or a move is under way."""
        state: Words = self._state
        return is_busy(state, self._slots)

    def off(self) -> None:
        """Set every output to 0, and stay at rest until the next level."""
        try:
            self._rest()
            write_zeros(self._writers)
        except BaseException:  # an output's fault, or Ctrl-C
            self._rest()
            try_zeros(self._writers)
            raise

    def _rest(self) -> None:
        switch_off(self._state)
        halt(self._state)

    def _fail(self, error: BaseException) -> None:
        self._rest()
        abandon_tick(self._state)
        try_zeros(self._writers)
        self.fault = error
        let_outputs_settle()
        try_zeros(self._writers)

    def _switch_on(self) -> None:
        """Only for a drive that is off, so that no tick can fail between these two lines."""
        self.fault = None
        switch_on(self._state)

    def _speed(self, hz: float, fraction: int) -> int:
        speed = _nearest("hz", hz, 32768 << fraction, self._rate)
        if abs(hz) * 4 > self._rate:
            raise ValueError("hz must be at most a quarter of " + str(self._rate) + " either way")
        return speed

    def _ticks(self, ms: int, least: int) -> int:
        return max((within("ms", ms, least, 600000) * self._rate + 500) // 1000, 1)


def _position(value: int) -> int:
    return within("position", value, -_SMALL - 1, _SMALL)
