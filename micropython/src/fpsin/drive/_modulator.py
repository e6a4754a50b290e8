"""The modulator: from an angle and a level to a drive's outputs. It knows nothing of motion.

Any call may interrupt the writes, and the outputs stay safe:

- The level is one int, so a tick never sees half of one.
- Each duty is multiplied by `writing` as it is written, which switch_off() clears. A write that
  was already on its way is undone straight after.
- Writes that interrupt others keep to their `angle`, so both drive the same pin of each bridge.
"""

import sys
from collections.abc import Callable
from typing import Any, TypeAlias

from .._marks import noinline
from .._shared.check import integer
from .._shared.fixed import clamp
from .._shared.modulation import SUPPLY, coil_duty, modulate, voltage
from .._shared.record import Record
from ..q15 import fpsin15

# The first ESP32 may drop a write that comes within two PWM periods of the last. It goes by many
# names, so any chip of its family that is not a known later one is taken for it.
_CHIP = getattr(sys.implementation, "_machine", "").split(" ")[-1].replace("-", "")
_LATER_CHIPS = ("S2", "S3", "C2", "C3", "C5", "C6", "H2", "P4")
_DROPS_WRITES = sys.platform == "esp32" and _CHIP[5:7] not in _LATER_CHIPS
_time: Any = __import__("time") if _DROPS_WRITES else None

Writer: TypeAlias = Callable[[int], object]  # an output's duty_u16
Writers: TypeAlias = tuple[Writer, ...]


class Modulator(Record):
    a: int  # the duty of each phase, or of each coil's pin that pulses
    b: int
    c: int
    level: int
    on: int
    writing: int
    angle: int  # not wrapped
    idle: int  # the duty of a bridge's pin that does not pulse: 0, or 65535 for slow decay


def is_on(state: Modulator) -> int:
    return state.on


def switch_on(state: Modulator) -> None:
    state.on = 1


def switch_off(state: Modulator) -> None:
    """From here on, nothing but 0 is written."""
    state.on = 0
    state.writing = 0


@noinline
def write_zeros(writers: Writers, just_written: int) -> None:
    for write in writers:
        write(0)
    if just_written:
        repeat_dropped_zeros(writers)


def begin_writing(state: Modulator, angle: int) -> int:
    """Returns 1 if this interrupts other writes. Look at is_on() after it, and not before."""
    interrupting = state.writing
    if not interrupting:
        state.angle = angle
        state.writing = 1
    return interrupting


def end_writing(state: Modulator, interrupting: int) -> None:
    if not interrupting:
        state.writing = 0


def set_voltages(state: Modulator, q: object, d: object) -> None:
    torque = voltage("q", q)
    state.level = (voltage("d", d) + SUPPLY) << 15 | (torque + SUPPLY)


def phase_duties(state: Modulator) -> None:
    level = state.level
    modulate(_keep, state, state.angle, (level & 32767) - SUPPLY, (level >> 15) - SUPPLY, True)


def _keep(state: Modulator, a: int, b: int, c: int) -> None:
    state.a = a
    state.b = b
    state.c = c


def write_phases(state: Modulator, writers: Writers) -> None:
    a, b, c = writers
    a(state.a * state.writing)
    b(state.b * state.writing)
    c(state.c * state.writing)
    _undo_if_off(state, writers)


def decay_slowly(state: Modulator, writers: Writers) -> Writers:
    """Invert each duty, and return the writers in the order that gives it to the other pin."""
    state.idle = 65535
    return writers[1], writers[0], writers[3], writers[2]


def set_amplitude(state: Modulator, amplitude: object) -> None:
    state.level = clamp(integer("amplitude", amplitude), 0, 65535)


def coil_duties(state: Modulator) -> None:
    """For the pin of each bridge that pulses. Coil A is a quarter of a turn ahead of coil B."""
    amplitude = state.level
    angle = state.angle
    idle = state.idle
    state.a = coil_duty(fpsin15((angle + 8192) & 16383), amplitude) ^ idle
    state.b = coil_duty(fpsin15(angle & 16383), amplitude) ^ idle


def write_coils(state: Modulator, writers: Writers) -> None:
    a_plus, a_minus, b_plus, b_minus = writers
    if (state.angle + 8192) & 16384:
        _write_bridge(state, state.a, a_minus, a_plus)
    else:
        _write_bridge(state, state.a, a_plus, a_minus)
    _undo_if_off(state, writers)
    if state.angle & 16384:
        _write_bridge(state, state.b, b_minus, b_plus)
    else:
        _write_bridge(state, state.b, b_plus, b_minus)
    _undo_if_off(state, writers)


def _write_bridge(state: Modulator, duty: int, pulsing: Writer, idle: Writer) -> None:
    """The idle pin first, so that the two never pulse together."""
    if state.idle:
        idle(65535 * state.writing)
    else:
        idle(0)  # a constant, which viper need not make into an object
    pulsing(duty * state.writing)


def _undo_if_off(state: Modulator, writers: Writers) -> None:
    if not state.writing:
        write_zeros(writers, 1)


def try_zeros(writers: Writers) -> None:
    """For when an output may be broken."""
    for write in writers:
        try:
            write(0)
        except BaseException:
            pass


def repeat_dropped_zeros(writers: Writers) -> None:
    if _DROPS_WRITES:
        _time.sleep_us(2000)  # two periods at 1 kHz. Soft callbacks may run meanwhile.
        try_zeros(writers)
