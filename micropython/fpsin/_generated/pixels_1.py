# Generated from _shared/check.py, _shared/strip.py, pixels/_frame.py by `make generate`. Do not edit.
from array import array
from builtins import bytearray, getattr, isinstance, len, type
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

def buffer_of(strip):
    buffer = getattr(strip, 'buf', None)
    if type(buffer) is not bytearray and (not _is_words_or_view(buffer)):
        raise TypeError("strip.buf must be a bytearray, writable memoryview of bytes or array('I')")
    return buffer

def _field(name, value, low, high):
    return within(name, value, low, high)

def layout_of(strip, buffer):
    size = _field('strip.bpp', strip.bpp, 3, 4)
    room = len(buffer)
    if in_words(buffer):
        if size != 4:
            raise ValueError("strip.bpp must be 4 for an array('I')")
        room <<= 2
    layout = _field('strip.n, for this strip.buf,', strip.n, 0, room // size) << 9 | size << 6
    colour = 0
    while colour < 3:
        try:
            place = strip.ORDER[colour]
        except IndexError:
            raise ValueError('strip.ORDER must have a place for red, green and blue')
        layout |= _field('each item of strip.ORDER', place, 0, size - 1) << 2 * colour
        colour += 1
    return layout

def pixel_count(layout):
    return layout >> 9

def clock_of(period_ms, weight):
    return array('i', (abs(period_ms), weight + 128 * (period_ms < 0), 0, 0))

@micropython.viper
def _set_factors(z: int, clocks: ptr32, factors: ptr32) -> int:
    now = z
    base = 8421376
    wave = 0
    while wave < clocks[0]:
        clock = 3 + 4 * wave
        period = ptr32((clock + 0 << 2) + int(clocks))[0]
        elapsed = 0
        if ptr32((clock + 3 << 2) + int(clocks))[0]:
            value = now - ptr32((clock + 2 << 2) + int(clocks))[0] & 1073741823
            elapsed = ((value ^ 536870912) - 536870912) % period
        ptr32((clock + 2 << 2) + int(clocks))[0] = now - elapsed & 1073741823
        ptr32((clock + 3 << 2) + int(clocks))[0] = 1
        extra = period >> 1
        scaled = elapsed << 8
        upper = scaled // period
        angle2 = ((scaled - upper * period << 7) + extra) // period + (upper << 7)
        angle = 0 - angle2 if ptr32((clock + 1 << 2) + int(clocks))[0] & 128 else angle2
        weight = (ptr32((clock + 1 << 2) + int(clocks))[0] & 127) * 189
        z = angle & 16383
        if angle & 8192:
            z = 16384 - z
        if angle & 16384:
            z = 0 - z
        coarse = z * z >> 12
        sine = (((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)) * weight // (100 * ptr32(8 + int(clocks))[0])
        angle3 = (angle & 32767) + 8192
        z = angle3 & 16383
        if angle3 & 8192:
            z = 16384 - z
        if angle3 & 16384:
            z = 0 - z
        coarse = z * z >> 12
        cosine = (((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)) * weight // (100 * ptr32(8 + int(clocks))[0])
        ptr32((2 * wave << 2) + int(factors))[0] = sine
        ptr32((2 * wave + 1 << 2) + int(factors))[0] = cosine
        base -= 128 * (sine + cosine)
        wave += 1
    return base

@micropython.viper
def _shade(at: int, level: int, factor: int, waves: int, pixels: ptr8, pairs: ptr8, factors: ptr32, shades: ptr8):
    layout = factor
    dim = level
    base = at
    size = layout >> 6 & 7
    hop = 2 * (layout >> 9)
    first_pair = int(pairs) if waves else int(pixels)
    end = first_pair + hop
    red = int(pixels) + (layout >> 0 & 3)
    to_green = (layout >> 2 & 3) - (layout >> 0 & 3)
    to_blue = (layout >> 4 & 3) - (layout >> 0 & 3)
    sine_1 = factors[0]
    cosine_1 = factors[1]
    sine_2 = factors[2]
    cosine_2 = factors[3]
    sine_3 = factors[4]
    cosine_3 = factors[5]
    beyond_1 = waves >> 1
    beyond_2 = waves + 1 >> 2
    beyond_3 = waves >> 2
    last_factor = int(factors) + 8 * waves
    while first_pair - end:
        at = first_pair
        first_pair = at + 2
        level = ptr8(at)[1] * cosine_1 + ptr8(at)[0] * sine_1 + base
        if beyond_1:
            at += hop
            level = ptr8(at)[1] * cosine_2 + ptr8(at)[0] * sine_2 + level
            if beyond_2:
                at += hop
                level = ptr8(at)[1] * cosine_3 + ptr8(at)[0] * sine_3 + level
                if beyond_3:
                    factor = int(factors) + 24
                    while factor - last_factor:
                        at += hop
                        level += ptr8(at)[0] * ptr32(factor)[0]
                        level += ptr8(at + 1)[0] * ptr32(factor + 4)[0]
                        factor += 8
        factor = (level >> 16 & 255) + int(shades)
        level = dim
        at = red
        ptr8(at)[0] = ptr8(factor)[0] * level + 128 >> 8
        ptr8(at + to_green)[0] = ptr8(factor + 256)[0] * level + 128 >> 8
        ptr8(at + to_blue)[0] = ptr8(factor + 512)[0] * level + 128 >> 8
        red = at + size
