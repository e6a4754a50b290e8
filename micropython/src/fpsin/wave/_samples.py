"""An oscillator's state, and how its samples are made."""

from collections.abc import Callable

from .._marks import native
from .._shared.fixed import MASK, clamp, portion
from .._shared.types import Words
from ..q15 import fpsin15

# The items of Oscillator._state.
PHASE = 0  # 2**30 to a turn
STEP = 1  # added to the phase after each sample
GAIN = 2  # the amplitude as a share of 65536
BIAS = 3  # offset + 32768
START = 4  # of the fill in progress: the assembler takes only four arguments
STRIDE = 5
LEFT = 6  # samples of the fade in progress
TARGET = 7  # its last gain
SLOPE = 8  # the whole part of its gain a sample, plus 65536
FINE_SLOPE = 9  # the rest of that, in Q29
FINE_GAIN = 10  # what has built up of that rest
RATE = 11
BITS = 12

_FINE = (1 << 29) - 1


def sampler(words: Words) -> Callable[[], int]:
    # A closure finds its state 400 cycles faster than a method does.
    @native
    def sample() -> int:
        state: Words = words
        return next_sample(state)

    return sample


def next_sample(state: Words) -> int:
    if state[LEFT]:
        _fade_on(state)
    phase = state[PHASE]
    state[PHASE] = (phase - MASK - 1 + state[STEP]) & MASK  # a turn less: a small int
    swing = portion(fpsin15(phase >> 15), state[GAIN])
    return swing + state[BIAS] - 32768


def _fade_on(state: Words) -> None:
    state[GAIN] = _next_gain(state)
    fine = state[FINE_GAIN]
    state[FINE_GAIN] = (fine + state[FINE_SLOPE]) & _FINE
    state[LEFT] = state[LEFT] - 1


def _next_gain(state: Words) -> int:
    fine = state[FINE_GAIN]
    change = ((fine + state[FINE_SLOPE]) >> 29) - 65536
    change += state[SLOPE]
    return change + state[GAIN]


def peak_to_come(state: Words) -> int:
    gain = state[GAIN]
    if state[LEFT]:  # a straight line is highest at one of its ends
        gain = clamp(_next_gain(state), state[TARGET], 65536)
    return portion(32767, gain)
