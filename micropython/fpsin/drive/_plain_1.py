# Generated from src/fpsin/_shared/check.py, _shared/fixed.py, drive/_drive.py, drive/_mailbox.py, drive/_modulator.py, drive/_odometer.py, drive/_profile.py, q15.py. Do not edit.
from builtins import int, isinstance
from .. import _LONG_INTS, _not_an_angle, _small_ints
from ._common import _hold, _integer, _laps_at, _not_an_int

def _velocity(self):
	state = self._state
	rate = self._rate
	if state[10] != state[11]:
		return 0
	speed = state[37]
	fraction = state[38]
	if not fraction:
		fraction = -1
		while fraction != state[20]:
			fraction = state[20]
			speed = 0 if state[18] & 2 and (not state[22]) else state[19]
	if not speed:
		return 0
	speed = (speed ^ 268435456) - 268435456
	size = -speed if speed < 0 else speed
	size = (size >> 13) * rate + ((size & 8191) * rate >> 13)
	size = (size >> fraction - 14) + 1 >> 1
	return -size if speed < 0 else size

def _angle(self):
	state = self._state
	return (state[14] if state[12] ^ state[13] else state[16]) & 32767

def _busy(self):
	state = self._state
	slots = self._slots
	count = state[10]
	latest = slots[1]
	if latest[0] == count:
		return True
	return state[22] > 0 if state[11] == count else False

def _rest_at(state, angle):
	seen = state[11]
	count = state[10]
	state[10] = seen + (count - seen & 268435455) + 1 & 536870911
	state[8] = 1
	place = state[14] if state[12] ^ state[13] else state[16]
	where = place + (angle - place + 16384 & 32767) - 16384 & 536870911
	_hold(state, where)
	state[17] = _laps_at(state, where) & 1073741823
	state[15] = 0

def _point_at(state, angle):
	state[15] = angle | 32768
	state[8] = 1
	_rest_at(state, angle)
	state[8] = 2

def _masked(name, value):
	if _LONG_INTS and isinstance(value, int):
		value = hash(value)
	try:
		return value & 1073741823
	except TypeError:
		raise _not_an_int(name)

def _pointer(words, tick):
	def point(angle):
		wrapped = _masked('angle', angle) & 32767
		state = words
		_point_at(state, wrapped)
		tick(None)
	return point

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

def _portion(value, share):
	return (value >> 13) * share + ((value & 8191) * share >> 13) + 4 >> 3

def _write_bridge(state, duty, pulsing, idle):
	if state[7]:
		idle(65535 * state[5])
	else:
		idle(0)
	pulsing(duty * state[5])

def _come_to_rest(state):
	state[18] = 0
	state[19] = 0
	state[22] = 0

def _set_reading(odometer, place):
	odometer[16] = place
	odometer[17] = _laps_at(odometer, place) & 1073741823

def _covered(distance, angle):
	sine = -fpcos15(angle)
	height = sine + 32767
	return _portion(distance, height + (height + 16384 >> 15))

def _eased_step(state, more):
	progress = state[29] + more
	state[29] = progress
	distance = state[27]
	done = _covered(distance, progress >> 10)
	step = _covered(distance, (progress >> 10) + 1) - done
	done += step * (progress & 1023) >> 10
	step = done - state[28]
	state[28] = done
	return -step if state[30] else step

def _move_on(change, state):
	if state[22]:
		state[22] = state[22] - 1
		state[19] = _eased_step(state, change) << 14 & 536870911
	else:
		_come_to_rest(state)

def _amplitude_scaler(words):
	def scale(amplitude):
		state = words
		value = _integer('amplitude', amplitude)
		state[3] = 0 if value < 0 else 65535 if value > 65535 else value
	return scale

def _voltage_scaler(words):
	def scale(q, d):
		state = words
		value = _integer('q', q)
		torque = -8192 if value < -8192 else 8192 if value > 8192 else value
		value = _integer('d', d)
		state[3] = (-8192 if value < -8192 else 8192 if value > 8192 else value) + 8192 << 15 | torque + 8192
	return scale
