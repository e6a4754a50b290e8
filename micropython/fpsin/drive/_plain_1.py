# Generated from src/fpsin/_shared/check.py, _shared/fixed.py, drive/_drive.py, drive/_mailbox.py, drive/_modulator.py, drive/_odometer.py, drive/_profile.py, drive/_tick.py, q15.py. Do not edit.
from builtins import int, isinstance
from fpsin import _LONG_INTS, _not_an_angle, _small_ints
from fpsin.drive._common import _count, _laps_at, _not_an_int

def _angle(self):
	state = self._state
	return (state[17] if state[15] ^ state[16] else state[9]) & 32767

def _busy(self):
	state = self._state
	slots = self._slots
	count = state[13]
	latest = slots[1]
	if latest[0] == count:
		return True
	return state[23] > 0 if state[14] == count else False

def _rest_at(state, angle):
	_count(state, 13)
	place = state[17] if state[15] ^ state[16] else state[9]
	where = place + (angle - place + 16384 & 32767) - 16384 & 536870911
	state[17] = where
	_count(state, 15)
	state[10] = _laps_at(state, where) & 1073741823
	state[18] = 0

def _point_at(state, angle):
	state[18] = angle | 32768
	state[11] = 1
	_rest_at(state, angle)
	state[11] = 2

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

def _write_bridge(state, coil, pulsing, idle):
	if state[8]:
		idle(65535 * state[6])
	else:
		idle(0)
	pulsing(state[coil] * state[6])

def _begin(state, command):
	kind = command[1]
	ticks = command[2]
	speed3 = state[20]
	speed2 = (speed3 ^ 268435456) - 268435456
	if state[19] != 2:
		speed = speed2
	else:
		level = fpsin15(state[30] >> 10)
		speed4 = 4 * _portion(state[32], 2 * level + (level + 8192 + (level >> 31) >> 14))
		smooth = -speed4 if state[31] else speed4
		if kind == 3 and state[23]:
			low = speed2 - 16384
			high = speed2 + 16384
			speed = low if smooth < low else high if smooth > high else smooth
		else:
			speed = smooth
	speed5 = speed
	most = command[4]
	fraction = state[21]
	fine = state[22]
	while fraction < most and speed5 >= -67108864 and (speed5 <= 67108864):
		speed5 <<= 1
		fine <<= 1
		fraction += 1
	excess = fraction - most if fraction > most else 0
	state[21] = fraction - excess
	state[22] = fine >> excess
	speed = speed5 >> excess
	change = 0
	carry = ticks >> 1
	if kind == 0:
		speed3 = command[3]
		speed = (speed3 ^ 268435456) - 268435456
	elif kind == 1:
		speed3 = command[3]
		change = (speed3 ^ 268435456) - 268435456 - speed
	elif kind == 2:
		state[28] = command[5]
		state[31] = command[6]
		state[32] = command[3]
		state[29] = 0
		state[30] = 0
		change = 16777216
	else:
		change = (command[3] - 1 >> command[4] - state[21]) + 1
		state[33] = command[5]
		state[34] = command[6]
		state[35] = command[7]
		state[36] = command[8]
		state[37] = change
		carry = state[27] % ticks
		if not speed and state[19] != 3:
			state[22] = 1 << state[21] - 1
	state[19] = kind
	state[20] = speed & 536870911
	state[23] = ticks if kind else 0
	state[24] = change // ticks & 536870911
	state[25] = change % ticks
	state[26] = ticks
	state[27] = carry

def _begin_once(words, posted, count):
	command = posted
	if command[0] == count:
		_begin(words, posted)
	command[0] = 536870912

def _come_to_rest(state):
	state[19] = 0
	state[20] = 0
	state[23] = 0

def _set_reading(state, place):
	state[9] = place
	state[10] = _laps_at(state, place) & 1073741823

def _drop_fraction(state):
	state[22] = 0
