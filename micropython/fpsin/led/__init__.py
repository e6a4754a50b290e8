# Generated from src/fpsin/_shared/check.py, _shared/fixed.py, _shared/strip.py, led/_beat.py, led/_colour.py. Do not edit.
from builtins import int, isinstance, len, type
from .. import _LONG_INTS, _MICROPYTHON, _choose, _small
from array import array as _array

def _not_an_int(name):
	return TypeError(name + ' must be an int')

def _fraction(top, extra, bottom):
	scaled = top << 8
	upper = scaled // bottom
	return ((scaled - upper * bottom << 7) + extra) // bottom + (upper << 7)

_INTS = (int, bool)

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

def _rescaled(value, new, old):
	quotient = 0
	rest = 0
	bits = 24
	while bits:
		bits -= 6
		rest = (rest << 6) + value * (new >> bits & 63)
		quotient = (quotient << 6) + rest // old
		rest %= old
	return quotient + (rest + (old >> 1)) // old

def _in_words(buffer):
	return type(buffer) is _array

def _not_a_strip(strip):
	if not hasattr(strip, 'buf'):
		return TypeError('the strip, a ' + repr(type(strip)) + ', has no buf: see docs/strips.md')
	return TypeError("strip.buf must be a bytearray, writable memoryview of bytes or array('I')")

_SIGNED_WORDS = _array('i')
_SIGNED_BYTES = _array('b')

def _is_words_or_view(buffer):
	if not _MICROPYTHON:
		if type(buffer) is memoryview:
			return buffer.format == 'B' and buffer.ndim == 1 and (not buffer.readonly)
		return _in_words(buffer) and buffer.typecode == 'I'
	try:
		if _in_words(buffer):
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

BACKEND = _choose(globals(), 'fpsin.led._viper', '2.2.0')
if BACKEND == 'python':
	from ._plain_1 import _scale, _value, gamma
	from ._plain import _rainbow

class Beat:
	def __init__(self, period_ms, low=0, high=65535, angle=0):
		_within('period_ms', period_ms, 4, 3600000)
		self._state = _array('i', (0, period_ms, 0, 0, 0, 0, 0, 0))
		_scale(self._state, low, high)
		self._state[2] = _integer('angle', angle) & 32767
	value = _value

	def scale(self, low, high):
		_scale(self._state, low, high)

	def tune(self, period_ms):
		period_ms = _within('period_ms', period_ms, 4, 3600000)
		state = self._state
		old = state[1]
		if period_ms != old:
			elapsed = state[4] - state[0] & 1073741823
			state[2] = state[2] + _fraction(elapsed, state[3], old) & 32767
			rest = (((elapsed << 8) % old << 7) + state[3]) % old
			state[3] = _rescaled(rest, period_ms, old)
			state[0] = state[4]
			state[1] = period_ms

def rainbow(strip, angle, step, brightness, saturated=False):
	_rainbow(strip, angle, step, brightness, 1 if saturated else 0)

__all__ = ('Beat', 'gamma', 'rainbow')

if not _MICROPYTHON:
	from .._cpython import take_numpy
	take_numpy(__name__)
