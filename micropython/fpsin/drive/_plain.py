# Generated from src/fpsin/drive/_tick.py. Do not edit.
from fpsin.drive._common import _integer, _laps_at, _write_zeros
from fpsin.drive._plain_1 import _portion, _write_bridge, fpcos15, fpsin15
from fpsin.drive._plain_2 import _approach_on, _collect, _ease_on

def _tick(words, slots, writers, fail, has_phases):
	try:
		if words[5]:
			if words[11] & 2:
				words[11] = 1
			elif not words[12]:
				words[12] = 1
				if words[11]:
					_collect(words, slots)
				kind = words[19]
				if kind:
					change2 = words[24]
					carry = words[27] + words[25]
					if carry >= words[26]:
						carry -= words[26]
						change2 += 1
					words[27] = carry
					if kind == 1:
						words[20] = words[20] + change2 & 536870911
						words[23] = words[23] - 1
						if not words[23]:
							words[19] = 0
					elif kind == 2:
						_ease_on(change2, words)
					else:
						_approach_on(change2, words)
				speed = words[20]
				fine = (speed ^ 268435456) - 268435456 + words[22]
				fraction = words[21]
				step = fine >> fraction
				words[22] = fine - (step << fraction)
				before = words[9]
				place = before + step & 536870911
				words[9] = place
				if (place ^ before) >> 27:
					words[10] = _laps_at(words, place) & 1073741823
				words[12] = 0
		angle = (words[17] if words[15] ^ words[16] else words[9]) & 32767
		interrupting2 = words[6]
		if not interrupting2:
			words[7] = angle
			words[6] = 1
		if words[5]:
			if has_phases:
				level = words[4]
				angle2 = words[7]
				q = (level & 32767) - 8192
				d = (level >> 15) - 8192
				sine = fpsin15(angle2)
				cosine = fpcos15(angle2)
				alpha = d * cosine - q * sine + 2048 >> 12
				spread = (d * sine + q * cosine + 2048 >> 12) * 7094 + 4096 >> 13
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
				words[0] = a
				words[1] = b
				words[2] = c
				a2, b2, c2 = writers
				a2(words[0] * words[6])
				b2(words[1] * words[6])
				c2(words[2] * words[6])
				if not words[6]:
					_write_zeros(writers)
			else:
				amplitude = words[4]
				angle3 = words[7]
				idle = words[8]
				sine2 = fpsin15(angle3 + 8192 & 16383)
				coil_duty_ = _portion(amplitude, 2 * (sine2 + (sine2 >> 14)))
				words[0] = coil_duty_ ^ idle
				sine2 = fpsin15(angle3 & 16383)
				coil_duty_2 = _portion(amplitude, 2 * (sine2 + (sine2 >> 14)))
				words[1] = coil_duty_2 ^ idle
				a_plus, a_minus, b_plus, b_minus = writers
				if words[7] + 8192 & 16384:
					_write_bridge(words, 0, a_minus, a_plus)
				else:
					_write_bridge(words, 0, a_plus, a_minus)
				if not words[6]:
					_write_zeros(writers)
				if words[7] & 16384:
					_write_bridge(words, 1, b_minus, b_plus)
				else:
					_write_bridge(words, 1, b_plus, b_minus)
				if not words[6]:
					_write_zeros(writers)
		if not interrupting2:
			words[6] = 0
	except BaseException as error:
		fail(error)
		raise error

def _coil_ticker(words, slots, writers, fail):
	def tick(timer):
		return _tick(words, slots, writers, fail, False)
	return tick

def _amplitude_scaler(words):
	def scale(amplitude):
		state = words
		value = _integer('amplitude', amplitude)
		state[4] = 0 if value < 0 else 65535 if value > 65535 else value
	return scale

def _phase_ticker(words, slots, writers, fail):
	def tick(timer):
		return _tick(words, slots, writers, fail, True)
	return tick

def _voltage_scaler(words):
	def scale(q, d):
		state = words
		value = _integer('q', q)
		torque = -8192 if value < -8192 else 8192 if value > 8192 else value
		value = _integer('d', d)
		state[4] = (-8192 if value < -8192 else 8192 if value > 8192 else value) + 8192 << 15 | torque + 8192
	return scale
