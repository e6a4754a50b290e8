# Generated from src/fpsin/drive/_drive.py. Do not edit.
from ._common import _laps_at, _write_zeros
from ._plain_1 import _move_on, _portion, _write_bridge, fpcos15, fpsin15
from ._plain_2 import _collect
from ._plain_3 import _approach_on

def _tick(words, slots, writers, fail, has_phases):
	try:
		if words[4]:
			if words[8] & 2:
				words[8] = 1
			elif not words[9]:
				words[9] = 1
				if words[8]:
					_collect(words, slots)
				kind = words[18]
				if kind:
					change2 = words[23]
					carry = words[26] + words[24]
					if carry >= words[25]:
						carry -= words[25]
						change2 += 1
					words[26] = carry
					change = change2
					if kind & 1:
						words[19] = words[19] + change & 536870911
						words[22] = words[22] - 1
						if not words[22]:
							words[18] = 0
					elif kind & 2:
						_move_on(change, words)
					elif kind & 4:
						_approach_on(change, words)
				speed = words[19]
				fine = (speed ^ 268435456) - 268435456 + words[21]
				fraction = words[20]
				step = fine >> fraction
				words[21] = fine - (step << fraction)
				next_step_ = step
				before = words[16]
				place = before + next_step_ & 536870911
				words[16] = place
				if (place ^ before) >> 27:
					words[17] = _laps_at(words, place) & 1073741823
				words[9] = 0
		angle = words[14] if words[12] ^ words[13] else words[16]
		interrupting2 = words[5]
		if not interrupting2:
			words[6] = angle
			words[5] = 1
		interrupting = interrupting2
		if words[4]:
			if has_phases:
				level = words[3]
				angle2 = words[6]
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
				a2(words[0] * words[5])
				b2(words[1] * words[5])
				c2(words[2] * words[5])
				if not words[5]:
					_write_zeros(writers, 1)
			else:
				amplitude = words[3]
				angle3 = words[6]
				idle = words[7]
				sine2 = fpsin15(angle3 + 8192 & 16383)
				coil_duty_ = _portion(amplitude, 2 * (sine2 + (sine2 >> 14)))
				words[0] = coil_duty_ ^ idle
				sine2 = fpsin15(angle3 & 16383)
				coil_duty_2 = _portion(amplitude, 2 * (sine2 + (sine2 >> 14)))
				words[1] = coil_duty_2 ^ idle
				a_plus, a_minus, b_plus, b_minus = writers
				if words[6] + 8192 & 16384:
					_write_bridge(words, words[0], a_minus, a_plus)
				else:
					_write_bridge(words, words[0], a_plus, a_minus)
				if not words[5]:
					_write_zeros(writers, 1)
				if words[6] & 16384:
					_write_bridge(words, words[1], b_minus, b_plus)
				else:
					_write_bridge(words, words[1], b_plus, b_minus)
				if not words[5]:
					_write_zeros(writers, 1)
		if not interrupting:
			words[5] = 0
	except BaseException as error:
		fail(error)
		raise error

def _coil_ticker(words, slots, writers, fail):
	def tick(timer):
		return _tick(words, slots, writers, fail, False)
	return tick

def _phase_ticker(words, slots, writers, fail):
	def tick(timer):
		return _tick(words, slots, writers, fail, True)
	return tick
