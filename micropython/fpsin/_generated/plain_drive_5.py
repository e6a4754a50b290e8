# Generated from drive/_approach.py, drive/_braking.py, drive/_mailbox.py, drive/_odometer.py, drive/_profile.py by `make generate`. Do not edit.
from fpsin._generated.plain_drive_1 import _root, laps_at, signed
from fpsin._generated.plain_drive_2 import _rest_at, count_laps
from fpsin._generated.plain_drive_4 import _set_fraction, _signed, _take_over, aim, begin_easing, clamp

def begin(state, command):
    kind = command[1]
    ticks = command[2]
    speed = _take_over(state, kind)
    speed = _set_fraction(state, speed, command[4])
    change = 0
    carry = ticks >> 1
    if kind == 0:
        speed = _signed(command[3])
    elif kind == 1:
        change = _signed(command[3]) - speed
    elif kind == 2:
        begin_easing(state, command)
        change = 16777216
    else:
        change = (command[3] - 1 >> command[4] - state[21]) + 1
        aim(state, command, change)
        carry = state[27] % ticks
        if not speed and state[19] != 3:
            state[22] = 1 << state[21] - 1
    state[19] = kind
    state[20] = speed & 536870911
    state[23] = ticks if kind else 0
    state[24] = change // ticks & 536870911
    state[25] = change % ticks
    state[26] = ticks
    state[27] = carry

def _begin_once(words, posted, count):
    command = posted
    if command[0] == count:
        begin(words, posted)
    command[0] = 536870912

def set_reading(state, place):
    state[9] = place
    count_laps(state, place)

def come_to_rest(state):
    state[19] = 0
    state[20] = 0
    state[23] = 0

def drop_fraction(state):
    state[22] = 0

def _collect(words, slots):
    state = words
    state[11] = 0
    if state[18]:
        _rest_at(state, state[18])
    instant, latest = slots
    holds = state[15]
    count = state[13]
    if count != state[14]:
        come_to_rest(state)
        state[14] = count
    if holds != state[16]:
        set_reading(state, state[17])
        drop_fraction(state)
        state[16] = holds
    _begin_once(words, instant, count)
    _begin_once(words, latest, count)

def turn(state, step):
    before = state[9]
    place = before + step & 536870911
    state[9] = place
    if (place ^ before) >> 27:
        count_laps(state, place)

def _laps_to_go(state):
    laps = laps_at(state, state[9])
    return signed(state[34]) - laps

def on_target(state):
    if state[33] - (state[9] & 134217727):
        return False
    return _laps_to_go(state) == 0

def stopping_speed(distance, factor, shift):
    distance |= 1
    if not distance >> 14:
        distance <<= 14
        shift += 7
    while not distance >> 28:
        distance <<= 2
        shift += 1
    speed = _root(distance) * factor
    return speed if shift < 0 else speed >> shift if shift < 30 else 0

def wanted_speed(state, fine, fraction, acceleration):
    laps = _laps_to_go(state)
    distance = state[33] - (state[9] & 134217727)
    exponent = 0
    if laps + 2 >> 2:
        distance = (clamp(laps, -16384, 16384) << 13) + (distance >> 14)
        exponent = 14
    else:
        distance += laps << 27
        if not distance + 16384 >> 15:
            distance = (distance << 14) + 8192 - (fine >> fraction - 14)
            exponent = -14
    size = -distance if distance < 0 else distance
    speed = stopping_speed(size, state[35], state[36] - fraction - (exponent >> 1))
    speed = clamp(speed - (acceleration >> 1), acceleration, state[37])
    if exponent < 0 and size <= speed >> fraction - 14:
        speed = size << fraction - 14
    return -speed if distance < 0 else speed
