# Generated from src/fpsin/pixels/_palette.py, pixels/_waves.py. Do not edit.
from builtins import bytearray, getattr, len
from .. import _MICROPYTHON, _choose
from ._common import _buffer_of, _channels_of, _clock_of, _integer, _layout_of, _masked, _pixel_count, _within
from array import array as _array

BACKEND = _choose(globals(), 'fpsin.pixels._viper', '2.2.0')
if BACKEND == 'python':
	from ._plain_1 import _blend, _check, _store_pairs
	from ._plain import _paint

def _shades_of(palette):
	channels = _channels_of(palette)
	if not 6 <= len(channels) <= 48:
		raise ValueError('palette must have 2 to 16 colours')
	_check(channels)
	shades = bytearray(768)
	_blend(0, 768, len(channels) // 3 - 1, bytes(channels), shades)
	return shades

class Waves:
	def __init__(self, strip, palette, width=0, zigzag=False):
		if getattr(strip, 'bpp', 3) in (1, 2):
			raise ValueError('strip.bpp must be in 3..4. For a display, see docs/viper.md')
		self._count = _pixel_count(_layout_of(strip, _buffer_of(strip)))
		self._width = _within('width', width, 0, 16777216)
		if zigzag not in (False, True):
			raise ValueError('zigzag must be True or False: Waves takes no height')
		self._zigzag = zigzag
		clocks = _array('i', (0, self._count, 0))
		factors = _array('i', [0] * 16)
		self._scene = (strip, clocks, factors, bytearray())
		self.set_palette(palette)

	def add(self, period_ms, shape=0, weight=1):
		if not 4 <= abs(_integer('period_ms', period_ms)) <= 3600000:
			raise ValueError('period_ms must be in 4..3600000, or as much below zero')
		_within('weight', weight, 1, 100)
		step = -1 if callable(shape) else _masked('shape', shape) & 32767
		strip, clocks, factors, pairs = self._scene
		if clocks[0] == 8:
			raise ValueError('there are 8 waves already')
		start = len(pairs)
		try:
			clocks = clocks + _clock_of(period_ms, weight)
			pairs = pairs + bytearray(2 * self._count)
		except MemoryError:
			raise MemoryError('too little RAM for one more wave')
		_store_pairs(start, len(pairs), self._width, 1 if self._zigzag else 0, step, shape, pairs)
		clocks[0] += 1
		clocks[2] += weight
		self._scene = (strip, clocks, factors, pairs)

	def set_palette(self, palette):
		self._shades = _shades_of(palette)

	def paint(self, now_ms, brightness=255):
		_paint(self._scene, self._shades, now_ms, brightness)

__all__ = ('Waves',)

if not _MICROPYTHON:
	from .._cpython import take_numpy
	take_numpy(__name__)
