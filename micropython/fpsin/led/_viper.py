# Generated from src/fpsin/led/_beat.py, led/_colour.py. Do not edit.
from builtins import bytearray, getattr, int, len, type
from . import _is_words_or_view, _not_a_strip, _not_an_int, _out_of_range
from array import array as _array

@micropython.viper
def _value(self, now_ms: int) -> int:
	now = now_ms & 1073741823
	state = ptr32(self._state)
	period = state[1]
	elapsed = 0
	if state[5]:
		value = now - state[0] & 1073741823
		elapsed = ((value ^ 536870912) - 536870912) % period
	state[0] = now - elapsed & 1073741823
	ptr32(16 + int(state))[0] = now
	ptr32(20 + int(state))[0] = 1
	extra = state[3] + (period >> 1)
	scaled = elapsed << 8
	upper = scaled // period
	angle = ((scaled - upper * period << 7) + extra) // period + (upper << 7) + ptr32(8 + int(state))[0]
	z = angle & 16383
	if angle & 8192:
		z = 16384 - z
	if angle & 16384:
		z = 0 - z
	coarse = z * z >> 12
	height2 = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2) + 32767
	height = height2 + (height2 + 16384 >> 15)
	value2 = state[7]
	return ((value2 >> 13) * height + ((value2 & 8191) * height >> 13) + 4 >> 3) + ptr32(24 + int(state))[0] - 16777216

@micropython.viper
def _scale(state: ptr32, low, high):
	try:
		number2 = int(low)
	except TypeError:
		raise _not_an_int('low')
	low2, high2 = (-536870912, 536870912)
	number = -536870912 if low < low2 else 536870912 if low > high2 else number2
	if number < -16777216 or number > 16777216:
		raise _out_of_range('low', -16777216, 16777216)
	bottom = number
	try:
		number2 = int(high)
	except TypeError:
		raise _not_an_int('high')
	number = -536870912 if high < low2 else 536870912 if high > high2 else number2
	if number < -16777216 or number > 16777216:
		raise _out_of_range('high', -16777216, 16777216)
	span = number - bottom
	if span < 0:
		raise ValueError('high is below low')
	ptr32(28 + int(state))[0] = span
	ptr32(24 + int(state))[0] = bottom + 16777216

@micropython.viper
def gamma(level: int) -> int:
	beyond = level >> 16
	if beyond:
		return 0 if level < 0 else 65535
	if level < 5243:
		return level * 7255 >> 16
	lifted = level + 10489 >> 1
	return (((lifted >> 1) * lifted >> 15) * lifted >> 14) * 20992 >> 14

@micropython.viper
def _paint_hues(hue: int, z: int, coarse: int, saturated: int, layout: int, pixels: ptr8):
	brightness = coarse
	hue_step = z
	size = layout >> 6 & 7
	at = int(pixels) + (layout >> 0 & 3)
	to_green = (layout >> 2 & 3) - (layout >> 0 & 3)
	to_blue = (layout >> 4 & 3) - (layout >> 0 & 3)
	end = at + size * (layout >> 9)
	while at - end:
		z = hue & 16383
		if hue & 8192:
			z = 16384 - z
		if hue & 16384:
			z = 0 - z
		coarse = z * z >> 12
		red = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
		angle = hue - 10923
		z = angle & 16383
		if angle & 8192:
			z = 16384 - z
		if angle & 16384:
			z = 0 - z
		coarse = z * z >> 12
		green = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
		if saturated:
			blue = 0 - red - green
			if red + 16384 >> 15:
				cut_ = 0 if red >> 16 else brightness
			else:
				cut_ = (red + 16384) * brightness + 16384 >> 15
			ptr8(at)[0] = cut_
			if green + 16384 >> 15:
				cut_2 = 0 if green >> 16 else brightness
			else:
				cut_2 = (green + 16384) * brightness + 16384 >> 15
			ptr8(at + to_green)[0] = cut_2
			if blue + 16384 >> 15:
				cut_3 = 0 if blue >> 16 else brightness
			else:
				cut_3 = (blue + 16384) * brightness + 16384 >> 15
			ptr8(at + to_blue)[0] = cut_3
		else:
			ptr8(at)[0] = (red + 32768) * brightness + 32768 >> 16
			ptr8(at + to_green)[0] = (green + 32768) * brightness + 32768 >> 16
			ptr8(at + to_blue)[0] = (0 - red - green + 32768) * brightness + 32768 >> 16
		hue += hue_step
		at += size

@micropython.viper
def _rainbow(strip, angle: int, step: int, brightness, saturated: int):
	buffer = getattr(strip, 'buf', None)
	if not type(buffer) is bytearray and (not _is_words_or_view(buffer)):
		raise _not_a_strip(strip)
	pixels = buffer
	value = strip.bpp
	try:
		number2 = int(value)
	except TypeError:
		raise _not_an_int('strip.bpp')
	low, high = (-536870912, 536870912)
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
	try:
		number2 = int(brightness)
	except TypeError:
		raise _not_an_int('brightness')
	number = -536870912 if brightness < low else 536870912 if brightness > high else number2
	if number < 0 or number > 255:
		raise _out_of_range('brightness', 0, 255)
	dim = number
	hue = angle & 1073741823 & 32767
	hue_step = step & 1073741823 & 32767
	_paint_hues(hue, hue_step, dim, saturated, layout, pixels)

__all__ = ('_value', '_scale', 'gamma', '_rainbow')
