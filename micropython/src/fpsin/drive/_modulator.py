"""The modulator: from an angle and a level to a drive's outputs. It knows nothing of motion.

Any call may interrupt the writes, and the outputs stay safe:

- The level is one word, so a tick never sees half of one.
- Each duty is multiplied by _WRITING as it is written, which switch_off() clears. A write that
  was already on its way is undone straight after.
- Writes that interrupt others keep to their _ANGLE, so both drive the same pin of each bridge.
"""

from .._marks import noinline
from .._shared.check import integer
from .._shared.fixed import clamp
from .._shared.modulation import SUPPLY, coil_duty, modulate, voltage
from .._shared.types import Duty, Words, Writer, Writers
from ..q15 import fpsin15

# Its items of a drive's state. Before them come its duties.
_LEVEL = 4
_ON = 5
_WRITING = 6
_ANGLE = 7
_IDLE = 8  # the duty of a bridge's pin that does not pulse: 0, or 65535 for slow decay


def is_on(state: Words) -> int:
    return state[_ON]


def switch_on(state: Words) -> None:
    state[_ON] = 1


def switch_off(state: Words) -> None:
    """From here on, nothing but 0 is written."""
    state[_ON] = 0
    state[_WRITING] = 0


@noinline
def write_zeros(writers: Writers) -> None:
    for write in writers:
        write(0)


def begin_writing(state: Words, angle: int) -> int:
    """Returns 1 if this interrupts other writes. Look at is_on() after it, and not before."""
    interrupting = state[_WRITING]
    if not interrupting:
        state[_ANGLE] = angle
        state[_WRITING] = 1
    return interrupting


def end_writing(state: Words, interrupting: int) -> None:
    if not interrupting:
        state[_WRITING] = 0


def set_voltages(state: Words, q: object, d: object) -> None:
    torque = voltage("q", q)
    state[_LEVEL] = (voltage("d", d) + SUPPLY) << 15 | (torque + SUPPLY)


def phase_duties(state: Words) -> None:
    level = state[_LEVEL]
    modulate(_keep, state, state[_ANGLE], (level & 32767) - SUPPLY, (level >> 15) - SUPPLY, True)


def _keep(duty: Duty, a: int, b: int, c: int) -> None:
    duty[0] = a
    duty[1] = b
    duty[2] = c


def write_phases(state: Words, writers: Writers) -> None:
    a, b, c = writers
    a(state[0] * state[_WRITING])
    b(state[1] * state[_WRITING])
    c(state[2] * state[_WRITING])
    _undo_if_off(state, writers)


def decay_slowly(state: Words, writers: Writers) -> Writers:
    """Invert each duty, and return the writers in the order that gives it to the other pin."""
    state[_IDLE] = 65535
    return writers[1], writers[0], writers[3], writers[2]


def set_amplitude(state: Words, amplitude: object) -> None:
    state[_LEVEL] = clamp(integer("amplitude", amplitude), 0, 65535)


def coil_duties(state: Words) -> None:
    """For the pin of each bridge that pulses. Coil A is a quarter of a turn ahead of coil B."""
    amplitude = state[_LEVEL]
    angle = state[_ANGLE]
    idle = state[_IDLE]
    state[0] = coil_duty(fpsin15((angle + 8192) & 16383), amplitude) ^ idle
    state[1] = coil_duty(fpsin15(angle & 16383), amplitude) ^ idle


def write_coils(state: Words, writers: Writers) -> None:
    a_plus, a_minus, b_plus, b_minus = writers
    if (state[_ANGLE] + 8192) & 16384:
        _write_bridge(state, 0, a_minus, a_plus)
    else:
        _write_bridge(state, 0, a_plus, a_minus)
    _undo_if_off(state, writers)
    if state[_ANGLE] & 16384:
        _write_bridge(state, 1, b_minus, b_plus)
    else:
        _write_bridge(state, 1, b_plus, b_minus)
    _undo_if_off(state, writers)


def _write_bridge(state: Words, coil: int, pulsing: Writer, idle: Writer) -> None:
    """The idle pin first, so that the two never pulse together."""
    if state[_IDLE]:
        idle(65535 * state[_WRITING])
    else:
        idle(0)  # a constant, which viper need not make into an object
    pulsing(state[coil] * state[_WRITING])


def _undo_if_off(state: Words, writers: Writers) -> None:
    if not state[_WRITING]:
        write_zeros(writers)
