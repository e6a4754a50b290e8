# Generated from led/_beat.py by `make generate`. Do not edit.
import micropython
from fpsin._shared.check import not_an_int
from fpsin._shared.check import out_of_range
from fpsin._shared.check import shortened

@micropython.viper
def Beat_value(self, now_ms: int) -> int:
    now = now_ms & 1073741823
    state = ptr32(self._state)
    period = state[1]
    elapsed = 0
    if state[5]:
        value = now - state[0] & 1073741823
        elapsed = ((value ^ 536870912) - 536870912) % period
    state[0] = now - elapsed & 1073741823
    ptr32(16 + int(state))[0] = now
    ptr32(20 + int(state))[0] = 1
    extra = state[3] + (period >> 1)
    scaled = elapsed << 8
    upper = scaled // period
    angle = ((scaled - upper * period << 7) + extra) // period + (upper << 7) + ptr32(8 + int(state))[0]
    z = angle & 16383
    if angle & 8192:
        z = 16384 - z
    if angle & 16384:
        z = 0 - z
    coarse = z * z >> 12
    height2 = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2) + 32767
    height = height2 + (height2 + 16384 >> 15)
    value2 = state[7]
    return ((value2 >> 13) * height + ((value2 & 8191) * height >> 13) + 4 >> 3) + ptr32(24 + int(state))[0] - 16777216

@micropython.viper
def _scale(state: ptr32, low, high):
    try:
        number2 = int(low if low is low | low else shortened(low))
    except TypeError:
        raise not_an_int('low')
    number = number2
    if number < -16777216 or number > 16777216:
        raise out_of_range('low', -16777216, 16777216)
    bottom = number
    try:
        number2 = int(high if high is high | high else shortened(high))
    except TypeError:
        raise not_an_int('high')
    number = number2
    if number < bottom or number > 16777216:
        raise out_of_range('high', bottom, 16777216)
    ptr32(28 + int(state))[0] = number - bottom
    ptr32(24 + int(state))[0] = bottom + 16777216

def install(names):
    names['Beat'].value = Beat_value
    names['_scale'] = _scale
