# Generated from src/fpsin/pixels/_frame.py. Do not edit.
from ._common import _buffer_of, _layout_of, _masked, _within
from ._plain_1 import _set_factors, _shade

def _paint(scene, shades, now_ms, brightness):
	now = _masked('now_ms', now_ms)
	dim = _within('brightness', brightness, 0, 255)
	strip, clock_words, factors, pairs = scene
	pixels = _buffer_of(strip)
	layout = _layout_of(strip, pixels)
	clocks = clock_words
	if layout >> 9 != clocks[1]:
		raise ValueError('strip.n has changed: make new Waves')
	base = _set_factors(now, clock_words, factors)
	_shade(base, dim + (dim >> 7), layout, clocks[0], pixels, pairs, factors, shades)
