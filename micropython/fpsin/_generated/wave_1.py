# Generated from _shared/arrays.py, _shared/check.py, _shared/fixed.py, wave/_buffers.py, wave/_oscillator.py by `make generate`. Do not edit.
from array import array
from builtins import isinstance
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

def share_of(level):
    return 2 * level + (level + 8192 + (level >> 31) >> 14)

NONE_KNOWN = (object(), 0, None)

def _fractional_step(hz, rate):
    try:
        backwards = hz < 0
        size = float(abs(hz))
    except TypeError:
        raise TypeError('hz must be an int or a float')
    if not size * 2 <= rate:
        raise ValueError('hz must be at most half of ' + str(rate) + ' either way')
    step = (int(size * 32768 * 32768) + (rate >> 1)) // rate
    return -step if backwards else step

def _quotient(top, bottom):
    quotient = 0
    bits = 0
    while bits < 30:
        bits += 10
        top <<= 10
        quotient = quotient << 10 | top // bottom
        top %= bottom
    return quotient + (top + (bottom >> 1)) // bottom

@micropython.viper
def _scale(state: ptr32, amplitude, offset):
    try:
        number2 = int(amplitude)
    except TypeError:
        raise not_an_int('amplitude')
    low, high = (-536870912, 536870912)
    number = -536870912 if amplitude < low else 536870912 if amplitude > high else number2
    if number < 0 or number > 32767:
        raise out_of_range('amplitude', 0, 32767)
    peak = number
    low2 = peak - 32768
    high2 = 65535 - peak
    try:
        number2 = int(offset)
    except TypeError:
        raise not_an_int('offset')
    low, high = (-536870912, 536870912)
    number = -536870912 if offset < low else 536870912 if offset > high else number2
    if number < low2 or number > high2:
        raise out_of_range('offset', low2, high2)
    ptr32(12 + int(state))[0] = number + 32768
    ptr32(24 + int(state))[0] = 0
    ptr32(8 + int(state))[0] = 2 * peak + (peak + 8192 + (peak >> 31) >> 14)

@micropython.viper
def _tuned(state: ptr32, hz) -> bool:
    if not isinstance(hz, INTS):
        return False
    rate = state[11]
    highest = rate >> 1
    low = 0 - highest
    try:
        number2 = int(hz)
    except TypeError:
        raise not_an_int('hz')
    low2, high = (-536870912, 536870912)
    number = -536870912 if hz < low2 else 536870912 if hz > high else number2
    if number < low or number > highest:
        raise out_of_range('hz', low, highest)
    top = 0 - number if number < 0 else number
    quotient = 0
    bits = 0
    while bits < 30:
        bits += 10
        top <<= 10
        quotient = quotient << 10 | top // rate
        top %= rate
    step = quotient + (top + (rate >> 1)) // rate
    ptr32(4 + int(state))[0] = (0 - step if number < 0 else step) & 1073741823
    return True

try:
    VIEWS = (array, memoryview)
except NameError:
    VIEWS = (array,)

def typecode(buffer):
    if type(buffer) is bytearray:
        return 'B'
    if type(buffer) not in VIEWS:
        return ''
    try:
        if type(buffer) is not array:
            buffer[:0] = buffer[:0]
    except TypeError:
        return ''
    for code in 'hb':
        found = ''
        try:
            _ = array(code) == buffer
            found = code
            _ = array(code) < buffer
            return code.upper()
        except NotImplementedError:
            if found:
                return found
    return ''

_FORMS = {'B': 0, 'H': 1, 'b': 4, 'h': 5}

def _latest(known, count):
    return (known[0], known[1], _latest(known[2], count - 1)) if known and count else None

def _learn(buffer, gear):
    code = typecode(buffer)
    if not code:
        raise TypeError('buffer must be a bytearray, or a writable array of b, B, h or H')
    gear[2] = (buffer, _FORMS[code], _latest(gear[2], 3))
    return _FORMS[code]

def misfit(form):
    low = 0 if form & 12 == 0 else -32768 if form & 1 else -128
    message = 'this buffer needs a wave within ' + str(low) + '..' + str(low + (65535 if form & 1 else 255))
    if form & 8:
        return ValueError('with bits=16, ' + message)
    return ValueError(message if form & 1 else message + ', or bits=16 for two bytes a sample')
