# Generated from src/fpsin/drive/_profile.py. Do not edit.
from ._common import _laps_at, _root
from ._plain_1 import _come_to_rest

def _approach_on(change, state):
	speed2 = state[19]
	speed = (speed2 ^ 268435456) - 268435456
	acceleration = state[23] + 1
	laps = _laps_at(state, state[16])
	value = state[33]
	laps = (value ^ 536870912) - 536870912 - laps
	units = state[32] - (state[16] & 134217727)
	if not (laps | units and state[36]) and speed >= -acceleration and (speed <= acceleration):
		_come_to_rest(state)
	else:
		distance = units
		fraction = state[20]
		exponent = 0
		if laps + 2 >> 2:
			distance = ((-16384 if laps < -16384 else 16384 if laps > 16384 else laps) << 13) + (distance >> 14)
			exponent = 14
		else:
			distance += laps << 27
			if not distance + 16384 >> 15:
				distance = (distance << 14) + 8192 - (state[21] >> fraction - 14)
				exponent = -14
		size = -distance if distance < 0 else distance
		speed3 = state[36]
		if speed3 >= state[23]:
			distance2 = size
			factor = state[34]
			shift = state[35]
			shift -= fraction + (exponent >> 1)
			distance2 |= 1
			if not distance2 >> 14:
				distance2 <<= 14
				shift += 7
			while not distance2 >> 28:
				distance2 <<= 2
				shift += 1
			speed4 = _root(distance2) * factor
			speed3 = speed4 if shift < 0 else speed4 >> shift if shift < 30 else 0
			value2 = speed3 - (acceleration >> 1)
			high = state[36]
			speed3 = acceleration if value2 < acceleration else high if value2 > high else value2
		if exponent < 0 and size <= speed3 >> fraction - 14:
			speed3 = size << fraction - 14
		wanted = -speed3 if distance < 0 else speed3
		low = speed - change
		high = speed + change
		state[19] = (low if wanted < low else high if wanted > high else wanted) & 536870911
