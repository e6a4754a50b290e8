# Generated from led/_colour.py by `make generate`. Do not edit.
from array import array
from builtins import bytearray, getattr, len, type
from fpsin._generated.led_1 import Beat, _is_words_or_view, _paint, gamma, not_an_int, out_of_range

@micropython.viper
def _rainbow(strip, angle: int, step: int, brightness, saturated: int):
    buffer = getattr(strip, 'buf', None)
    if not type(buffer) is bytearray and (not _is_words_or_view(buffer)):
        raise TypeError("strip.buf must be a bytearray, writable memoryview of bytes or array('I')")
    value = strip.bpp
    try:
        number2 = int(value)
    except TypeError:
        raise not_an_int('strip.bpp')
    low, high = (-536870912, 536870912)
    number = -536870912 if value < low else 536870912 if value > high else number2
    if number < 3 or number > 4:
        raise out_of_range('strip.bpp', 3, 4)
    size = number
    room = int(len(buffer))
    if type(buffer) is array:
        if size != 4:
            raise ValueError("strip.bpp must be 4 for an array('I')")
        room <<= 2
    value = strip.n
    high2 = room // size
    try:
        number2 = int(value)
    except TypeError:
        raise not_an_int('strip.n, for this strip.buf,')
    low, high = (-536870912, 536870912)
    number = -536870912 if value < low else 536870912 if value > high else number2
    if number < 0 or number > high2:
        raise out_of_range('strip.n, for this strip.buf,', 0, high2)
    layout2 = number << 9 | size << 6
    colour = 0
    while colour < 3:
        try:
            place = strip.ORDER[colour]
        except IndexError:
            raise ValueError('strip.ORDER must have a place for red, green and blue')
        high2 = size - 1
        try:
            number2 = int(place)
        except TypeError:
            raise not_an_int('each item of strip.ORDER')
        low, high = (-536870912, 536870912)
        number = -536870912 if place < low else 536870912 if place > high else number2
        if number < 0 or number > high2:
            raise out_of_range('each item of strip.ORDER', 0, high2)
        layout2 |= number << 2 * colour
        colour += 1
    try:
        number2 = int(brightness)
    except TypeError:
        raise not_an_int('brightness')
    low, high = (-536870912, 536870912)
    number = -536870912 if brightness < low else 536870912 if brightness > high else number2
    if number < 0 or number > 255:
        raise out_of_range('brightness', 0, 255)
    hue = angle & 32767
    hue_step = step & 32767
    _paint(hue, hue_step, number, saturated, layout2, buffer)

def rainbow(strip, angle, step, brightness, saturated=False):
    _rainbow(strip, angle, step, brightness, 1 if saturated else 0)

__all__ = ('Beat', 'gamma', 'rainbow')
