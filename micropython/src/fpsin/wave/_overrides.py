"""Viper's own loops for the oscillator, over a pointer."""

from typing import Any

from .._shared.fixed import MASK, clamp
from .._shared.types import Words
from ..q15 import _C1, _C3, _C5, _C7
from ._buffers import MIXING, PACKED, WIDE, lowest, span
from ._samples import (
    _FINE,
    BIAS,
    FINE_GAIN,
    FINE_SLOPE,
    GAIN,
    LEFT,
    PHASE,
    SLOPE,
    START,
    STEP,
    STRIDE,
)

_QUARTER = 1 << 28  # of a turn


def _scaled_sine(phase: int, gain: int) -> int:
    """fpsin15() times the gain, for a phase that is a quarter turn ahead. It may have more bits.

    Its products need all 32 bits, and each step starts from the last, which viper has at hand.
    """
    z = ((phase >> 15) & 16383) - 8192
    if phase & (2 * _QUARTER):
        z = -z
    coarse = (z * z) >> 12
    series = (coarse * -_C7 + ((_C5 << 10) + 1023)) >> 10  # _C5 - (coarse * _C7 >> 10)
    series = (((series * coarse) >> 14) - _C3) * coarse
    series = ((series >> 6) - z * z + (_C1 + (1 << 27))) >> 9
    return ((series * z + 32768) >> 16) * gain


def write(length: int, form: int, at: ptr8, state: Words) -> None:
    wide = form & WIDE
    end = uint(at) + (length << wide)
    hop = state[STRIDE] << wide
    at = ptr8(uint(at) + (state[START] << wide))
    step = state[STEP]
    gain = state[GAIN]
    offset = state[BIAS] - 32768
    fading = state[LEFT]
    phase = state[PHASE] + _QUARTER
    sign = -lowest(form)  # with its sign bit flipped, a sample is unsigned
    mixing = form & MIXING
    # The two usual jobs have loops of their own, since each test in one costs a twentieth.
    if wide and not (fading | mixing | (int(at) & 1)):
        rounding = (offset << 16) + 32768
        while uint(at) < end:
            ptr16(at)[0] = (_scaled_sine(phase, gain) + rounding) >> 16
            phase += step
            at = ptr8(uint(at) + hop)
    if wide and not (fading | (int(at) & 1)):
        while uint(at) < end:
            sample = ((_scaled_sine(phase, gain) + 32768) >> 16) + offset + (ptr16(at)[0] ^ sign)
            if sample >> 16:
                sample = clamp(sample, 0, 65535)
            ptr16(at)[0] = sample ^ sign
            phase += step
            at = ptr8(uint(at) + hop)
    top = span(form)
    slope = state[SLOPE] - 65536
    fine_slope = state[FINE_SLOPE]
    fine = state[FINE_GAIN]
    while uint(at) < end:  # byte by byte, which suits any address
        if fading:
            fine += fine_slope  # _fade_on(), in variables
            gain += slope + (fine >> 29)
            fine &= _FINE
            fading -= 1
        sample = ((_scaled_sine(phase, gain) + 32768) >> 16) + offset
        if mixing:
            held = at[0]
            if wide:
                held |= at[1] << 8
            sample = clamp((held ^ sign) + sample, 0, top) ^ sign
        at[0] = sample
        if wide:
            at[1] = sample >> 8
        phase += step
        at = ptr8(uint(at) + hop)
    state[GAIN] = gain
    state[FINE_GAIN] = fine
    state[LEFT] = fading
    state[PHASE] = (phase - _QUARTER) & MASK


def straddles(buffer: Any, form: int) -> int:
    # A 16-bit store to an odd address is a fault on Cortex-M0+ and on Xtensa.
    return int(ptr8(buffer)) & 1 if form & PACKED else 0
