"""An oscillator's state, and how its samples are made."""

from builtins import len  # found far faster as a global

from .. import _backend
from .._backend import const, native, noinline, overridden, use_viper
from .._shared.check import integer
from .._shared.fixed import MASK, clamp, portion
from ..q15 import fpsin15
from ._buffers import MIXING, PACKED, WIDE, form_of, load, lowest, misfit, span, store, straddles

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._shared.types import Buffer, Gear, Loop, Words

# The items of Oscillator._state.
PHASE = const(0)  # 2**30 to a turn
STEP = const(1)  # added to the phase after each sample
GAIN = const(2)  # the amplitude as a share of 65536
BIAS = const(3)  # offset + 32768
START = const(4)  # of the fill in progress: the assembler takes only four arguments
STRIDE = const(5)
LEFT = const(6)  # samples of the fade in progress
TARGET = const(7)  # its last gain
SLOPE = const(8)  # the whole part of its gain a sample, plus 65536
FINE_SLOPE = const(9)  # the rest of that, in Q29
FINE_GAIN = const(10)  # what has built up of that rest
RATE = const(11)
BITS = const(12)

_FINE = const((1 << 29) - 1)


def sampler(words: "Words") -> "Callable[[], int]":
    # A closure finds its state 400 cycles faster than a method does.
    @native
    def sample() -> int:
        state: Words = words
        return next_sample(state)

    return sample


def next_sample(state: "Words") -> int:
    if state[LEFT]:
        _fade_on(state)
    phase = state[PHASE]
    state[PHASE] = (phase - MASK - 1 + state[STEP]) & MASK  # a turn less: a small int
    swing = portion(fpsin15(phase >> 15), state[GAIN])
    return swing + state[BIAS] - 32768


def _fade_on(state: "Words") -> None:
    state[GAIN] = _next_gain(state)
    fine = state[FINE_GAIN]
    state[FINE_GAIN] = (fine + state[FINE_SLOPE]) & _FINE
    state[LEFT] = state[LEFT] - 1


def _next_gain(state: "Words") -> int:
    fine = state[FINE_GAIN]
    change = ((fine + state[FINE_SLOPE]) >> 29) - 65536
    change += state[SLOPE]
    return change + state[GAIN]


def _peak_to_come(state: "Words") -> int:
    gain = state[GAIN]
    if state[LEFT]:  # a straight line is highest at one of its ends
        gain = clamp(_next_gain(state), state[TARGET], 65536)
    return portion(32767, gain)


@native
def render(gear: "Gear", buffer: "Buffer", start: int, stride: int, mixing: int) -> None:
    """Check all that a loop trusts, and run one."""
    words, steady_loop, known = gear
    state: Words = words
    form = form_of(buffer, known, gear) | mixing
    length: int = len(buffer)
    if state[BITS] == 16 and (form & WIDE) == 0:
        form |= WIDE | PACKED
        length >>= 1
    if not mixing:
        peak = _peak_to_come(state)
        middle = state[BIAS] - 32768 - lowest(form)
        if middle < peak or middle + peak > span(form):
            raise misfit(form)
    first = integer("start", start)
    hop = integer("stride", stride)
    if first < 0 or hop < 1:
        raise ValueError("start must be 0 or more" if first < 0 else "stride must be 1 or more")
    # Cut to the length, so that no pointer wraps around.
    state[START] = first if first < length else length
    state[STRIDE] = hop if hop <= length else length + 1
    if state[LEFT] or straddles(buffer, form):
        _write(length, form, buffer, words)
    else:
        steady_loop(length, form, buffer, words)


@native
@overridden
@noinline
def _write(length: int, form: int, buffer: "Buffer", state: "Words") -> None:
    low = lowest(form)
    index = state[START]
    while index < length:  # range() with a step would allocate
        sample = next_sample(state)
        if form & MIXING:
            sample = clamp(sample + load(buffer, index, form), low, low + span(form))
        store(buffer, index, form, sample)
        index += state[STRIDE]


BACKEND = use_viper(globals(), "wave_samples")
thumb = _backend.load("wave._thumb", "asm_thumb") if BACKEND == "viper" else None
write_steady: "Loop" = thumb.write if thumb else _write
