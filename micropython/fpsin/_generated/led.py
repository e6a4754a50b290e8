# Generated from led/__init__.py by `make generate`. Do not edit.
import micropython
from builtins import bytearray
from builtins import getattr
from builtins import len
from builtins import type
from fpsin._shared.check import not_an_int
from fpsin._shared.check import out_of_range
from fpsin._shared.check import shortened

@micropython.viper
def gamma(level: int) -> int:
    beyond = level >> 16
    if beyond:
        return 0 if level < 0 else 65535
    if level < 5243:
        return level * 7255 >> 16
    lifted = level + 10489 >> 1
    return (((lifted >> 1) * lifted >> 15) * lifted >> 14) * 20992 >> 14

@micropython.viper
def _rainbow(strip, angle: int, step: int, brightness):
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
    try:
        number2 = int(brightness if brightness is brightness | brightness else shortened(brightness))
    except TypeError:
        raise not_an_int('brightness')
    number = number2
    if number < 0 or number > 255:
        raise out_of_range('brightness', 0, 255)
    dim = number
    hue = angle & 32767
    hue_step = step & 32767
    _paint(hue, hue_step, dim, layout, pixels)

@micropython.viper
def _paint(hue: int, z: int, coarse: int, layout: int, pixels: ptr8):
    brightness = coarse
    hue_step = z
    count = layout >> 9
    size = layout >> 6 & 7
    to_red = layout >> 0 & 3
    to_green = layout >> 2 & 3
    to_blue = layout >> 4 & 3
    at = 0
    while count:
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
        ptr8(at + to_red + int(pixels))[0] = (red + 32768) * brightness + 32768 >> 16
        ptr8(at + to_green + int(pixels))[0] = (green + 32768) * brightness + 32768 >> 16
        ptr8(at + to_blue + int(pixels))[0] = (0 - red - green + 32768) * brightness + 32768 >> 16
        hue = hue + hue_step & 32767
        at += size
        count -= 1

def install(names):
    names['gamma'] = gamma
    names['_rainbow'] = _rainbow
    names['_paint'] = _paint
