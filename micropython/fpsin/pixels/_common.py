# Generated from src/fpsin/_shared/check.py, _shared/strip.py, pixels/_frame.py, pixels/_palette.py, pixels/_shapes.py. Do not edit.
from builtins import bytearray, getattr, int, isinstance, len, type
from .. import _LONG_INTS, _MICROPYTHON, _small
from array import array as _array

def _pixel_count(layout):
	return layout >> 9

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

def _angle(value):
	return _integer('what shape returns', value)

def _channels_of(palette):
	channels = []
	try:
		for colour in palette:
			count = 0
			for channel in colour:
				channels.append(channel)
				count += 1
				if count > 3:
					break
			if count != 3:
				raise ValueError('each colour of the palette must be (red, green, blue)')
			if len(channels) > 48:
				break
	except TypeError:
		raise TypeError('palette must be a list of (red, green, blue)')
	return channels

def _masked(name, value):
	if _LONG_INTS and isinstance(value, int):
		value = hash(value)
	try:
		return value & 1073741823
	except TypeError:
		raise _not_an_int(name)

def _not_a_strip(strip):
	if not hasattr(strip, 'buf'):
		return TypeError('the strip, a ' + repr(type(strip)) + ', has no buf: see docs/strips.md')
	return TypeError("strip.buf must be a bytearray, writable memoryview of bytes or array('I')")

def _in_words(buffer):
	return type(buffer) is _array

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

def _buffer_of(strip):
	buffer = getattr(strip, 'buf', None)
	if type(buffer) is not bytearray and (not _is_words_or_view(buffer)):
		raise _not_a_strip(strip)
	return buffer

def _layout_of(strip, buffer):
	size = _within('strip.bpp', strip.bpp, 3, 4)
	room = len(buffer)
	if type(buffer) is _array:
		if size != 4:
			raise ValueError("strip.bpp must be 4 for an array('I')")
		room <<= 2
	layout = _within('strip.n, for this strip.buf,', strip.n, 0, room // size) << 9 | size << 6
	colour = 0
	while colour < 3:
		try:
			place = strip.ORDER[colour]
		except IndexError:
			raise ValueError('strip.ORDER must have a place for red, green and blue')
		layout |= _within('each item of strip.ORDER', place, 0, size - 1) << 2 * colour
		colour += 1
	return layout

def _clock_of(period_ms, weight):
	return _array('i', (abs(period_ms), weight + 128 * (period_ms < 0), 0, 0))
