# Generated from src/fpsin/pixels/_frame.py, pixels/_palette.py, pixels/_shapes.py. Do not edit.
from builtins import bytearray, getattr, int, isinstance, len, type
from ._common import _INTS, _angle, _is_words_or_view, _not_a_strip, _not_an_int, _out_of_range
from array import array as _array

@micropython.viper
def _store_pairs(z: int, coarse: int, angle: int, zigzag: int, step: int, shape, pairs: ptr8):
	width = angle
	end = coarse
	at = z
	column = 0
	y = 0
	while at < end:
		x = width - 1 - column if y & zigzag else column
		if step < 0:
			value = shape(x, y)
			angle = int(value if isinstance(value, _INTS) else _angle(value))
		else:
			angle = step * x
		angle2 = (angle & 32767) + 8192
		z = angle2 & 16383
		if angle2 & 8192:
			z = 16384 - z
		if angle2 & 16384:
			z = 0 - z
		coarse = z * z >> 12
		ptr8(at + int(pairs))[0] = (33153 + (((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2))) // 258
		z = angle & 16383
		if angle & 8192:
			z = 16384 - z
		if angle & 16384:
			z = 0 - z
		coarse = z * z >> 12
		ptr8(at + 1 + int(pairs))[0] = (33153 - (((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2))) // 258
		at += 2
		column += 1
		if column == width:
			column = 0
			y += 1

@micropython.viper
def _check(channels):
	count = int(len(channels))
	at = 0
	while at < count:
		value = channels[at]
		try:
			number2 = int(value)
		except TypeError:
			raise _not_an_int('each channel of the palette')
		low, high = (-536870912, 536870912)
		number = -536870912 if value < low else 536870912 if value > high else number2
		if number < 0 or number > 255:
			raise _out_of_range('each channel of the palette', 0, 255)
		at += 1

@micropython.viper
def _blend(at: int, along: int, steps: int, channels: ptr8, shades: ptr8):
	end = along
	while at < end:
		low = at >> 8
		along = 0
		while at & 255 < 8:
			ptr8(at + int(shades))[0] = ptr8(low + int(channels))[0]
			at += 1
		while low < 3 * steps:
			base = ptr8(low + int(channels))[0] * 240 + 120
			rise = ptr8(low + 3 + int(channels))[0] - ptr8(low + int(channels))[0]
			while along < 240:
				ptr8(at + int(shades))[0] = (rise * along + base) // 240
				along += steps
				at += 1
			along -= 240
			low += 3
		while at & 255:
			ptr8(at + int(shades))[0] = ptr8(low + int(channels))[0]
			at += 1

@micropython.viper
def _shade(at: int, level: int, factor: int, waves: int, pixels: ptr8, pairs: ptr8, factors: ptr32, shades: ptr8):
	layout = factor
	dim = level
	base = at
	size = layout >> 6 & 7
	hop = 2 * (layout >> 9)
	first_pair = int(pairs) if waves else int(pixels)
	end = first_pair + hop
	red = int(pixels) + (layout >> 0 & 3)
	to_green = (layout >> 2 & 3) - (layout >> 0 & 3)
	to_blue = (layout >> 4 & 3) - (layout >> 0 & 3)
	sine_1 = factors[0]
	cosine_1 = factors[1]
	sine_2 = factors[2]
	cosine_2 = factors[3]
	sine_3 = factors[4]
	cosine_3 = factors[5]
	beyond_1 = waves >> 1
	beyond_2 = waves + 1 >> 2
	beyond_3 = waves >> 2
	last_factor = int(factors) + 8 * waves
	while first_pair - end:
		at = first_pair
		first_pair = at + 2
		level = ptr8(at)[1] * cosine_1 + ptr8(at)[0] * sine_1 + base
		if beyond_1:
			at += hop
			level = ptr8(at)[1] * cosine_2 + ptr8(at)[0] * sine_2 + level
			if beyond_2:
				at += hop
				level = ptr8(at)[1] * cosine_3 + ptr8(at)[0] * sine_3 + level
				if beyond_3:
					factor = int(factors) + 24
					while factor - last_factor:
						at += hop
						level += ptr8(at)[0] * ptr32(factor)[0]
						level += ptr8(at + 1)[0] * ptr32(factor + 4)[0]
						factor += 8
		factor = (level >> 16 & 255) + int(shades)
		level = dim
		at = red
		ptr8(at)[0] = ptr8(factor)[0] * level + 128 >> 8
		ptr8(at + to_green)[0] = ptr8(factor + 256)[0] * level + 128 >> 8
		ptr8(at + to_blue)[0] = ptr8(factor + 512)[0] * level + 128 >> 8
		red = at + size

@micropython.viper
def _set_factors(z: int, clocks: ptr32, factors: ptr32) -> int:
	now = z
	base = 8421376
	wave = 0
	while wave < clocks[0]:
		clock = 3 + 4 * wave
		period = ptr32((clock + 0 << 2) + int(clocks))[0]
		elapsed = 0
		if ptr32((clock + 3 << 2) + int(clocks))[0]:
			value = now - ptr32((clock + 2 << 2) + int(clocks))[0] & 1073741823
			elapsed = ((value ^ 536870912) - 536870912) % period
		ptr32((clock + 2 << 2) + int(clocks))[0] = now - elapsed & 1073741823
		ptr32((clock + 3 << 2) + int(clocks))[0] = 1
		extra = period >> 1
		scaled = elapsed << 8
		upper = scaled // period
		angle2 = ((scaled - upper * period << 7) + extra) // period + (upper << 7)
		angle = 0 - angle2 if ptr32((clock + 1 << 2) + int(clocks))[0] & 128 else angle2
		weight = (ptr32((clock + 1 << 2) + int(clocks))[0] & 127) * 189
		z = angle & 16383
		if angle & 8192:
			z = 16384 - z
		if angle & 16384:
			z = 0 - z
		coarse = z * z >> 12
		sine = (((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)) * weight // (100 * ptr32(8 + int(clocks))[0])
		angle3 = (angle & 32767) + 8192
		z = angle3 & 16383
		if angle3 & 8192:
			z = 16384 - z
		if angle3 & 16384:
			z = 0 - z
		coarse = z * z >> 12
		cosine = (((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)) * weight // (100 * ptr32(8 + int(clocks))[0])
		ptr32((2 * wave << 2) + int(factors))[0] = sine
		ptr32((2 * wave + 1 << 2) + int(factors))[0] = cosine
		base -= 128 * (sine + cosine)
		wave += 1
	return base

@micropython.viper
def _paint(scene, shades, now_ms: int, brightness):
	now = now_ms & 1073741823
	try:
		number2 = int(brightness)
	except TypeError:
		raise _not_an_int('brightness')
	low, high = (-536870912, 536870912)
	number = -536870912 if brightness < low else 536870912 if brightness > high else number2
	if number < 0 or number > 255:
		raise _out_of_range('brightness', 0, 255)
	dim = number
	strip, clock_words, factors, pairs = scene
	buffer = getattr(strip, 'buf', None)
	if not type(buffer) is bytearray and (not _is_words_or_view(buffer)):
		raise _not_a_strip(strip)
	pixels = buffer
	value = strip.bpp
	try:
		number2 = int(value)
	except TypeError:
		raise _not_an_int('strip.bpp')
	number = -536870912 if value < low else 536870912 if value > high else number2
	if number < 3 or number > 4:
		raise _out_of_range('strip.bpp', 3, 4)
	size = number
	room = int(len(pixels))
	if type(pixels) is _array:
		if size != 4:
			raise ValueError("strip.bpp must be 4 for an array('I')")
		room <<= 2
	value = strip.n
	high2 = room // size
	try:
		number2 = int(value)
	except TypeError:
		raise _not_an_int('strip.n, for this strip.buf,')
	number = -536870912 if value < low else 536870912 if value > high else number2
	if number < 0 or number > high2:
		raise _out_of_range('strip.n, for this strip.buf,', 0, high2)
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
			raise _not_an_int('each item of strip.ORDER')
		low, high = (-536870912, 536870912)
		number = -536870912 if place < low else 536870912 if place > high else number2
		if number < 0 or number > high2:
			raise _out_of_range('each item of strip.ORDER', 0, high2)
		layout2 |= number << 2 * colour
		colour += 1
	layout = layout2
	clocks = ptr32(clock_words)
	if layout >> 9 != ptr32(4 + int(clocks))[0]:
		raise ValueError('strip.n has changed: make new Waves')
	base = int(_set_factors(now, clock_words, factors))
	_shade(base, dim + (dim >> 7), layout, clocks[0], pixels, pairs, factors, shades)

__all__ = ('_store_pairs', '_check', '_blend', '_paint')
