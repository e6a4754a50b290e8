# Generated from _shared/check.py, _shared/fixed.py, _shared/strip.py, pixels/_frame.py by `make generate`. Do not edit.
from array import array
from builtins import bytearray, getattr, isinstance, len, type

INTS = (int, bool)

def not_an_int(name):
    return TypeError(name + ' must be an int')

def integer(name, value):
    if isinstance(value, INTS):
        return value
    raise not_an_int(name)

def out_of_range(name, low, high):
    return ValueError(name + ' must be in ' + str(low) + '..' + str(high))

def within(name, value, low, high):
    number = integer(name, value)
    if number < low or number > high:
        raise out_of_range(name, low, high)
    return number

def buffer_of(strip):
    buffer = getattr(strip, 'buf', None)
    if type(buffer) is not bytearray:
        raise TypeError('strip must be a NeoPixel, with a bytearray as buf')
    return buffer

def _field(name, value, low, high):
    return within(name, value, low, high)

def layout_of(strip, buffer):
    size = _field('strip.bpp', strip.bpp, 3, 4)
    room = len(buffer)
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

def clamp(value, low, high):
    return low if value < low else high if value > high else value

def shortened(value):
    return clamp(value, -536870912, 536870912)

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
def _shade(factor: int, at: int, level: int, waves: int, pixels: ptr8, pairs: ptr8, factors: ptr32, shades: ptr8):
    layout = level
    dim = at
    base = factor
    size = layout >> 6 & 7
    hop = 2 * (layout >> 9)
    first_pair = int(pairs)
    end = first_pair + hop
    last_factor = int(factors) + 8 * waves
    red = int(pixels) + (layout >> 0 & 3)
    to_green = (layout >> 2 & 3) - (layout >> 0 & 3)
    to_blue = (layout >> 4 & 3) - (layout >> 0 & 3)
    while first_pair - end:
        level = base
        at = first_pair
        factor = int(factors)
        while factor - last_factor:
            level += ptr8(at)[0] * ptr32(factor)[0]
            level += ptr8(at + 1)[0] * ptr32(factor + 4)[0]
            at += hop
            factor += 8
        factor = (level >> 16 & 255) + int(shades)
        level = dim
        at = red
        ptr8(at)[0] = ptr8(factor)[0] * level + 128 >> 8
        ptr8(at + to_green)[0] = ptr8(factor + 256)[0] * level + 128 >> 8
        ptr8(at + to_blue)[0] = ptr8(factor + 512)[0] * level + 128 >> 8
        red = at + size
        first_pair += 2

@micropython.viper
def paint(waves, now_ms: int, brightness):
    now = now_ms & 1073741823
    try:
        number2 = int(brightness if brightness is brightness | brightness else shortened(brightness))
    except TypeError:
        raise not_an_int('brightness')
    number = number2
    if number < 0 or number > 255:
        raise out_of_range('brightness', 0, 255)
    dim = number
    strip, clock_words, factors, pairs = waves._scene
    buffer = getattr(strip, 'buf', None)
    if not type(buffer) is bytearray:
        raise TypeError('strip must be a NeoPixel, with a bytearray as buf')
    pixels = buffer
    value = strip.bpp
    try:
        number2 = int(value if value is value | value else shortened(value))
    except TypeError:
        raise not_an_int('strip.bpp')
    number = number2
    if number < 3 or number > 4:
        raise out_of_range('strip.bpp', 3, 4)
    size = number
    room = int(len(pixels))
    value = strip.n
    high = room // size
    try:
        number2 = int(value if value is value | value else shortened(value))
    except TypeError:
        raise not_an_int('strip.n, for this strip.buf,')
    number = number2
    if number < 0 or number > high:
        raise out_of_range('strip.n, for this strip.buf,', 0, high)
    layout2 = number << 9 | size << 6
    colour = 0
    while colour < 3:
        try:
            place = strip.ORDER[colour]
        except IndexError:
            raise ValueError('strip.ORDER must have a place for red, green and blue')
        high = size - 1
        try:
            number2 = int(place if place is place | place else shortened(place))
        except TypeError:
            raise not_an_int('each item of strip.ORDER')
        number = number2
        if number < 0 or number > high:
            raise out_of_range('each item of strip.ORDER', 0, high)
        layout2 |= number << 2 * colour
        colour += 1
    layout = layout2
    clocks = ptr32(clock_words)
    if layout >> 9 != ptr32(4 + int(clocks))[0]:
        raise ValueError('strip.n has changed: make new Waves')
    base = int(_set_factors(now, clock_words, factors))
    _shade(base, dim + (dim >> 7), layout, clocks[0], pixels, pairs, factors, waves._shades)
