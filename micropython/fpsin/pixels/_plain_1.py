# Generated from src/fpsin/_shared/strip.py, pixels/_frame.py, pixels/_palette.py, pixels/_shapes.py, q15.py. Do not edit.
from builtins import isinstance, len
from .. import _not_an_angle, _small_ints
from ._common import _INTS, _angle, _in_words, _pixel_count, _within

@_small_ints('angle')
def fpsin15(angle):
	try:
		z = angle & 16383
	except:
		raise _not_an_angle()
	if angle & 8192:
		z = 16384 - z
	if angle & 16384:
		z = -z
	coarse = z * z >> 12
	return ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)

@_small_ints('angle')
def fpcos15(angle):
	try:
		return fpsin15((angle & 32767) + 8192)
	except TypeError:
		raise _not_an_angle()

def _store_pairs(at, end, width, zigzag, step, shape, pairs):
	column = 0
	y = 0
	while at < end:
		x = width - 1 - column if y & zigzag else column
		if step < 0:
			value = shape(x, y)
			angle = value if isinstance(value, _INTS) else _angle(value)
		else:
			angle = step * x
		pairs[at] = (33153 + fpcos15(angle)) // 258
		pairs[at + 1] = (33153 - fpsin15(angle)) // 258
		at += 2
		column += 1
		if column == width:
			column = 0
			y += 1

def _check(channels):
	count = len(channels)
	at = 0
	while at < count:
		_within('each channel of the palette', channels[at], 0, 255)
		at += 1

def _blend(at, end, steps, channels, shades):
	while at < end:
		low = at >> 8
		along = 0
		while at & 255 < 8:
			shades[at] = channels[low]
			at += 1
		while low < 3 * steps:
			base = channels[low] * 240 + 120
			rise = channels[low + 3] - channels[low]
			while along < 240:
				shades[at] = (rise * along + base) // 240
				along += steps
				at += 1
			along -= 240
			low += 3
		while at & 255:
			shades[at] = channels[low]
			at += 1

def _set_factors(now, clocks, factors):
	base = 8421376
	wave = 0
	while wave < clocks[0]:
		clock = 3 + 4 * wave
		period = clocks[clock + 0]
		elapsed = 0
		if clocks[clock + 3]:
			value = now - clocks[clock + 2] & 1073741823
			elapsed = ((value ^ 536870912) - 536870912) % period
		clocks[clock + 2] = now - elapsed & 1073741823
		clocks[clock + 3] = 1
		extra = period >> 1
		scaled = elapsed << 8
		upper = scaled // period
		angle2 = ((scaled - upper * period << 7) + extra) // period + (upper << 7)
		angle = -angle2 if clocks[clock + 1] & 128 else angle2
		weight = (clocks[clock + 1] & 127) * 189
		sine = fpsin15(angle) * weight // (100 * clocks[2])
		cosine = fpcos15(angle) * weight // (100 * clocks[2])
		factors[2 * wave] = sine
		factors[2 * wave + 1] = cosine
		base -= 128 * (sine + cosine)
		wave += 1
	return base

def _pixel_size(layout):
	return layout >> 6 & 7

def _place_of(layout, colour):
	return layout >> 2 * colour & 3

try:
	from struct import pack_into as _pack_into
except ImportError:
	pass

def _store_in_word(words, at, layout, red, green, blue):
	_pack_into('B', words, at + (layout >> 0 & 3), red)
	_pack_into('B', words, at + (layout >> 2 & 3), green)
	_pack_into('B', words, at + (layout >> 4 & 3), blue)

def _shade(base, dim, layout, waves, pixels, pairs, factors, shades):
	count = _pixel_count(layout)
	size = _pixel_size(layout)
	to_red = _place_of(layout, 0)
	to_green = _place_of(layout, 1)
	to_blue = _place_of(layout, 2)
	words = _in_words(pixels)
	for pixel in range(count):
		level = base
		for wave in range(waves):
			at = 2 * (wave * count + pixel)
			level += pairs[at] * factors[2 * wave] + pairs[at + 1] * factors[2 * wave + 1]
		shade = level >> 16
		red = shades[shade] * dim + 128 >> 8
		green = shades[shade + 256] * dim + 128 >> 8
		blue = shades[shade + 512] * dim + 128 >> 8
		at = pixel * size
		if words:
			_store_in_word(pixels, at, layout, red, green, blue)
		else:
			pixels[at + to_red] = red
			pixels[at + to_green] = green
			pixels[at + to_blue] = blue
