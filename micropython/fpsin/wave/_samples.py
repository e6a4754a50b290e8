"""An oscillator's state, and how its samples are made."""

from .._backend import const, native
from .._shared.fixed import MASK, clamp, portion
from ..q15 import fpsin15

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._shared.types import Words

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


def peak_to_come(state: "Words") -> int:
    gain = state[GAIN]
    if state[LEFT]:  # a straight line is highest at one of its ends
        gain = clamp(_next_gain(state), state[TARGET], 65536)
    return portion(32767, gain)
