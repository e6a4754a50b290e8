# Generated from src/fpsin/_backend.py, _shared/arrays.py, _shared/check.py, wave/_buffers.py, wave/_oscillator.py. Do not edit.
import sys
from builtins import int, isinstance, type
from .. import _LONG_INTS, _MICROPYTHON, _load, _small
from array import array as _array

def _with_thumb(function, part):
	module = part + '._viper' in sys.modules and _load(part + '._thumb', 'asm_thumb')
	return [function, module.in_thumb] if module else [function]

_INTS = (int, bool)

def _not_an_int(name):
	return TypeError(name + ' must be an int')

def _integer(name, value):
	if isinstance(value, _INTS):
		return _small(value) if _LONG_INTS else value
	raise _not_an_int(name)

def _out_of_range(name, low, high):
	return ValueError(name + ' must be in ' + str(low) + '..' + str(high))

def _within(name, value, low, high):
	number = _integer(name, value)
	if number < low or number > high:
		raise _out_of_range(name, low, high)
	return number

def _misfit(form):
	low = 0 if form & 12 == 0 else -32768 if form & 1 else -128
	message = 'this buffer needs a wave within ' + str(low) + '..' + str(low + (65535 if form & 1 else 255))
	if form & 8:
		return ValueError('with bits=16, ' + message)
	return ValueError(message if form & 1 else message + ', or bits=16 for two bytes a sample')

try:
	_VIEWS = (_array, memoryview)
except NameError:
	_VIEWS = (_array,)

def _format_of(buffer):
	view = memoryview(buffer)
	return view.format if view.ndim == 1 and (not view.readonly) else ''

def _typecode(buffer):
	if type(buffer) not in _VIEWS:
		return ''
	if not _MICROPYTHON:
		code = _format_of(buffer)
		return code if code in ('b', 'B', 'h', 'H') else ''
	try:
		if type(buffer) is not _array:
			buffer[:0] = buffer[:0]
	except TypeError:
		return ''
	for code in 'hb':
		found = ''
		try:
			_ = _array(code) == buffer
			found = code
			_ = _array(code) < buffer
			return code.upper()
		except NotImplementedError:
			if found:
				return found
	return ''

_FORMS = {'B': 0, 'H': 1, 'b': 4, 'h': 5}

def _latest(known, count):
	return (known[0], known[1], _latest(known[2], count - 1)) if known and count else None

def _learn(buffer, gear):
	code = _typecode(buffer)
	if not code:
		raise TypeError('buffer must be a bytearray, or a writable array of b, B, h or H')
	if _MICROPYTHON:
		gear[2] = (buffer, _FORMS[code], _latest(gear[2], 3))
	return _FORMS[code]

def _quotient(top, bottom):
	quotient = 0
	bits = 0
	while bits < 30:
		bits += 10
		top <<= 10
		quotient = quotient << 10 | top // bottom
		top %= bottom
	return quotient + (top + (bottom >> 1)) // bottom

def _fractional_step(hz, rate):
	try:
		backwards = hz < 0
		size = float(abs(hz))
	except TypeError:
		raise TypeError('hz must be an int or a float')
	if not size * 2 <= rate:
		raise ValueError('hz must be at most half the rate either way')
	step = (int(size * 32768 * 32768) + (rate >> 1)) // rate
	return -step if backwards else step
