# Generated from src/fpsin/drive/_drive.py, drive/_profile.py. Do not edit.
from builtins import int
from ._common import _not_an_int, _write_zeros
from ._viper_1 import _collect, _move_on
_caught = None

@micropython.viper
def _approach_on(laps: int, state: ptr32):
	change = laps
	speed2 = state[19]
	speed = (speed2 ^ 268435456) - 268435456
	acceleration = state[23] + 1
	place = state[16]
	value = state[17]
	laps2 = (value ^ 536870912) - 536870912
	laps = laps2 + ((place >> 27) - laps2 + 1 & 3) - 1
	value = state[33]
	laps = (value ^ 536870912) - 536870912 - laps
	units = state[32] - (ptr32(64 + int(state))[0] & 134217727)
	if not (laps | units and state[36]) and speed >= 0 - acceleration and (speed <= acceleration):
		ptr32(72 + int(state))[0] = 0
		ptr32(76 + int(state))[0] = 0
		ptr32(88 + int(state))[0] = 0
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
				distance = (distance << 14) + 8192 - (ptr32(84 + int(state))[0] >> fraction - 14)
				exponent = -14
		size = 0 - distance if distance < 0 else distance
		speed3 = state[36]
		if speed3 >= ptr32(92 + int(state))[0]:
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
			guess = 11264 + (11 * (distance2 >> 15) >> 4)
			speed4 = (guess + distance2 // guess >> 1) * factor
			speed3 = speed4 if shift < 0 else speed4 >> shift if shift < 30 else 0
			value2 = speed3 - (acceleration >> 1)
			high = state[36]
			speed3 = acceleration if value2 < acceleration else high if value2 > high else value2
		if exponent < 0 and size <= speed3 >> fraction - 14:
			speed3 = size << fraction - 14
		wanted = 0 - speed3 if distance < 0 else speed3
		low = speed - change
		high = speed + change
		ptr32(76 + int(state))[0] = (low if wanted < low else high if wanted > high else wanted) & 536870911

def _coil_ticker(words, slots, writers, fail):
	@micropython.viper
	def tick(timer):
		global _caught
		state = ptr32(words)
		if state[4]:
			if state[8] & 2:
				ptr32(32 + int(state))[0] = 1
			elif not state[9]:
				ptr32(36 + int(state))[0] = 1
				if state[8]:
					_collect(words, slots)
				kind = state[18]
				if kind:
					change2 = state[23]
					carry = state[26] + ptr32(96 + int(state))[0]
					if carry >= ptr32(100 + int(state))[0]:
						carry -= ptr32(100 + int(state))[0]
						change2 += 1
					ptr32(104 + int(state))[0] = carry
					change = change2
					if kind & 1:
						ptr32(76 + int(state))[0] = state[19] + change & 536870911
						ptr32(88 + int(state))[0] = state[22] - 1
						if not state[22]:
							ptr32(72 + int(state))[0] = 0
					elif kind & 2:
						_move_on(change, words)
					elif kind & 4:
						_approach_on(change, words)
				speed = state[19]
				fine = (speed ^ 268435456) - 268435456 + ptr32(84 + int(state))[0]
				fraction = state[20]
				step = fine >> fraction
				ptr32(84 + int(state))[0] = fine - (step << fraction)
				next_step_ = step
				before = state[16]
				place = before + next_step_ & 536870911
				ptr32(64 + int(state))[0] = place
				if (place ^ before) >> 27:
					value = state[17]
					laps = (value ^ 536870912) - 536870912
					ptr32(68 + int(state))[0] = laps + ((place >> 27) - laps + 1 & 3) - 1 & 1073741823
				ptr32(36 + int(state))[0] = 0
		angle = state[14] if state[12] ^ ptr32(52 + int(state))[0] else state[16]
		interrupting2 = state[5]
		if not interrupting2:
			ptr32(24 + int(state))[0] = angle
			ptr32(20 + int(state))[0] = 1
		interrupting = interrupting2
		if state[4]:
			amplitude = state[3]
			angle4 = state[6]
			idle = state[7]
			angle3 = angle4 + 8192 & 16383
			z = angle3 & 16383
			if angle3 & 8192:
				z = 16384 - z
			if angle3 & 16384:
				z = 0 - z
			coarse = z * z >> 12
			fpsin15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
			share = 2 * (fpsin15_ + (fpsin15_ >> 14))
			state[0] = (amplitude >> 13) * share + ((amplitude & 8191) * share >> 13) + 4 >> 3 ^ idle
			angle3 = angle4 & 16383
			z = angle3 & 16383
			if angle3 & 8192:
				z = 16384 - z
			if angle3 & 16384:
				z = 0 - z
			coarse = z * z >> 12
			fpsin15_2 = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
			share = 2 * (fpsin15_2 + (fpsin15_2 >> 14))
			ptr32(4 + int(state))[0] = (amplitude >> 13) * share + ((amplitude & 8191) * share >> 13) + 4 >> 3 ^ idle
			try:
				a_plus, a_minus, b_plus, b_minus = writers
				if state[6] + 8192 & 16384:
					duty = state[0]
					if state[7]:
						a_plus(65535 * ptr32(20 + int(state))[0])
					else:
						a_plus(0)
					a_minus(duty * ptr32(20 + int(state))[0])
				else:
					duty = state[0]
					if state[7]:
						a_minus(65535 * ptr32(20 + int(state))[0])
					else:
						a_minus(0)
					a_plus(duty * ptr32(20 + int(state))[0])
				if not state[5]:
					_write_zeros(writers, 1)
				if state[6] & 16384:
					duty = state[1]
					if state[7]:
						b_plus(65535 * ptr32(20 + int(state))[0])
					else:
						b_plus(0)
					b_minus(duty * ptr32(20 + int(state))[0])
				else:
					duty = state[1]
					if state[7]:
						b_minus(65535 * ptr32(20 + int(state))[0])
					else:
						b_minus(0)
					b_plus(duty * ptr32(20 + int(state))[0])
				if not state[5]:
					_write_zeros(writers, 1)
			except BaseException as _caught:
				error = _caught
				fail(error)
				raise error
		if not interrupting:
			ptr32(20 + int(state))[0] = 0
		return
	return tick

def _voltage_scaler(words):
	@micropython.viper
	def scale(q, d):
		state = ptr32(words)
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
		integer_2 = -536870912 if d < low else 536870912 if d > high else number
		ptr32(12 + int(state))[0] = (-8192 if integer_2 < -8192 else 8192 if integer_2 > 8192 else integer_2) + 8192 << 15 | torque + 8192
	return scale
