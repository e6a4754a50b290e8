"""The two drives. Each call checks its arguments, and hands on to one of these, a file each:

    commands -> mailbox -> profile -> odometer -> modulator -> outputs

The last four keep their fields in one record, since viper pays for every array that it opens.
_mailbox.py says why all this is safe under interrupts.
"""

from collections.abc import Callable, Iterable
from typing import TypeAlias, TypeVar

from .. import _nearest
from .._marks import ints, native, overridden
from .._shared.check import masked, within
from .._shared.types import Output
from ._commands import COARSE, FINEST, Command, aimed, approach, ease, ramp
from ._mailbox import (
    Mailbox,
    Slots,
    abandon_tick,
    advance,
    halt,
    halts,
    is_busy,
    place,
    point_at,
    post,
    velocity_of,
)
from ._modulator import (
    Modulator,
    Writers,
    begin_writing,
    coil_duties,
    decay_slowly,
    end_writing,
    is_on,
    phase_duties,
    repeat_dropped_zeros,
    set_amplitude,
    set_voltages,
    switch_off,
    switch_on,
    try_zeros,
    write_coils,
    write_phases,
    write_zeros,
)
from ._odometer import position_at, set_origin

_FARTHEST = 1 << 50  # position, either way

Self = TypeVar("Self")
Fail: TypeAlias = Callable[[BaseException], None]
Tick: TypeAlias = Callable[[object], None]


class State(Modulator, Mailbox):
    """The fields of a steady tick come first, since a Cortex-M0+ loads the first 32 faster."""


class Drive:
    """What the two kinds share."""

    @ints
    def __init__(self, outputs: Iterable[Output], count: int, rate: int) -> None:
        try:  # one too many at most, since a generator may have no end
            self._writers = tuple(each.duty_u16 for _, each in zip(range(count + 1), outputs))
        except (AttributeError, TypeError):
            raise TypeError("outputs must be a list of objects with duty_u16, such as PWM")
        if len(self._writers) != count:
            raise ValueError("outputs must have " + str(count) + " items")
        self._rate = within("rate", rate, 1, 50000)
        self._state = State()
        self._slots = [ramp(0, 0)] * 2
        # One origin is in use while the other is written, so that no interrupt reads half of one.
        self._origins = ([0, 0], [0, 0])
        self._origin = self._origins[0]
        self._last_approach: tuple[float, int, Command] | None = None
        self._last_top: tuple[float, int] = (0, 0)
        self._last_speed: tuple[tuple[int, int, int], Command] | None = None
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
        repeat_dropped_zeros(self._writers)

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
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
        speed, ticks = self._speed(hz, COARSE), self._ticks(ms, 0)
        asked, last = (speed, ticks, before), self._last_speed
        if last and last[0] == asked and last[1] is self._slots[1]:
            return  # no halt or command since: a ramp that began again at each pass would never end
        command = ramp(speed, ticks)
        post(self._state, self._slots, command, before)
        self._last_speed = asked, command  # only now, in case Ctrl-C cuts the post short

    @ints
    def move(self, angle: int, ms: int) -> None:
        """Turn by this angle from rest to rest, easing in and out."""
        before = halts(self._state)
        command = ease(within("angle", angle, -(1 << 24), 1 << 24), self._ticks(ms, 1))
        post(self._state, self._slots, command, before)

    @ints
    def move_to(self, position: int, hz: float, ms: int, top: float | None = None) -> None:
        """Go there from the present speed, gaining or losing hz in ms, at up to top or else hz."""
        before = halts(self._state)
        position = within("position", position, -_FARTHEST, _FARTHEST)
        command: Command = aimed(self._approach(hz, ms), position, self._origin)
        if top is not None:
            command.top = self._top(top, hz, command.fraction)
        post(self._state, self._slots, command, before)

    def stop(self) -> None:
        """Come to rest at once, and go on holding."""
        halt(self._state)

    @ints
    def set_position(self, position: int) -> None:
        """Stop, and call this place by that position from now on."""
        position = within("position", position, -_FARTHEST, _FARTHEST)
        halt(self._state)
        spare = self._origins[self._origin is self._origins[0]]
        set_origin(spare, self._state, place(self._state), position)
        self._origin = spare

    def position(self) -> int:
        """The angle turned in all, not wrapped."""
        origin = None
        while origin is not self._origin:  # again, if an interrupt has set it meanwhile
            origin = self._origin
            laps, rest = origin
            here = place(self._state)
        return position_at(self._state, here, laps, rest)

    @native
    def velocity(self) -> int:
        """The last tick's speed in angle units a second, or 0 at rest."""
        state: State = self._state
        rate: int = self._rate
        return velocity_of(state, rate)

    @native
    def angle(self) -> int:
        """The present angle, 0..32767."""
        state: State = self._state
        return place(state) & 32767

    @native
    def busy(self) -> bool:
        """Whether a change of speed or a move is under way."""
        state: State = self._state
        return is_busy(state, self._slots)

    def off(self) -> None:
        """Set every output to 0, and stay at rest until the next level."""
        try:
            was_on = is_on(self._state)  # if not, never wait: a callback may call this at each tick
            self._rest()
            write_zeros(self._writers, was_on)
        except BaseException:  # an output's fault, or Ctrl-C
            self._rest()
            try_zeros(self._writers)
            repeat_dropped_zeros(self._writers)
            raise

    def _rest(self) -> None:
        switch_off(self._state)
        halt(self._state)

    def _fail(self, error: BaseException) -> None:
        self._rest()
        abandon_tick(self._state)
        try_zeros(self._writers)
        self.fault = error
        repeat_dropped_zeros(self._writers)

    def _switch_on(self) -> None:
        """Only for a drive that is off, so that no tick can fail between these two lines."""
        self.fault = None
        switch_on(self._state)

    def _approach(self, hz: float, ms: int) -> Command:
        """The last one is kept, since its braking curve takes time and leaves garbage."""
        last = self._last_approach
        if not (last and hz == last[0] and ms is last[1]):  # `is`, since a float must be refused
            speed = self._speed(hz, FINEST)
            if hz <= 0:
                raise ValueError("hz must be above 0: to come to rest, use speed(0, ms)")
            ticks = (within("ms", ms, 1, 600000) * self._rate + 999) // 1000
            last = self._last_approach = (hz, ms, approach(speed or 1, ticks))
        return last[2]

    def _top(self, top: float, hz: float, fraction: int) -> int:
        """The last one is kept too. Only 0 comes to 0, since that ends the move."""
        last = self._last_top
        if top != last[0]:
            last = self._last_top = top, _nearest("top", top, 32768 << FINEST, self._rate)
        if not 0 <= top <= hz:
            raise ValueError("top must be from 0 to hz")
        return last[1] >> (FINEST - fraction) or (1 if top else 0)

    def _speed(self, hz: float, fraction: int) -> int:
        speed = _nearest("hz", hz, 32768 << fraction, self._rate)
        if abs(hz) * 4 > self._rate:
            raise ValueError("hz must be at most a quarter of the rate either way")
        return speed

    def _ticks(self, ms: int, least: int) -> int:
        ticks = (within("ms", ms, least, 600000) * self._rate + 500) // 1000
        return 1 if ms and not ticks else ticks


