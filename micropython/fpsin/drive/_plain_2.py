# Generated from src/fpsin/drive/_mailbox.py, drive/_profile.py. Do not edit.
from ._plain_1 import _come_to_rest, _portion, _rest_at, _set_reading, fpsin15

def _begin(state, command):
	state[37] = 0 if state[18] & 2 and (not state[22]) else state[19]
	state[38] = state[20]
	kind = command[1]
	ticks = command[2]
	speed3 = state[19]
	speed2 = (speed3 ^ 268435456) - 268435456
	if not state[18] & 2:
		speed = speed2
	else:
		level = fpsin15(state[29] >> 10)
		speed4 = 4 * _portion(state[31], 2 * level + (level + 8192 + (level >> 31) >> 14))
		smooth = -speed4 if state[30] else speed4
		if kind & 4 and state[22]:
			low = speed2 - 16384
			high = speed2 + 16384
			speed = low if smooth < low else high if smooth > high else smooth
		else:
			speed = smooth
	speed5 = speed
	most = command[4]
	fraction = state[20]
	fine = state[21]
	while fraction < most and speed5 >= -67108864 and (speed5 <= 67108864):
		speed5 <<= 1
		fine <<= 1
		fraction += 1
	excess = fraction - most if fraction > most else 0
	state[20] = fraction - excess
	state[21] = fine >> excess
	speed = speed5 >> excess
	change = 0
	carry = ticks >> 1
	if kind & 1:
		speed3 = command[3]
		change = (speed3 ^ 268435456) - 268435456 - speed
	elif kind & 2:
		state[27] = command[5]
		state[30] = command[6]
		state[31] = command[3]
		state[28] = 0
		state[29] = 0
		change = 16777216
	elif kind & 4:
		lost = command[4] - state[20]
		change = (command[3] - 1 >> lost) + 1
		state[36] = (command[11] - 1 >> lost) + 1
		state[32] = command[7]
		state[33] = command[8]
		state[34] = command[9]
		state[35] = command[10]
		carry = state[26] % ticks
		if not speed and state[18] != 4:
			state[21] = 1 << state[20] - 1
	elif not kind:
		speed3 = command[3]
		speed = (speed3 ^ 268435456) - 268435456
	state[18] = kind
	state[19] = speed & 536870911
	state[22] = ticks if kind else 0
	state[23] = change // ticks & 536870911
	state[24] = change % ticks
	state[25] = ticks
	state[26] = carry
	state[38] = 0

def _begin_once(words, posted, count):
	command = posted
	if command[0] == count:
		_begin(words, posted)
	command[0] = 536870912

def _collect(words, slots):
	state = words
	state[8] = 0
	if state[15]:
		_rest_at(state, state[15])
	instant, latest = slots
	holds = state[12]
	count = state[10]
	if count != state[11]:
		_come_to_rest(state)
		state[11] = count
	if holds != state[13]:
		_set_reading(state, state[14])
		state[21] = 0
		state[13] = holds
	_begin_once(words, instant, count)
	_begin_once(words, latest, count)
