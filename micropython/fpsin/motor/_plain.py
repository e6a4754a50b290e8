# Generated from src/fpsin/_shared/check.py, _shared/modulation.py, motor/_duty.py, motor/_pwm.py, q15.py. Do not edit.
from builtins import int, isinstance, len
from .. import _LONG_INTS, _not_an_angle, _small, _small_ints
from . import _not_an_int, _refusal, _takes_duties
_INTS = (int, bool)

def _integer(name, value):
	if isinstance(value, _INTS):
		return _small(value) if _LONG_INTS else value
	raise _not_an_int(name)

def _bridge(duty, pin, sine, peak):
	if sine < 0:
		sine = -sine
		pin += 1
	duty[pin ^ 1] = 0
	share = 2 * (sine + (sine >> 14))
	duty[pin] = (peak >> 13) * share + ((peak & 8191) * share >> 13) + 4 >> 3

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

def microstep(duty, angle, amplitude):
	if not _takes_duties(duty) or len(duty) < 4:
		raise _refusal(duty, 4)
	value = _integer('amplitude', amplitude)
	peak = 0 if value < 0 else 65535 if value > 65535 else value
	_bridge(duty, 0, fpcos15(angle), peak)
	_bridge(duty, 2, fpsin15(angle), peak)

def _modulate(store, duty, angle, q, d, centred):
	sine = fpsin15(angle)
	cosine = fpcos15(angle)
	alpha = d * cosine - q * sine + 2048 >> 12
	spread = (d * sine + q * cosine + 2048 >> 12) * 7094 + 4096 >> 13
	b = spread - (alpha >> 1)
	c = b - 2 * spread
	middle = 32768
	if centred:
		middle += ((b if alpha < b else c if alpha > c else alpha) if b < c else c if alpha < c else b if alpha > b else alpha) >> 1
	a = middle + alpha
	b += middle
	c += middle
	if (a | b | c) >> 16:
		a = 0 if a < 0 else 65535 if a > 65535 else a
		b = 0 if b < 0 else 65535 if b > 65535 else b
		c = 0 if c < 0 else 65535 if c > 65535 else c
	store(duty, a, b, c)

def _store_phases(duty, a, b, c):
	if not _takes_duties(duty) or len(duty) < 3:
		raise _refusal(duty, 3)
	duty[0] = a
	duty[1] = b
	duty[2] = c

def spwm(duty, angle, q, d):
	value = _integer('q', q)
	voltage_ = -8192 if value < -8192 else 8192 if value > 8192 else value
	value = _integer('d', d)
	voltage_2 = -8192 if value < -8192 else 8192 if value > 8192 else value
	_modulate(_store_phases, duty, angle, voltage_, voltage_2, False)

def svpwm(duty, angle, q, d):
	value = _integer('q', q)
	voltage_ = -8192 if value < -8192 else 8192 if value > 8192 else value
	value = _integer('d', d)
	voltage_2 = -8192 if value < -8192 else 8192 if value > 8192 else value
	_modulate(_store_phases, duty, angle, voltage_, voltage_2, True)