class ThreePhase(Drive):
    """A three-phase motor on three PWM outputs, with the duties of svpwm `rate` times a second."""

    def __init__(self, outputs: Iterable[Output], rate: int) -> None:
        super().__init__(outputs, 3, rate)
        self._connect(ThreePhase, phase_ticker, self._writers, voltage_scaler(self._state))

    def level(self, q: int, d: int = 0) -> None:
        """Switch on, with these voltages from the next tick."""
        self._scale(q, d)
        if not is_on(self._state):
            self._switch_on()

    def scale(self, q: int, d: int) -> None:
        """These voltages from the next tick. It never switches on."""
        self._scale(q, d)


class Stepper(Drive):
    """A bipolar stepper on the PWM outputs A+, A-, B+ and B-, with the duties of microstep."""

    def __init__(self, outputs: Iterable[Output], rate: int, slow_decay: bool = False) -> None:
        super().__init__(outputs, 4, rate)
        writers = decay_slowly(self._state, self._writers) if slow_decay else self._writers
        self._connect(Stepper, coil_ticker, writers, amplitude_scaler(self._state))

    def level(self, amplitude: int) -> None:
        """Switch on, with this amplitude from the next tick."""
        self._scale(amplitude)
        if not is_on(self._state):
            self._switch_on()

    def scale(self, amplitude: int) -> None:
        """This amplitude from the next tick. It never switches on."""
        self._scale(amplitude)


# The calls that must be fast. As closures, they find their state 400 cycles before a method does.


def phase_ticker(words: State, slots: Slots, writers: Writers, fail: Fail) -> Tick:
    @native
    def tick(timer: object) -> None:
        return _tick(words, slots, writers, fail, True)

    return tick


def coil_ticker(words: State, slots: Slots, writers: Writers, fail: Fail) -> Tick:
    @native
    def tick(timer: object) -> None:
        return _tick(words, slots, writers, fail, False)

    return tick


@overridden
def _tick(
    words: State,
    slots: Slots,
    writers: Writers,
    fail: Fail,
    has_phases: bool,
) -> None:
    """Viper has these steps again, in _overrides.py: change both."""
    try:
        if is_on(words):
            advance(words, words, slots)
        interrupting = begin_writing(words, place(words))
        if is_on(words):
            if has_phases:
                phase_duties(words)
                write_phases(words, writers)
            else:
                coil_duties(words)
                write_coils(words, writers)
        end_writing(words, interrupting)
    except BaseException as error:  # an output's fault, or Ctrl-C
        fail(error)
        raise error


def pointer(words: State, tick: Tick) -> Callable[[int], None]:
    @native
    def point(angle: int) -> None:
        wrapped = masked("angle", angle) & 32767
        state: State = words
        point_at(state, wrapped)
        tick(None)

    return point


def voltage_scaler(words: State) -> Callable[[int, int], None]:
    @native
    def scale(q: int, d: int) -> None:
        state: State = words
        set_voltages(state, q, d)

    return scale


def amplitude_scaler(words: State) -> Callable[[int], None]:
    @native
    def scale(amplitude: int) -> None:
        state: State = words
        set_amplitude(state, amplitude)

    return scale
