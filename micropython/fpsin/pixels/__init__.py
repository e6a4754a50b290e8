# Generated from src/fpsin/pixels/_frame.py, pixels/_palette.py, pixels/_waves.py. Do not edit.
from builtins import bytearray, len
from fpsin import _choose
from fpsin.pixels._common import _along_x, _angle, _buffer_of, _channel, _clock_of, _integer, _layout_of, _pixel_count, _within
from array import array as _array

BACKEND = _choose(globals(), 'fpsin.pixels._viper', '1.5.0')
if BACKEND == 'python':
	from fpsin.pixels._plain import _blend, _paint, fpcos15, fpsin15

def _shades_of(palette):
	try:
		colours = [tuple(colour) for colour in palette]
	except TypeError:
		raise TypeError('palette must be a list of (red, green, blue)')
	if not 2 <= len(colours) <= 16:
		raise ValueError('palette must have 2 to 16 colours')
	if any((len(colour) != 3 for colour in colours)):
		raise ValueError('each colour of the palette must be (red, green, blue)')
	shades = bytearray(768)
	_blend(len(colours) - 1, bytes((_channel(each) for colour in colours for each in colour)), shades)
	return shades

def _store_pair(pairs, at, angle):
	pairs[at] = (33153 + fpcos15(angle)) // 258
	pairs[at + 1] = (33153 - fpsin15(angle)) // 258

class Waves:
	def __init__(self, strip, palette, width=0, zigzag=False):
		self._count = _pixel_count(_layout_of(strip, _buffer_of(strip)))
		self._width = _within('width', width, 0, 16777216)
		self._zigzag = zigzag
		clocks, factors = (_array('i', (0, self._count, 0)), _array('i', [0] * 16))
		self._scene = (strip, clocks, factors, bytearray())
		self.set_palette(palette)

	def add(self, period_ms, shape=0, weight=1):
		if not 4 <= abs(_integer('period_ms', period_ms)) <= 3600000:
			raise ValueError('period_ms must be in 4..3600000, or as much below zero')
		_within('weight', weight, 1, 100)
		if not callable(shape):
			shape = _along_x(_angle('shape', shape))
		strip, clocks, factors, pairs = self._scene
		if clocks[0] == 8:
			raise ValueError('there are 8 waves already')
		start = len(pairs)
		try:
			clocks = clocks + _clock_of(period_ms, weight)
			pairs = pairs + bytearray(2 * self._count)
		except MemoryError:
			raise MemoryError('too little RAM for one more wave')
		for k in range(self._count):
			_store_pair(pairs, start + 2 * k, _angle('what shape returns', shape(*self._place(k))))
		clocks[0] += 1
		clocks[2] += weight
		self._scene = (strip, clocks, factors, pairs)

	def set_palette(self, palette):
		self._shades = _shades_of(palette)

	def paint(self, now_ms, brightness=255):
		_paint(self._scene, self._shades, now_ms, brightness)

	def _place(self, k):
		y, x = divmod(k, self._width) if self._width else (0, k)
		return (self._width - 1 - x if self._zigzag and y & 1 else x, y)

__all__ = ('Waves',)
