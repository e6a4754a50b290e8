# Generated from src/fpsin/__init__.py. Do not edit.
from builtins import int, round
from . import _Q16, _not_an_angle, _small_ints

@micropython.viper
def fpcos(angle: int) -> int:
	angle += 8192
	x = (1 - (angle >> 12 & 2)) * angle & 16383
	series = uint(686590539) - ((uint(292421) * x >> 13) * x >> 5)
	series = uint(842736274) - (((series >> 11) * x >> 13) * x >> 3)
	series = (series >> 11) * x + 262144 >> 19
	return (1 - (angle >> 13 & 2)) * int(series)

@micropython.viper
def fpsin(angle: int) -> int:
	x = (1 - (angle >> 12 & 2)) * angle & 16383
	series = uint(686590539) - ((uint(292421) * x >> 13) * x >> 5)
	series = uint(842736274) - (((series >> 11) * x >> 13) * x >> 3)
	series = (series >> 11) * x + 262144 >> 19
	return (1 - (angle >> 13 & 2)) * int(series)

@micropython.viper
def _estimate(radians) -> int:
	scaled = radians * _Q16
	whole = round(scaled)
	low = int(whole)
	high = low >> 15
	low &= 32767
	small = whole is whole | whole
	if not small or high + 32768 >> 16:
		return 536870912
	part = high * 19483 + low * 2607 + (high * 14649 >> 15) + (low * 19483 >> 15) + 16384
	if part + 1311 & 32767 <= 2622:
		part += int(round((scaled - whole) * _Q16)) * 2607 >> 16
		if part + 8 & 32767 <= 16:
			return 536870912
	return high * 2607 + (part >> 15)

@_small_ints('angle')
@micropython.native
def to_degrees(angle):
	try:
		return 45 * (angle >> 12) + (45 * (angle & 4095) + 2048 >> 12)
	except TypeError:
		raise _not_an_angle()

__all__ = ('fpcos', 'fpsin', '_estimate', 'to_degrees')
