# Generated from src/fpsin/drive/_approach.py, drive/_easing.py, drive/_mailbox.py, drive/_profile.py. Do not edit.
from fpsin.drive._common import _laps_at, _root
from fpsin.drive._plain_1 import _begin_once, _come_to_rest, _drop_fraction, _portion, _rest_at, _set_reading, fpcos15

def _collect(words, slots):
	state = words
	state[11] = 0
	if state[18]:
		_rest_at(state, state[18])
	instant, latest = slots
	holds = state[15]
	count = state[13]
	if count != state[14]:
		_come_to_rest(state)
		state[14] = count
	if holds != state[16]:
		_set_reading(state, state[17])
		_drop_fraction(state)
		state[16] = holds
	_begin_once(words, instant, count)
	_begin_once(words, latest, count)

def _covered(distance, angle):
	sine = -fpcos15(angle)
	height = sine + 32767
	return _portion(distance, height + (height + 16384 >> 15))

def _eased_step(state, more):
	progress = state[30] + more
	state[30] = progress
	distance = state[28]
	done = _covered(distance, progress >> 10)
	done += (_covered(distance, (progress >> 10) + 1) - done) * (progress & 1023) >> 10
	step = done - state[29]
	state[29] = done
	return -step if state[31] else step

def _ease_on(change, state):
	if state[23]:
		state[23] = state[23] - 1
		state[20] = _eased_step(state, change) << 14 & 536870911
	else:
		_come_to_rest(state)

def _laps_to_go(state):
	laps = _laps_at(state, state[9])
	value = state[34]
	return (value ^ 536870912) - 536870912 - laps

def _approach_on(change, state):
	speed2 = state[20]
	speed = (speed2 ^ 268435456) - 268435456
	acceleration = state[24] + 1
	if speed >= -acceleration and speed <= acceleration:
		if state[33] - (state[9] & 134217727):
			on_target_ = False
		else:
			on_target_ = _laps_to_go(state) == 0
		if on_target_:
			_come_to_rest(state)
			return
	fine = state[22]
	fraction = state[21]
	laps = _laps_to_go(state)
	distance = state[33] - (state[9] & 134217727)
	exponent = 0
	if laps + 2 >> 2:
		distance = ((-16384 if laps < -16384 else 16384 if laps > 16384 else laps) << 13) + (distance >> 14)
		exponent = 14
	else:
		distance += laps << 27
		if not distance + 16384 >> 15:
			distance = (distance << 14) + 8192 - (fine >> fraction - 14)
			exponent = -14
	size = -distance if distance < 0 else distance
	distance2 = size
	factor = state[35]
	shift = state[36] - fraction - (exponent >> 1)
	distance2 |= 1
	if not distance2 >> 14:
		distance2 <<= 14
		shift += 7
	while not distance2 >> 28:
		distance2 <<= 2
		shift += 1
	speed4 = _root(distance2) * factor
	speed3 = speed4 if shift < 0 else speed4 >> shift if shift < 30 else 0
	value = speed3 - (acceleration >> 1)
	high = state[37]
	speed3 = acceleration if value < acceleration else high if value > high else value
	if exponent < 0 and size <= speed3 >> fraction - 14:
		speed3 = size << fraction - 14
	wanted = -speed3 if distance < 0 else speed3
	low = speed - change
	high = speed + change
	state[20] = (low if wanted < low else high if wanted > high else wanted) & 536870911
