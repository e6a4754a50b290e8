# Generated from src/fpsin/_shared/check.py, _shared/strip.py, led/_beat.py, led/_colour.py, q15.py. Do not edit.
from builtins import int, isinstance
from .. import _LONG_INTS, _not_an_angle, _small_ints
from . import _fraction, _in_words, _not_an_int, _within

def _masked(name, value):
	if _LONG_INTS and isinstance(value, int):
		value = hash(value)
	try:
		return value & 1073741823
	except TypeError:
		raise _not_an_int(name)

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

def _value(self, now_ms):
	now = _masked('now_ms', now_ms)
	state = self._state
	period = state[1]
	elapsed = 0
	if state[5]:
		value = now - state[0] & 1073741823
		elapsed = ((value ^ 536870912) - 536870912) % period
	state[0] = now - elapsed & 1073741823
	state[4] = now
	state[5] = 1
	angle = _fraction(elapsed, state[3] + (period >> 1), period) + state[2]
	sine = fpsin15(angle)
	height2 = sine + 32767
	height = height2 + (height2 + 16384 >> 15)
	value2 = state[7]
	return ((value2 >> 13) * height + ((value2 & 8191) * height >> 13) + 4 >> 3) + state[6] - 16777216

def _scale(state, low, high):
	bottom = _within('low', low, -16777216, 16777216)
	span = _within('high', high, -16777216, 16777216) - bottom
	if span < 0:
		raise ValueError('high is below low')
	state[7] = span
	state[6] = bottom + 16777216

def _cubed(level):
	lifted = level + 10489 >> 1
	return (((lifted >> 1) * lifted >> 15) * lifted >> 14) * 20992 >> 14

@_small_ints('level')
def gamma(level):
	try:
		beyond = level >> 16
	except TypeError:
		raise _not_an_int('level')
	if beyond:
		return 0 if level < 0 else 65535
	if level < 5243:
		return level * 7255 >> 16
	return _cubed(level)

def _pixel_size(layout):
	return layout >> 6 & 7

def _place_of(layout, colour):
	return layout >> 2 * colour & 3

def _cut(sine, brightness):
	if sine + 16384 >> 15:
		return 0 if sine >> 16 else brightness
	return (sine + 16384) * brightness + 16384 >> 15

def _dimmed(sine, brightness):
	return (sine + 32768) * brightness + 32768 >> 16

def _pixel_count(layout):
	return layout >> 9

try:
	from struct import pack_into as _pack_into
except ImportError:
	pass

def _store_in_word(words, at, layout, red, green, blue):
	_pack_into('B', words, at + (layout >> 0 & 3), red)
	_pack_into('B', words, at + (layout >> 2 & 3), green)
	_pack_into('B', words, at + (layout >> 4 & 3), blue)

def _paint_hues(hue, hue_step, brightness, saturated, layout, pixels):
	size = _pixel_size(layout)
	to_red = _place_of(layout, 0)
	to_green = _place_of(layout, 1)
	to_blue = _place_of(layout, 2)
	words = _in_words(pixels)
	level = _cut if saturated else _dimmed
	for pixel in range(_pixel_count(layout)):
		red = fpsin15(hue)
		green = fpsin15(hue - 10923)
		blue = level(-red - green, brightness)
		red = level(red, brightness)
		green = level(green, brightness)
		at = pixel * size
		if words:
			_store_in_word(pixels, at, layout, red, green, blue)
		else:
			pixels[at + to_red] = red
			pixels[at + to_green] = green
			pixels[at + to_blue] = blue
		hue = hue + hue_step & 32767
