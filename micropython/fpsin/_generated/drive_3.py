# Generated from drive/_mailbox.py, drive/_profile.py by `make generate`. Do not edit.


@micropython.viper
def begin(state: ptr32, command: ptr32):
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
        begin(words, instant)
    command[0] = 536870912
    command = ptr32(latest)
    if command[0] == count:
        begin(words, latest)
    command[0] = 536870912

@micropython.viper
def _approach(distance2: int, state: ptr32):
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
