# Generated from src/fpsin/drive/_drive.py, drive/_mailbox.py, drive/_profile.py. Do not edit.
from builtins import int
from ._common import _not_an_int

@micropython.viper
def _velocity(self) -> int:
	state = ptr32(self._state)
	rate = int(self._rate)
	if state[10] != ptr32(44 + int(state))[0]:
		return 0
	speed = state[37]
	fraction = state[38]
	if not fraction:
		fraction = -1
		while fraction != ptr32(80 + int(state))[0]:
			fraction = state[20]
			speed = 0 if state[18] & 2 and (not state[22]) else state[19]
	if not speed:
		return 0
	speed = (speed ^ 268435456) - 268435456
	size = 0 - speed if speed < 0 else speed
	size = (size >> 13) * rate + ((size & 8191) * rate >> 13)
	size = (size >> fraction - 14) + 1 >> 1
	return 0 - size if speed < 0 else size

@micropython.viper
def _angle(self) -> int:
	state = ptr32(self._state)
	return (state[14] if state[12] ^ ptr32(52 + int(state))[0] else state[16]) & 32767

@micropython.viper
def _busy(self) -> bool:
	state = ptr32(self._state)
	slots = self._slots
	count = state[10]
	latest = ptr32(slots[1])
	if latest[0] == count:
		return True
	return state[22] > 0 if state[11] == count else False

def _pointer(words, tick):
	@micropython.viper
	def point(angle: int):
		wrapped = angle & 1073741823 & 32767
		state = ptr32(words)
		ptr32(60 + int(state))[0] = wrapped | 32768
		ptr32(32 + int(state))[0] = 1
		seen = state[11]
		count = state[10]
		ptr32(40 + int(state))[0] = seen + (count - seen & 268435455) + 1 & 536870911
		ptr32(32 + int(state))[0] = 1
		place = state[14] if state[12] ^ ptr32(52 + int(state))[0] else state[16]
		where = place + (wrapped - place + 16384 & 32767) - 16384 & 536870911
		ptr32(56 + int(state))[0] = where
		seen = state[13]
		count = state[12]
		ptr32(48 + int(state))[0] = seen + (count - seen & 268435455) + 1 & 536870911
		ptr32(32 + int(state))[0] = 1
		value = state[17]
		laps = (value ^ 536870912) - 536870912
		ptr32(68 + int(state))[0] = laps + ((where >> 27) - laps + 1 & 3) - 1 & 1073741823
		ptr32(60 + int(state))[0] = 0
		ptr32(32 + int(state))[0] = 2
		tick(None)
	return point

@micropython.viper
def _begin(state: ptr32, command: ptr32):
	ptr32(148 + int(state))[0] = 0 if state[18] & 2 and (not state[22]) else state[19]
	ptr32(152 + int(state))[0] = state[20]
	kind = command[1]
	ticks = command[2]
	speed3 = state[19]
	speed2 = (speed3 ^ 268435456) - 268435456
	if not state[18] & 2:
		speed = speed2
	else:
		angle = state[29] >> 10
		z = angle & 16383
		if angle & 8192:
			z = 16384 - z
		if angle & 16384:
			z = 0 - z
		coarse = z * z >> 12
		fpsin15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
		share = 2 * fpsin15_ + (fpsin15_ + 8192 + (fpsin15_ >> 31) >> 14)
		value = state[31]
		speed4 = 4 * ((value >> 13) * share + ((value & 8191) * share >> 13) + 4 >> 3)
		smooth = 0 - speed4 if state[30] else speed4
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
	ptr32(80 + int(state))[0] = fraction - excess
	ptr32(84 + int(state))[0] = fine >> excess
	speed = speed5 >> excess
	change = 0
	carry = ticks >> 1
	if kind & 1:
		speed3 = command[3]
		change = (speed3 ^ 268435456) - 268435456 - speed
	elif kind & 2:
		ptr32(108 + int(state))[0] = command[5]
		ptr32(120 + int(state))[0] = command[6]
		ptr32(124 + int(state))[0] = command[3]
		ptr32(112 + int(state))[0] = 0
		ptr32(116 + int(state))[0] = 0
		change = 16777216
	elif kind & 4:
		lost = command[4] - ptr32(80 + int(state))[0]
		change = (command[3] - 1 >> lost) + 1
		ptr32(144 + int(state))[0] = (command[11] - 1 >> lost) + 1
		ptr32(128 + int(state))[0] = command[7]
		ptr32(132 + int(state))[0] = command[8]
		ptr32(136 + int(state))[0] = command[9]
		ptr32(140 + int(state))[0] = command[10]
		carry = state[26] % ticks
		if not speed and state[18] != 4:
			ptr32(84 + int(state))[0] = 1 << ptr32(80 + int(state))[0] - 1
	elif not kind:
		speed3 = command[3]
		speed = (speed3 ^ 268435456) - 268435456
	ptr32(72 + int(state))[0] = kind
	ptr32(76 + int(state))[0] = speed & 536870911
	ptr32(88 + int(state))[0] = ticks if kind else 0
	ptr32(92 + int(state))[0] = change // ticks & 536870911
	ptr32(96 + int(state))[0] = change % ticks
	ptr32(100 + int(state))[0] = ticks
	ptr32(104 + int(state))[0] = carry
	ptr32(152 + int(state))[0] = 0

