"""What the two drives share. _tick.py says how it stays safe under interrupts."""

from array import array

from .. import _nearest
from .._backend import ints, native
from .._shared.check import not_an_int, within
from ._motion import (
    FINE_BITS,
    LEFT,
    LEVEL,
    NEWS,
    ON,
    PHASE,
    PLAN,
    POINT,
    POINTED,
    REST,
    TURN,
    WORDS,
    WRITING,
    halt,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Self

    from .._shared.types import Output, Tick, Words


class Drive:
    @ints
    def __init__(
        self, outputs: "Iterable[Output]", count: int, rate: int, ticker: "Callable[..., Tick]"
    ) -> None:
        try:
            self._writers = tuple(output.duty_u16 for output in outputs)
        except (AttributeError, TypeError):
            raise TypeError("outputs must be a list of objects with duty_u16, such as PWM")
        if len(self._writers) != count:
            raise ValueError("outputs must have " + str(count) + " items")
        self._rate = within("rate", rate, 1, 50000)
        self._state = array("i", [0] * WORDS)
        self._plan = array("i", [0])
        self._tick = ticker(self, self._state, self._writers)
        if type(self).tick is Drive.tick:  # a short cut, unless a subclass overrides it
            self.tick = self._tick  # type: ignore[method-assign, assignment]
        self.fault: BaseException | None = None
        self.off()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *_: object) -> None:
        self.off()

    def tick(self, timer: object) -> None:
        """Move on by one tick, and write the duties for the new angle."""
        self._tick(timer)

    @ints
    def speed(self, hz: float, ms: int = 0) -> None:
        """Go from the present speed to so many turns a second, in a straight line."""
        step = _nearest("hz", hz, TURN, self._rate)
        if abs(hz) * 4 > self._rate:
            raise ValueError("hz must be at most a quarter of " + str(self._rate) + " either way")
        self._post(self._ticks(ms, 0), step % TURN, 0, 0)

    @ints
    def move(self, angle: int, ms: int) -> None:
        """Turn by this angle from rest to rest, easing in and out."""
        distance = abs(within("angle", angle, -(1 << 24), 1 << 24))
        ticks = self._ticks(ms, 1)
        peak = (distance << FINE_BITS) * 245850922 // (2 * 78256779 * ticks)  # pi / 2 of the mean
        if peak >= TURN // 4:  # which was rounded down
            raise ValueError("the move would pass rate / 4 turns a second: give it more ms")
        self._post(ticks, distance, 1 if angle < 0 else 3, peak >> 2)

    @native
    def point(self, angle: int) -> None:
        """Come to rest at this angle and, if on, write its duties at once."""
        try:
            phase = (angle & 32767) << FINE_BITS
        except TypeError:
            raise not_an_int("angle")
        state: Words = self._state
        state[POINTED] = phase
        state[NEWS] = POINT
        if not state[WRITING]:
            halt(state, POINT)
        self._tick(None)

    @native
    def angle(self) -> int:
        """The present angle, 0..32767."""
        state: Words = self._state
        return state[PHASE] >> FINE_BITS

    def busy(self) -> bool:
        """Whether a change of speed or a move is under way."""
        return self._state[NEWS] == PLAN or self._state[LEFT] > 0

    def off(self) -> None:
        """Set every output to 0, and stay at rest until the next level."""
        try:
            self._rest()
            for write in self._writers:
                write(0)
        except BaseException:  # an output's fault, or Ctrl-C
            self._shut_down()
            raise

    def _rest(self) -> None:
        self._state[ON] = 0
        self._state[NEWS] = REST
        halt(self._state, REST)

    def _shut_down(self) -> None:
        """As off(), as far as the outputs allow."""
        self._rest()
        for write in self._writers:
            try:
                write(0)
            except BaseException:
                pass

    def _fail(self, error: BaseException) -> None:
        self._shut_down()
        self._state[WRITING] = 0
        self.fault = error

    def _switch_on(self, level: int) -> None:
        state = self._state
        state[LEVEL] = level
        if not state[ON]:  # and so no tick can fail between the next two lines
            self.fault = None
            state[ON] = 1

    def _post(self, *plan: int) -> None:
        self._plan = array("i", plan)
        self._state[NEWS] = PLAN

    def _ticks(self, ms: int, least: int) -> int:
        return max((within("ms", ms, least, 600000) * self._rate + 500) // 1000, 1)
