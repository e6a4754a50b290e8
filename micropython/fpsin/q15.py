# Generated from src/fpsin/q15.py. Do not edit.
from . import _MICROPYTHON, _choose, _not_an_angle, _small_ints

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

BACKEND = _choose(globals(), 'fpsin._q15_viper', '2.2.0')
__all__ = ('fpcos15', 'fpsin15')

if not _MICROPYTHON:
	from ._cpython import take_numpy
	take_numpy(__name__)
