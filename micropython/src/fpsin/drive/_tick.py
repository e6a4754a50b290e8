"""The calls that must be fast. As closures, they find their state 400 cycles before a method."""

from collections.abc import Callable

from .._marks import native, overridden
from .._shared.check import masked
from .._shared.types import Fail, Slots, Tick, Words, Writers
from ._mailbox import advance, place, point_at
from ._modulator import (
    begin_writing,
    coil_duties,
    end_writing,
    is_on,
    phase_duties,
    set_amplitude,
    set_voltages,
    write_coils,
    write_phases,
)


def phase_ticker(words: Words, slots: Slots, writers: Writers, fail: Fail) -> Tick:
    @native
    def tick(timer: object) -> None:
        return _tick(words, slots, writers, fail, True)

    return tick


def coil_ticker(words: Words, slots: Slots, writers: Writers, fail: Fail) -> Tick:
    @native
    def tick(timer: object) -> None:
        return _tick(words, slots, writers, fail, False)

    return tick


@overridden
def _tick(
    words: Words,
    slots: Slots,
    writers: Writers,
    fail: Fail,
    has_phases: bool,
) -> None:
    try:
        if is_on(words):
            advance(words, words, slots)
        interrupting = begin_writing(words, place(words) & 32767)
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


def pointer(words: Words, tick: Tick) -> Callable[[int], None]:
    @native
    def point(angle: int) -> None:
        wrapped = masked("angle", angle) & 32767
        state: Words = words
        point_at(state, wrapped)
        tick(None)

    return point


def voltage_scaler(words: Words) -> Callable[[int, int], None]:
    @native
    def scale(q: int, d: int) -> None:
        state: Words = words
        set_voltages(state, q, d)

    return scale


def amplitude_scaler(words: Words) -> Callable[[int], None]:
    @native
    def scale(amplitude: int) -> None:
        state: Words = words
        set_amplitude(state, amplitude)

    return scale
