# Generated from src/fpsin/drive/_profile.py, drive/_tick.py. Do not edit.
from builtins import int
from fpsin.drive._common import _not_an_int, _write_zeros
from fpsin.drive._viper_1 import _collect, _ease_on
_caught = None

@micropython.viper
def _approach_on(distance2: int, state: ptr32):
	change = distance2
	speed2 = state[20]
	speed = (speed2 ^ 268435456) - 268435456
	acceleration = state[24] + 1
	if speed >= 0 - acceleration and speed <= acceleration:
		if state[33] - (ptr32(36 + int(state))[0] & 134217727):
			on_target_ = False
		else:
			place = state[9]
			value = state[10]
			laps2 = (value ^ 536870912) - 536870912
			laps = laps2 + ((place >> 27) - laps2 + 1 & 3) - 1
			value = state[34]
			on_target_ = (value ^ 536870912) - 536870912 - laps == 0
		if on_target_:
			ptr32(76 + int(state))[0] = 0
			ptr32(80 + int(state))[0] = 0
			ptr32(92 + int(state))[0] = 0
			return
	fine = state[22]
	fraction = state[21]
	place = state[9]
	value = state[10]
	laps2 = (value ^ 536870912) - 536870912
	laps = laps2 + ((place >> 27) - laps2 + 1 & 3) - 1
	value = state[34]
	laps3 = (value ^ 536870912) - 536870912 - laps
	distance = state[33] - (ptr32(36 + int(state))[0] & 134217727)
	exponent = 0
	if laps3 + 2 >> 2:
		distance = ((-16384 if laps3 < -16384 else 16384 if laps3 > 16384 else laps3) << 13) + (distance >> 14)
		exponent = 14
	else:
		distance += laps3 << 27
		if not distance + 16384 >> 15:
			distance = (distance << 14) + 8192 - (fine >> fraction - 14)
			exponent = -14
	size = 0 - distance if distance < 0 else distance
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
	guess = 11264 + (11 * (distance2 >> 15) >> 4)
	speed4 = (guess + distance2 // guess >> 1) * factor
	speed3 = speed4 if shift < 0 else speed4 >> shift if shift < 30 else 0
	value2 = speed3 - (acceleration >> 1)
	high = state[37]
	speed3 = acceleration if value2 < acceleration else high if value2 > high else value2
	if exponent < 0 and size <= speed3 >> fraction - 14:
		speed3 = size << fraction - 14
	wanted = 0 - speed3 if distance < 0 else speed3
	low = speed - change
	high = speed + change
	ptr32(80 + int(state))[0] = (low if wanted < low else high if wanted > high else wanted) & 536870911

def _coil_ticker(words, slots, writers, fail):
	@micropython.viper
	def tick(timer):
		global _caught
		state = ptr32(words)
		if state[5]:
			if state[11] & 2:
				ptr32(44 + int(state))[0] = 1
			elif not state[12]:
				ptr32(48 + int(state))[0] = 1
				if state[11]:
					_collect(words, slots)
				kind = state[19]
				if kind:
					change2 = state[24]
					carry = state[27] + ptr32(100 + int(state))[0]
					if carry >= ptr32(104 + int(state))[0]:
						carry -= ptr32(104 + int(state))[0]
						change2 += 1
					ptr32(108 + int(state))[0] = carry
					if kind == 1:
						ptr32(80 + int(state))[0] = state[20] + change2 & 536870911
						ptr32(92 + int(state))[0] = state[23] - 1
						if not state[23]:
							ptr32(76 + int(state))[0] = 0
					elif kind == 2:
						_ease_on(change2, words)
					else:
						_approach_on(change2, words)
				speed = state[20]
				fine = (speed ^ 268435456) - 268435456 + ptr32(88 + int(state))[0]
				fraction = state[21]
				step = fine >> fraction
				ptr32(88 + int(state))[0] = fine - (step << fraction)
				before = state[9]
				place = before + step & 536870911
				ptr32(36 + int(state))[0] = place
				if (place ^ before) >> 27:
					value = state[10]
					laps = (value ^ 536870912) - 536870912
					ptr32(40 + int(state))[0] = laps + ((place >> 27) - laps + 1 & 3) - 1 & 1073741823
				ptr32(48 + int(state))[0] = 0
		angle = (state[17] if state[15] ^ ptr32(64 + int(state))[0] else state[9]) & 32767
		interrupting2 = state[6]
		if not interrupting2:
			ptr32(28 + int(state))[0] = angle
			ptr32(24 + int(state))[0] = 1
		if state[5]:
			amplitude = state[4]
			angle4 = state[7]
			idle = state[8]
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
				if state[7] + 8192 & 16384:
					if state[8]:
						a_plus(65535 * ptr32(24 + int(state))[0])
					else:
						a_plus(0)
					a_minus(state[0] * ptr32(24 + int(state))[0])
				else:
					if state[8]:
						a_minus(65535 * ptr32(24 + int(state))[0])
					else:
						a_minus(0)
					a_plus(state[0] * ptr32(24 + int(state))[0])
				if not state[6]:
					_write_zeros(writers)
				if state[7] & 16384:
					if state[8]:
						b_plus(65535 * ptr32(24 + int(state))[0])
					else:
						b_plus(0)
					b_minus(ptr32(4 + int(state))[0] * ptr32(24 + int(state))[0])
				else:
					if state[8]:
						b_minus(65535 * ptr32(24 + int(state))[0])
					else:
						b_minus(0)
					b_plus(ptr32(4 + int(state))[0] * ptr32(24 + int(state))[0])
				if not state[6]:
					_write_zeros(writers)
			except BaseException as _caught:
				error = _caught
				fail(error)
				raise error
		if not interrupting2:
			ptr32(24 + int(state))[0] = 0
		return
	return tick

def _amplitude_scaler(words):
	@micropython.viper
	def scale(amplitude):
		state = ptr32(words)
		try:
			number = int(amplitude)
		except TypeError:
			raise _not_an_int('amplitude')
		low, high = (-536870912, 536870912)
		integer_ = -536870912 if amplitude < low else 536870912 if amplitude > high else number
		ptr32(16 + int(state))[0] = 0 if integer_ < 0 else 65535 if integer_ > 65535 else integer_
	return scale
