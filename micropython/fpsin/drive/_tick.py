"""One tick of a drive: move on, work out the duties, and write them.

A tick may interrupt any method, and off(), level() and point() may interrupt a tick. So:

- A setting changes with a single store: of LEVEL, or of the NEWS that the next tick takes up.
- Each duty is multiplied by ON as it is written, and a tick looks at ON once more as it ends.
- While one call is WRITING, another that interrupts it leaves the angle alone. Both then drive
  the same pin of each bridge.
"""

from .._backend import native, overridden
from .._shared.modulation import SUPPLY, bridge, modulate
from ..q15 import fpcos15, fpsin15
from ._motion import FINE_BITS, LEVEL, NEWS, ON, PHASE, WRITING, advance, take_news

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._shared.types import Duty, Tick, Words, WorkOut, Write, Writer, Writers
    from ._drive import Drive


# Closures, since they find their state 400 cycles faster than a method does.
def three_phase(drive: "Drive", words: "Words", writers: "Writers") -> "Tick":
    @native
    def tick(timer: object) -> None:
        return _tick(drive, words, writers, _phase_duties, _write_phases)

    return tick


def stepper(drive: "Drive", words: "Words", writers: "Writers") -> "Tick":
    @native
    def tick(timer: object) -> None:
        return _tick(drive, words, writers, _coil_duties, _write_coils)

    return tick


@overridden
def _tick(
    drive: "Drive", words: "Words", writers: "Writers", work_out: "WorkOut", write: "Write"
) -> None:
    try:
        if words[ON]:
            interrupting = _enter(drive, words, words)
            work_out(words)
            write(words, writers)
            _leave(drive, words, interrupting)
    except BaseException as error:  # an output's fault, or Ctrl-C
        drive._fail(error)
        raise


def _enter(drive: "Drive", state: "Words", words: "Words") -> int:
    """Move on, unless this tick interrupts another call that writes. Returns 1 if it does."""
    interrupting = state[WRITING]
    state[WRITING] = 1
    if not interrupting:
        if state[NEWS]:
            take_news(words, drive)
        advance(state, words)
    return interrupting


def _leave(drive: "Drive", state: "Words", interrupting: int) -> None:
    state[WRITING] = interrupting
    if not state[ON]:
        drive.off()


def _phase_duties(state: "Words") -> None:
    level = state[LEVEL]
    angle = state[PHASE] >> FINE_BITS
    modulate(_keep, state, angle, (level & 32767) - SUPPLY, (level >> 15) - SUPPLY, True)


def _keep(duty: "Duty", a: int, b: int, c: int) -> None:
    duty[0] = a
    duty[1] = b
    duty[2] = c


def _write_phases(state: "Words", writers: "Writers") -> None:
    a, b, c = writers
    a(state[0] * state[ON])
    b(state[1] * state[ON])
    c(state[2] * state[ON])


def _coil_duties(state: "Words") -> None:
    amplitude = state[LEVEL]
    angle = state[PHASE] >> FINE_BITS
    bridge(state, 0, fpcos15(angle), amplitude)
    bridge(state, 2, fpsin15(angle), amplitude)


def _write_coils(state: "Words", writers: "Writers") -> None:
    a_plus, a_minus, b_plus, b_minus = writers
    _write_bridge(state, 0, a_plus, a_minus)
    _write_bridge(state, 2, b_plus, b_minus)


def _write_bridge(state: "Words", pin: int, plus: "Writer", minus: "Writer") -> None:
    """The idle pin first: with both driven, a bridge brakes."""
    if state[pin]:
        minus(0)
        plus(state[pin] * state[ON])
    else:
        plus(0)
        minus(state[pin + 1] * state[ON])
