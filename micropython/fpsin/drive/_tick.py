"""The calls that must be fast. As closures, they find their state 400 cycles before a method."""

from .._backend import native, overridden
from .._shared.check import masked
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

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._shared.types import Compute, Fail, Slots, Tick, Words, Write, Writers


def phase_ticker(words: "Words", slots: "Slots", writers: "Writers", fail: "Fail") -> "Tick":
    @native
    def tick(timer: object) -> None:
        return _tick(words, slots, writers, fail, phase_duties, write_phases)

    return tick


def coil_ticker(words: "Words", slots: "Slots", writers: "Writers", fail: "Fail") -> "Tick":
    @native
    def tick(timer: object) -> None:
        return _tick(words, slots, writers, fail, coil_duties, write_coils)

    return tick


@overridden
def _tick(
    words: "Words",
    slots: "Slots",
    writers: "Writers",
    fail: "Fail",
    compute: "Compute",
    write: "Write",
) -> None:
    try:
        if is_on(words):
            advance(words, words, slots)
        interrupting = begin_writing(words, place(words) & 32767)
        if is_on(words):
            compute(words)
            write(words, writers)
        end_writing(words, interrupting)
    except BaseException as error:  # an output's fault, or Ctrl-C
        fail(error)
        raise


def pointer(words: "Words", tick: "Tick") -> "Callable[[int], None]":
    @native
    def point(angle: int) -> None:
        wrapped = masked("angle", angle, 32767)
        state: Words = words
        point_at(state, wrapped)
        tick(None)

    return point


def voltage_scaler(words: "Words") -> "Callable[[int, int], None]":
    @native
    def scale(q: int, d: int) -> None:
        state: Words = words
        set_voltages(state, q, d)

    return scale


def amplitude_scaler(words: "Words") -> "Callable[[int], None]":
    @native
    def scale(amplitude: int) -> None:
        state: Words = words
        set_amplitude(state, amplitude)

    return scale
