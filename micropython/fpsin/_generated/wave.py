# Generated from wave/__init__.py by `make generate`. Do not edit.
import micropython
from builtins import isinstance
from fpsin._shared.check import INTS
from fpsin._shared.check import not_an_int
from fpsin._shared.check import out_of_range
from fpsin._shared.check import shortened

@micropython.viper
def _tuned(state: ptr32, hz) -> bool:
    if not isinstance(hz, INTS):
        return False
    rate = state[11]
    highest = rate >> 1
    low = 0 - highest
    try:
        number2 = int(hz if hz is hz | hz else shortened(hz))
    except TypeError:
        raise not_an_int('hz')
    number = number2
    if number < low or number > highest:
        raise out_of_range('hz', low, highest)
    whole = number
    top = 0 - whole if whole < 0 else whole
    quotient = 0
    bits = 0
    while bits < 30:
        bits += 10
        top <<= 10
        quotient = quotient << 10 | top // rate
        top %= rate
    step = quotient + (top + (rate >> 1)) // rate
    ptr32(4 + int(state))[0] = (0 - step if whole < 0 else step) & 1073741823
    return True

@micropython.viper
def _scale(state: ptr32, amplitude, offset):
    try:
        number2 = int(amplitude if amplitude is amplitude | amplitude else shortened(amplitude))
    except TypeError:
        raise not_an_int('amplitude')
    number = number2
    if number < 0 or number > 32767:
        raise out_of_range('amplitude', 0, 32767)
    peak = number
    low = peak - 32768
    high = 65535 - peak
    try:
        number2 = int(offset if offset is offset | offset else shortened(offset))
    except TypeError:
        raise not_an_int('offset')
    number = number2
    if number < low or number > high:
        raise out_of_range('offset', low, high)
    ptr32(12 + int(state))[0] = number + 32768
    ptr32(24 + int(state))[0] = 0
    ptr32(8 + int(state))[0] = 2 * peak + (peak + 8192 + (peak >> 31) >> 14)

def install(names):
    names['_tuned'] = _tuned
    names['_scale'] = _scale
