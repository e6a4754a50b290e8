# Generated from src/fpsin/vector/_geometry.py. Do not edit.
from builtins import int, isinstance, list
from . import _out_of_range

@micropython.viper
def fpatan2(y, x) -> int:
	number = int(x)
	low, high = (-16777216, 16777216)
	if x < low or x > high:
		from fpsin.vector._viper import _out_of_range as out_of_range
		raise out_of_range('x', -16777216, 16777216)
	across = number
	number = int(y)
	if y < low or y > high:
		from fpsin.vector._viper import _out_of_range as out_of_range
		raise out_of_range('y', -16777216, 16777216)
	up = number
	short = (up >> 31 | 1) * up
	long = (across >> 31 | 1) * across
	steep = long - short >> 31
	if steep:
		long = short
		short = (across >> 31 | 1) * across
	if long >> 15:
		surplus = 3 if long >> 22 else 0
		top = short >> surplus
		bottom = long >> surplus
		scaled = top << 8
		upper = scaled // bottom
		slope = ((scaled - upper * bottom << 7) + 0) // bottom + (upper << 7)
	elif long:
		slope = (short << 15) // long
	else:
		slope = 0
	square = (slope >> 1) * slope >> 15
	angle = (166868 - ((55123 - ((30066 - ((14211 - (square * 3479 >> 14)) * square >> 14)) * square >> 14)) * square >> 14) >> 3) * slope + 65536 >> 17
	if steep:
		angle = 8192 - angle
	if across >> 31:
		angle = 16384 - angle
	return (up >> 31 | 1) * angle

@micropython.viper
def fphypot(x, y) -> int:
	number = int(x)
	low, high = (-16777216, 16777216)
	if x < low or x > high:
		from fpsin.vector._viper import _out_of_range as out_of_range
		raise out_of_range('x', -16777216, 16777216)
	coordinate_ = number
	number = int(y)
	if y < low or y > high:
		from fpsin.vector._viper import _out_of_range as out_of_range
		raise out_of_range('y', -16777216, 16777216)
	coordinate_2 = number
	short = (coordinate_2 >> 31 | 1) * coordinate_2
	long = (coordinate_ >> 31 | 1) * coordinate_
	if short > long:
		long = short
		short = (coordinate_ >> 31 | 1) * coordinate_
	if long >> 15:
		surplus = 3 if long >> 22 else 0
		top = short >> surplus
		bottom = long >> surplus
		scaled = top << 8
		upper = scaled // bottom
		slope = ((scaled - upper * bottom << 7) + 0) // bottom + (upper << 7)
	elif long:
		slope = (short << 15) // long
	else:
		slope = 0
	square = (slope >> 1) * slope >> 15
	share = (131067 - ((32567 - ((15080 - ((6515 - (square * 1523 >> 14)) * square >> 14)) * square >> 14)) * square >> 14) >> 3) * slope + 8192 >> 14
	return long + ((short >> 13) * share + ((short & 8191) * share >> 13) + 4 >> 3)

@micropython.viper
def rcos(r, angle: int) -> int:
	number = int(r)
	low, high = (-16777216, 16777216)
	if r < low or r > high:
		from fpsin.vector._viper import _out_of_range as out_of_range
		raise out_of_range('r', -16777216, 16777216)
	coordinate_ = number
	angle2 = (angle & 32767) + 8192
	z = angle2 & 16383
	if angle2 & 8192:
		z = 16384 - z
	if angle2 & 16384:
		z = 0 - z
	coarse = z * z >> 12
	fpcos15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
	share = 2 * fpcos15_ + (fpcos15_ + 8192 + (fpcos15_ >> 31) >> 14)
	return (coordinate_ >> 13) * share + ((coordinate_ & 8191) * share + ((coordinate_ ^ share) >> 31) >> 13) + 4 >> 3

@micropython.viper
def rotate(point, x, y, angle: int):
	number = int(x)
	low, high = (-16777216, 16777216)
	if x < low or x > high:
		from fpsin.vector._viper import _out_of_range as out_of_range
		raise out_of_range('x', -16777216, 16777216)
	across = number
	number = int(y)
	if y < low or y > high:
		from fpsin.vector._viper import _out_of_range as out_of_range
		raise out_of_range('y', -16777216, 16777216)
	up = number
	z = angle & 16383
	if angle & 8192:
		z = 16384 - z
	if angle & 16384:
		z = 0 - z
	coarse = z * z >> 12
	fpsin15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
	sine = 2 * fpsin15_ + (fpsin15_ + 8192 + (fpsin15_ >> 31) >> 14)
	angle2 = (angle & 32767) + 8192
	z = angle2 & 16383
	if angle2 & 8192:
		z = 16384 - z
	if angle2 & 16384:
		z = 0 - z
	coarse = z * z >> 12
	fpcos15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
	cosine = 2 * fpcos15_ + (fpcos15_ + 8192 + (fpcos15_ >> 31) >> 14)
	if not isinstance(point, list):
		raise TypeError('point must be a list')
	new_x = ((across >> 13) * cosine + ((across & 8191) * cosine + ((across ^ cosine) >> 31) >> 13) + 4 >> 3) - ((up >> 13) * sine + ((up & 8191) * sine + ((up ^ sine) >> 31) >> 13) + 4 >> 3)
	new_y = ((across >> 13) * sine + ((across & 8191) * sine + ((across ^ sine) >> 31) >> 13) + 4 >> 3) + ((up >> 13) * cosine + ((up & 8191) * cosine + ((up ^ cosine) >> 31) >> 13) + 4 >> 3)
	try:
		point[1] = new_y
	except IndexError:
		raise ValueError('point must have 2 items or more')
	point[0] = new_x

@micropython.viper
def rsin(r, angle: int) -> int:
	number = int(r)
	low, high = (-16777216, 16777216)
	if r < low or r > high:
		from fpsin.vector._viper import _out_of_range as out_of_range
		raise out_of_range('r', -16777216, 16777216)
	coordinate_ = number
	z = angle & 16383
	if angle & 8192:
		z = 16384 - z
	if angle & 16384:
		z = 0 - z
	coarse = z * z >> 12
	fpsin15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
	share = 2 * fpsin15_ + (fpsin15_ + 8192 + (fpsin15_ >> 31) >> 14)
	return (coordinate_ >> 13) * share + ((coordinate_ & 8191) * share + ((coordinate_ ^ share) >> 31) >> 13) + 4 >> 3

__all__ = ('fpatan2', 'fphypot', 'rcos', 'rotate', 'rsin')