@micropython.viper
def _collect(words, slots):
	state = ptr32(words)
	ptr32(32 + int(state))[0] = 0
	if state[15]:
		angle = state[15]
		seen = state[11]
		count2 = state[10]
		ptr32(40 + int(state))[0] = seen + (count2 - seen & 268435455) + 1 & 536870911
		ptr32(32 + int(state))[0] = 1
		place = state[14] if state[12] ^ ptr32(52 + int(state))[0] else state[16]
		where = place + (angle - place + 16384 & 32767) - 16384 & 536870911
		ptr32(56 + int(state))[0] = where
		seen = state[13]
		count2 = state[12]
		ptr32(48 + int(state))[0] = seen + (count2 - seen & 268435455) + 1 & 536870911
		ptr32(32 + int(state))[0] = 1
		value = state[17]
		laps = (value ^ 536870912) - 536870912
		ptr32(68 + int(state))[0] = laps + ((where >> 27) - laps + 1 & 3) - 1 & 1073741823
		ptr32(60 + int(state))[0] = 0
	instant, latest = slots
	holds = state[12]
	count = state[10]
	if count != ptr32(44 + int(state))[0]:
		ptr32(72 + int(state))[0] = 0
		ptr32(76 + int(state))[0] = 0
		ptr32(88 + int(state))[0] = 0
		ptr32(44 + int(state))[0] = count
	if holds != ptr32(52 + int(state))[0]:
		place2 = state[14]
		ptr32(64 + int(state))[0] = place2
		value = state[17]
		laps = (value ^ 536870912) - 536870912
		ptr32(68 + int(state))[0] = laps + ((place2 >> 27) - laps + 1 & 3) - 1 & 1073741823
		ptr32(84 + int(state))[0] = 0
		ptr32(52 + int(state))[0] = holds
	command = ptr32(instant)
	if command[0] == count:
		_begin(words, instant)
	command[0] = 536870912
	command = ptr32(latest)
	if command[0] == count:
		_begin(words, latest)
	command[0] = 536870912

@micropython.viper
def _move_on(change: int, state: ptr32):
	if state[22]:
		ptr32(88 + int(state))[0] = state[22] - 1
		progress = state[29] + change
		ptr32(116 + int(state))[0] = progress
		distance = state[27]
		angle2 = (progress >> 10 & 32767) + 8192
		z = angle2 & 16383
		if angle2 & 8192:
			z = 16384 - z
		if angle2 & 16384:
			z = 0 - z
		coarse = z * z >> 12
		height = 0 - (((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)) + 32767
		height_of_ = height + (height + 16384 >> 15)
		done = (distance >> 13) * height_of_ + ((distance & 8191) * height_of_ >> 13) + 4 >> 3
		angle2 = ((progress >> 10) + 1 & 32767) + 8192
		z = angle2 & 16383
		if angle2 & 8192:
			z = 16384 - z
		if angle2 & 16384:
			z = 0 - z
		coarse = z * z >> 12
		height = 0 - (((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)) + 32767
		height_of_2 = height + (height + 16384 >> 15)
		step = ((distance >> 13) * height_of_2 + ((distance & 8191) * height_of_2 >> 13) + 4 >> 3) - done
		done += step * (progress & 1023) >> 10
		step = done - ptr32(112 + int(state))[0]
		ptr32(112 + int(state))[0] = done
		eased_step_ = 0 - step if state[30] else step
		ptr32(76 + int(state))[0] = eased_step_ << 14 & 536870911
	else:
		ptr32(72 + int(state))[0] = 0
		ptr32(76 + int(state))[0] = 0
		ptr32(88 + int(state))[0] = 0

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
		ptr32(12 + int(state))[0] = 0 if integer_ < 0 else 65535 if integer_ > 65535 else integer_
	return scale
