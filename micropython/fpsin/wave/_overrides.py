"""Viper's own loop for the oscillator, over a pointer."""

from typing import Any

from .._backend import const
from .._shared.fixed import clamp
from .._shared.types import Words
from ..q15 import _C1, _C3, _C5, _C7
from ._buffers import MIXING, PACKED, WIDE, lowest, span
from ._samples import BIAS, GAIN, LEFT, PHASE, PHASES, START, STEP, STRIDE, _fade_on

_QUARTER = const(1 << 28)  # of a turn


def _write(length: int, form: int, at: ptr8, state: Words) -> None:
    wide = form & WIDE
    end = uint(at) + (length << wide)
    hop = state[STRIDE] << wide
    at = ptr8(uint(at) + (state[START] << wide))
    whole = (form & (WIDE | MIXING)) + 4 * (int(at) & 1) == WIDE
    mixing = form & MIXING
    top = span(form)
    sign = -lowest(form)
    step = state[STEP]
    gain = state[GAIN]
    offset = state[BIAS] - 32768
    fading = state[LEFT]
    phase = (state[PHASE] + _QUARTER) & PHASES  # so that half a turn is the crest
    while uint(at) < end:
        if fading:
            _fade_on(state)
            gain = state[GAIN]
            fading -= 1
        # fpsin15() with no branch, and with products that need all 32 bits, which is faster.
        z = (phase >> 15) - 16384
        z = 8192 - ((z >> 31) | 1) * z
        coarse = (z * z) >> 12
        series = ((((_C5 - ((coarse * _C7) >> 10)) * coarse) >> 14) - _C3) * coarse
        series = ((series >> 6) - z * z + (_C1 + (1 << 27))) >> 9
        z = ((((series * z + 32768) >> 16) * gain + 32768) >> 16) + offset  # the sample
        if whole:
            ptr16(at)[0] = z
        else:  # byte by byte, which suits any address
            if mixing:
                held = at[0]
                if wide:
                    held |= at[1] << 8
                # With its sign bit flipped, a sample is unsigned.
                z = clamp((held ^ sign) + z, 0, top) ^ sign
            at[0] = z
            if wide:
                at[1] = z >> 8
        phase = (phase + step) & PHASES
        at = ptr8(uint(at) + hop)
    state[PHASE] = (phase - _QUARTER) & PHASES


def straddles(buffer: Any, form: int) -> int:
    # A 16-bit store to an odd address is a fault on Cortex-M0+ and on Xtensa.
    return int(ptr8(buffer)) & 1 if form & PACKED else 0
