# Generated from src/fpsin/drive/_drive.py, drive/_mailbox.py, drive/_profile.py, drive/_tick.py. Do not edit.
@micropython.viper
def _angle(self) -> int:
	state = ptr32(self._state)
	return (state[17] if state[15] ^ ptr32(64 + int(state))[0] else state[9]) & 32767

@micropython.viper
def _busy(self) -> bool:
	state = ptr32(self._state)
	slots = self._slots
	count = state[13]
	latest = ptr32(slots[1])
	if latest[0] == count:
		return True
	return state[23] > 0 if state[14] == count else False

def _pointer(words, tick):
	@micropython.viper
	def point(angle: int):
		wrapped = angle & 1073741823 & 32767
		state = ptr32(words)
		ptr32(72 + int(state))[0] = wrapped | 32768
		ptr32(44 + int(state))[0] = 1
		seen = state[14]
		ptr32(52 + int(state))[0] = seen + (ptr32(52 + int(state))[0] - seen & 268435455) + 1 & 536870911
		ptr32(44 + int(state))[0] = 1
		place = state[17] if state[15] ^ ptr32(64 + int(state))[0] else state[9]
		where = place + (wrapped - place + 16384 & 32767) - 16384 & 536870911
		ptr32(68 + int(state))[0] = where
		seen = state[16]
		ptr32(60 + int(state))[0] = seen + (ptr32(60 + int(state))[0] - seen & 268435455) + 1 & 536870911
		ptr32(44 + int(state))[0] = 1
		value = state[10]
		laps = (value ^ 536870912) - 536870912
		ptr32(40 + int(state))[0] = laps + ((where >> 27) - laps + 1 & 3) - 1 & 1073741823
		ptr32(72 + int(state))[0] = 0
		ptr32(44 + int(state))[0] = 2
		tick(None)
	return point

@micropython.viper
def _begin(state: ptr32, command: ptr32):
	kind = command[1]
	ticks = command[2]
	speed3 = state[20]
	speed2 = (speed3 ^ 268435456) - 268435456
	if state[19] != 2:
		speed = speed2
	else:
		angle = state[30] >> 10
		z = angle & 16383
		if angle & 8192:
			z = 16384 - z
		if angle & 16384:
			z = 0 - z
		coarse = z * z >> 12
		fpsin15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
		share = 2 * fpsin15_ + (fpsin15_ + 8192 + (fpsin15_ >> 31) >> 14)
		value = state[32]
		speed4 = 4 * ((value >> 13) * share + ((value & 8191) * share >> 13) + 4 >> 3)
		smooth = 0 - speed4 if state[31] else speed4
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
	ptr32(84 + int(state))[0] = fraction - excess
	ptr32(88 + int(state))[0] = fine >> excess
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
		ptr32(112 + int(state))[0] = command[5]
		ptr32(124 + int(state))[0] = command[6]
		ptr32(128 + int(state))[0] = command[3]
		ptr32(116 + int(state))[0] = 0
		ptr32(120 + int(state))[0] = 0
		change = 16777216
	else:
		change = (command[3] - 1 >> ptr32(16 + int(command))[0] - ptr32(84 + int(state))[0]) + 1
		ptr32(132 + int(state))[0] = command[5]
		ptr32(136 + int(state))[0] = command[6]
		ptr32(140 + int(state))[0] = command[7]
		ptr32(144 + int(state))[0] = command[8]
		ptr32(148 + int(state))[0] = change
		carry = state[27] % ticks
		if not speed and state[19] != 3:
			ptr32(88 + int(state))[0] = 1 << ptr32(84 + int(state))[0] - 1
	ptr32(76 + int(state))[0] = kind
	ptr32(80 + int(state))[0] = speed & 536870911
	ptr32(92 + int(state))[0] = ticks if kind else 0
	ptr32(96 + int(state))[0] = change // ticks & 536870911
	ptr32(100 + int(state))[0] = change % ticks
	ptr32(104 + int(state))[0] = ticks
	ptr32(108 + int(state))[0] = carry

@micropython.viper
def _collect(words, slots):
	state = ptr32(words)
	ptr32(44 + int(state))[0] = 0
	if state[18]:
		angle = state[18]
		seen = state[14]
		ptr32(52 + int(state))[0] = seen + (ptr32(52 + int(state))[0] - seen & 268435455) + 1 & 536870911
		ptr32(44 + int(state))[0] = 1
		place = state[17] if state[15] ^ ptr32(64 + int(state))[0] else state[9]
		where = place + (angle - place + 16384 & 32767) - 16384 & 536870911
		ptr32(68 + int(state))[0] = where
		seen = state[16]
		ptr32(60 + int(state))[0] = seen + (ptr32(60 + int(state))[0] - seen & 268435455) + 1 & 536870911
		ptr32(44 + int(state))[0] = 1
		value = state[10]
		laps = (value ^ 536870912) - 536870912
		ptr32(40 + int(state))[0] = laps + ((where >> 27) - laps + 1 & 3) - 1 & 1073741823
		ptr32(72 + int(state))[0] = 0
	instant, latest = slots
	holds = state[15]
	count = state[13]
	if count != ptr32(56 + int(state))[0]:
		ptr32(76 + int(state))[0] = 0
		ptr32(80 + int(state))[0] = 0
		ptr32(92 + int(state))[0] = 0
		ptr32(56 + int(state))[0] = count
	if holds != ptr32(64 + int(state))[0]:
		place2 = state[17]
		ptr32(36 + int(state))[0] = place2
		value = state[10]
		laps = (value ^ 536870912) - 536870912
		ptr32(40 + int(state))[0] = laps + ((place2 >> 27) - laps + 1 & 3) - 1 & 1073741823
		ptr32(88 + int(state))[0] = 0
		ptr32(64 + int(state))[0] = holds
	command = ptr32(instant)
	if command[0] == count:
		_begin(words, instant)
	command[0] = 536870912
	command = ptr32(latest)
	if command[0] == count:
		_begin(words, latest)
	command[0] = 536870912

@micropython.viper
def _ease_on(change: int, state: ptr32):
	if state[23]:
		ptr32(92 + int(state))[0] = state[23] - 1
		progress = state[30] + change
		ptr32(120 + int(state))[0] = progress
		distance = state[28]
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
		done += (((distance >> 13) * height_of_2 + ((distance & 8191) * height_of_2 >> 13) + 4 >> 3) - done) * (progress & 1023) >> 10
		step = done - ptr32(116 + int(state))[0]
		ptr32(116 + int(state))[0] = done
		eased_step_ = 0 - step if state[31] else step
		ptr32(80 + int(state))[0] = eased_step_ << 14 & 536870911
	else:
		ptr32(76 + int(state))[0] = 0
		ptr32(80 + int(state))[0] = 0
		ptr32(92 + int(state))[0] = 0
