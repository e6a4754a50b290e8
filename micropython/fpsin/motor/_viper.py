# Generated from src/fpsin/motor/_pwm.py. Do not edit.
from builtins import int
from . import _SIGNED, _not_an_int, _refusal

@micropython.viper
def microstep(duty, angle: int, amplitude):
	try:
		_ = _SIGNED < duty
		last = duty[3]
		duty[3] = last
	except Exception:
		raise _refusal(duty, 4)
	try:
		number = int(amplitude)
	except TypeError:
		raise _not_an_int('amplitude')
	low, high = (-536870912, 536870912)
	integer_ = -536870912 if amplitude < low else 536870912 if amplitude > high else number
	peak = 0 if integer_ < 0 else 65535 if integer_ > 65535 else integer_
	angle2 = (angle & 32767) + 8192
	z = angle2 & 16383
	if angle2 & 8192:
		z = 16384 - z
	if angle2 & 16384:
		z = 0 - z
	coarse = z * z >> 12
	fpcos15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
	pin = 0
	sine = fpcos15_
	if sine < 0:
		sine = 0 - sine
		pin += 1
	duty[pin ^ 1] = 0
	share = 2 * (sine + (sine >> 14))
	duty[pin] = (peak >> 13) * share + ((peak & 8191) * share >> 13) + 4 >> 3
	z = angle & 16383
	if angle & 8192:
		z = 16384 - z
	if angle & 16384:
		z = 0 - z
	coarse = z * z >> 12
	fpsin15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
	pin = 2
	sine = fpsin15_
	if sine < 0:
		sine = 0 - sine
		pin += 1
	duty[pin ^ 1] = 0
	share = 2 * (sine + (sine >> 14))
	duty[pin] = (peak >> 13) * share + ((peak & 8191) * share >> 13) + 4 >> 3

@micropython.viper
def spwm(duty, angle: int, q, d):
	torque = int(q)
	flux = int(d)
	if (torque + 8192 | flux + 8192) >> 14:
		try:
			number = int(q)
		except TypeError:
			raise _not_an_int('q')
		low, high = (-536870912, 536870912)
		integer_ = -536870912 if q < low else 536870912 if q > high else number
		torque = -8192 if integer_ < -8192 else 8192 if integer_ > 8192 else integer_
		try:
			number = int(d)
		except TypeError:
			raise _not_an_int('d')
		low, high = (-536870912, 536870912)
		integer_2 = -536870912 if d < low else 536870912 if d > high else number
		flux = -8192 if integer_2 < -8192 else 8192 if integer_2 > 8192 else integer_2
	z = angle & 16383
	if angle & 8192:
		z = 16384 - z
	if angle & 16384:
		z = 0 - z
	coarse = z * z >> 12
	sine = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
	angle2 = (angle & 32767) + 8192
	z = angle2 & 16383
	if angle2 & 8192:
		z = 16384 - z
	if angle2 & 16384:
		z = 0 - z
	coarse = z * z >> 12
	cosine = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
	alpha = flux * cosine - torque * sine + 2048 >> 12
	spread = (flux * sine + torque * cosine + 2048 >> 12) * 7094 + 4096 >> 13
	b = spread - (alpha >> 1)
	c = b - 2 * spread
	middle = 32768
	a = middle + alpha
	b += middle
	c += middle
	if (a | b | c) >> 16:
		a = 0 if a < 0 else 65535 if a > 65535 else a
		b = 0 if b < 0 else 65535 if b > 65535 else b
		c = 0 if c < 0 else 65535 if c > 65535 else c
	try:
		is_array = _SIGNED < duty
		duty[2] = c
	except Exception:
		raise _refusal(duty, 3)
	if is_array:
		address = uint(ptr16(duty))
		ptr16(address)[0] = a
		ptr16(address + 2)[0] = b
	else:
		duty[0] = a
		duty[1] = b

@micropython.viper
def svpwm(duty, angle: int, q, d):
	torque = int(q)
	flux = int(d)
	if (torque + 8192 | flux + 8192) >> 14:
		try:
			number = int(q)
		except TypeError:
			raise _not_an_int('q')
		low, high = (-536870912, 536870912)
		integer_ = -536870912 if q < low else 536870912 if q > high else number
		torque = -8192 if integer_ < -8192 else 8192 if integer_ > 8192 else integer_
		try:
			number = int(d)
		except TypeError:
			raise _not_an_int('d')
		low, high = (-536870912, 536870912)
		integer_2 = -536870912 if d < low else 536870912 if d > high else number
		flux = -8192 if integer_2 < -8192 else 8192 if integer_2 > 8192 else integer_2
	z = angle & 16383
	if angle & 8192:
		z = 16384 - z
	if angle & 16384:
		z = 0 - z
	coarse = z * z >> 12
	sine = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
	angle2 = (angle & 32767) + 8192
	z = angle2 & 16383
	if angle2 & 8192:
		z = 16384 - z
	if angle2 & 16384:
		z = 0 - z
	coarse = z * z >> 12
	cosine = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
	alpha = flux * cosine - torque * sine + 2048 >> 12
	spread = (flux * sine + torque * cosine + 2048 >> 12) * 7094 + 4096 >> 13
	b = spread - (alpha >> 1)
	c = b - 2 * spread
	middle = 32768
	middle += ((b if alpha < b else c if alpha > c else alpha) if b < c else c if alpha < c else b if alpha > b else alpha) >> 1
	a = middle + alpha
	b += middle
	c += middle
	if (a | b | c) >> 16:
		a = 0 if a < 0 else 65535 if a > 65535 else a
		b = 0 if b < 0 else 65535 if b > 65535 else b
		c = 0 if c < 0 else 65535 if c > 65535 else c
	try:
		is_array = _SIGNED < duty
		duty[2] = c
	except Exception:
		raise _refusal(duty, 3)
	if is_array:
		address = uint(ptr16(duty))
		ptr16(address)[0] = a
		ptr16(address + 2)[0] = b
	else:
		duty[0] = a
		duty[1] = b

__all__ = ('microstep', 'spwm', 'svpwm')
