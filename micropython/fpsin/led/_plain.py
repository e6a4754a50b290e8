# Generated from src/fpsin/led/_colour.py. Do not edit.
from builtins import bytearray, getattr, len, type
from . import _is_words_or_view, _not_a_strip, _within
from ._plain_1 import _masked, _paint_hues
from array import array as _array

def _rainbow(strip, angle, step, brightness, saturated):
	buffer = getattr(strip, 'buf', None)
	if type(buffer) is not bytearray and (not _is_words_or_view(buffer)):
		raise _not_a_strip(strip)
	pixels = buffer
	size = _within('strip.bpp', strip.bpp, 3, 4)
	room = len(pixels)
	if type(pixels) is _array:
		if size != 4:
			raise ValueError("strip.bpp must be 4 for an array('I')")
		room <<= 2
	layout2 = _within('strip.n, for this strip.buf,', strip.n, 0, room // size) << 9 | size << 6
	colour = 0
	while colour < 3:
		try:
			place = strip.ORDER[colour]
		except IndexError:
			raise ValueError('strip.ORDER must have a place for red, green and blue')
		layout2 |= _within('each item of strip.ORDER', place, 0, size - 1) << 2 * colour
		colour += 1
	layout = layout2
	dim = _within('brightness', brightness, 0, 255)
	hue = _masked('angle', angle) & 32767
	hue_step = _masked('step', step) & 32767
	_paint_hues(hue, hue_step, dim, saturated, layout, pixels)
