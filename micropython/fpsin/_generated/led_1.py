# Generated from _shared/check.py, _shared/fixed.py, _shared/strip.py, led/_beat.py, led/_colour.py by `make generate`. Do not edit.
from array import array
from builtins import isinstance, len, type
from fpsin._backend import LONG_INTS, small

INTS = (int, bool)

def not_an_int(name):
    return TypeError(name + ' must be an int')

def integer(name, value):
    if isinstance(value, INTS):
        return small(value) if LONG_INTS else value
    raise not_an_int(name)

def out_of_range(name, low, high):
    return ValueError(name + ' must be in ' + str(low) + '..' + str(high))

def within(name, value, low, high):
    number = integer(name, value)
    if number < low or number > high:
        raise out_of_range(name, low, high)
    return number

def fraction(top, extra, bottom):
    scaled = top << 8
    upper = scaled // bottom
    return ((scaled - upper * bottom << 7) + extra) // bottom + (upper << 7)

def _rescaled(value, new, old):
    quotient = 0
    rest = 0
    for digit in range(4):
        rest = (rest << 6) + value * (new >> 18 - 6 * digit & 63)
        quotient = (quotient << 6) + rest // old
        rest %= old
    return quotient + (rest + (old >> 1)) // old

@micropython.viper
def _scale(state: ptr32, low, high):
    try:
        number2 = int(low)
    except TypeError:
        raise not_an_int('low')
    low2, high2 = (-536870912, 536870912)
    number = -536870912 if low < low2 else 536870912 if low > high2 else number2
    if number < -16777216 or number > 16777216:
        raise out_of_range('low', -16777216, 16777216)
    bottom = number
    try:
        number2 = int(high)
    except TypeError:
        raise not_an_int('high')
    low2, high2 = (-536870912, 536870912)
    number = -536870912 if high < low2 else 536870912 if high > high2 else number2
    if number < bottom or number > 16777216:
        raise out_of_range('high', bottom, 16777216)
    ptr32(28 + int(state))[0] = number - bottom
    ptr32(24 + int(state))[0] = bottom + 16777216

class Beat:
    def __init__(self, period_ms, low=0, high=65535, angle=0):
        within('period_ms', period_ms, 4, 3600000)
        self._state = array('i', (0, period_ms, 0, 0, 0, 0, 0, 0))
        _scale(self._state, low, high)
        self._state[2] = integer('angle', angle) & 32767

    @micropython.viper
    def value(self, now_ms: int) -> int:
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

    def scale(self, low, high):
        _scale(self._state, low, high)

    def tune(self, period_ms):
        period_ms = within('period_ms', period_ms, 4, 3600000)
        state = self._state
        old = state[1]
        if period_ms != old:
            elapsed = state[4] - state[0] & 1073741823
            carry = state[3]
            rest = (((elapsed << 8) % old << 7) + carry) % old
            state[2] = state[2] + fraction(elapsed, carry, old) & 32767
            state[3] = _rescaled(rest, period_ms, old)
            state[0] = state[4]
            state[1] = period_ms

@micropython.viper
def gamma(level: int) -> int:
    beyond = level >> 16
    if beyond:
        return 0 if level < 0 else 65535
    if level < 5243:
        return level * 7255 >> 16
    lifted = level + 10489 >> 1
    return (((lifted >> 1) * lifted >> 15) * lifted >> 14) * 20992 >> 14

_SIGNED_BYTES = array('b')

_SIGNED_WORDS = array('i')

def in_words(buffer):
    return type(buffer) is array

def _is_words_or_view(buffer):
    try:
        if in_words(buffer):
            _ = _SIGNED_WORDS < buffer
            return True
        if type(buffer) is memoryview:
            _ = _SIGNED_BYTES < buffer
            if len(buffer):
                buffer[0] = buffer[0]
            return True
    except Exception:
        pass
    return False

@micropython.viper
def _paint(hue: int, z: int, coarse: int, saturated: int, layout: int, pixels: ptr8):
    brightness = coarse
    hue_step = z
    size = layout >> 6 & 7
    at = int(pixels) + (layout >> 0 & 3)
    to_green = (layout >> 2 & 3) - (layout >> 0 & 3)
    to_blue = (layout >> 4 & 3) - (layout >> 0 & 3)
    end = at + size * (layout >> 9)
    while at - end:
        z = hue & 16383
        if hue & 8192:
            z = 16384 - z
        if hue & 16384:
            z = 0 - z
        coarse = z * z >> 12
        red = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
        angle = hue - 10923
        z = angle & 16383
        if angle & 8192:
            z = 16384 - z
        if angle & 16384:
            z = 0 - z
        coarse = z * z >> 12
        green = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
        if saturated:
            blue = 0 - red - green
            if red + 16384 >> 15:
                cut_ = 0 if red >> 16 else brightness
            else:
                cut_ = (red + 16384) * brightness + 16384 >> 15
            ptr8(at)[0] = cut_
            if green + 16384 >> 15:
                cut_2 = 0 if green >> 16 else brightness
            else:
                cut_2 = (green + 16384) * brightness + 16384 >> 15
            ptr8(at + to_green)[0] = cut_2
            if blue + 16384 >> 15:
                cut_3 = 0 if blue >> 16 else brightness
            else:
                cut_3 = (blue + 16384) * brightness + 16384 >> 15
            ptr8(at + to_blue)[0] = cut_3
        else:
            ptr8(at)[0] = (red + 32768) * brightness + 32768 >> 16
            ptr8(at + to_green)[0] = (green + 32768) * brightness + 32768 >> 16
            ptr8(at + to_blue)[0] = (0 - red - green + 32768) * brightness + 32768 >> 16
        hue += hue_step
        at += size
