# Generated from wave.py by `make generate`: edit that, not this.
# ruff: noqa
# fmt: off
# mypy: ignore-errors
from builtins import isinstance
from fpsin._check import INTS
from fpsin._check import not_an_int
from fpsin._check import out_of_range
from fpsin._check import shortened
import micropython

@micropython.viper
def _tuned(state: ptr32, hz) -> bool:
    if not isinstance(hz, INTS):
        return False
    rate = state[11]
    highest = rate >> 1
    low = 0 - highest
    try:
        whole = int(hz if hz is hz | hz else shortened(hz))
    except TypeError:
        raise not_an_int('hz')
    if whole < low or whole > highest:
        raise out_of_range('hz', low, highest)
    top = 0 - whole if whole < 0 else whole
    quotient = 0
    for _ in range(3):
        top <<= 10
        quotient = quotient << 10 | top // rate
        top %= rate
    step = quotient + (top + (rate >> 1)) // rate
    ptr32(4 + int(state))[0] = (0 - step if whole < 0 else step) & 1073741823
    return True

@micropython.viper
def _scale(state: ptr32, amplitude, offset):
    try:
        peak = int(amplitude if amplitude is amplitude | amplitude else shortened(amplitude))
    except TypeError:
        raise not_an_int('amplitude')
    if peak < 0 or peak > 32767:
        raise out_of_range('amplitude', 0, 32767)
    low = peak - 32768
    high = 65535 - peak
    try:
        within_ = int(offset if offset is offset | offset else shortened(offset))
    except TypeError:
        raise not_an_int('offset')
    if within_ < low or within_ > high:
        raise out_of_range('offset', low, high)
    ptr32(12 + int(state))[0] = within_ + 32768
    ptr32(24 + int(state))[0] = 0
    ptr32(8 + int(state))[0] = 2 * peak + (peak + 8192 + (peak >> 31) >> 14)

def install(part):
    part['_tuned'] = _tuned
    part['_scale'] = _scale
