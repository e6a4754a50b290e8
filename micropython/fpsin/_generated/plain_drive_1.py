# Generated from _shared/check.py, _shared/fixed.py, drive/_braking.py, drive/_commands.py, drive/_drive.py, drive/_mailbox.py, drive/_modulator.py, drive/_odometer.py by `make generate`. Do not edit.
from array import array
from builtins import isinstance
from fpsin._backend import LONG_INTS, small

INTS = (int, bool)

def not_an_int(name):
    return TypeError(name + ' must be an int')

def integer(name, value):
    if isinstance(value, INTS):
        return small(value) if LONG_INTS else value
    raise not_an_int(name)

def out_of_range(name, low, high):
    return ValueError(name + ' must be in ' + str(low) + '..' + str(high))

def within(name, value, low, high):
    number = integer(name, value)
    if number < low or number > high:
        raise out_of_range(name, low, high)
    return number

def bit_length(value):
    return len(bin(value)) - 2

def _root(mantissa):
    guess = 11264 + (11 * (mantissa >> 15) >> 4)
    return guess + mantissa // guess >> 1

def braking_curve(speed, ticks):
    square = (63 * speed << 60) // (32 * ticks)
    excess = (bit_length(square) - 29) // 2
    return (_root(square >> 2 * excess) >> 1, 29 - excess)

def approach(target, top, ticks):
    excess = max(bit_length(top - 1) - 27, 0)
    factor, shift = braking_curve(top, ticks)
    goal = (target & 134217727, target >> 27 & 1073741823, factor, shift + 14)
    return array('i', (0, 3, ticks, top >> excess, 28 - excess) + goal)

def ease(angle, ticks):
    distance = abs(angle)
    peak = (distance << 14) * 245850922 // (156513558 * ticks)
    if peak >= 134217728:
        raise ValueError('the move would pass rate / 4 turns a second: give it more ms')
    return array('i', (0, 2, ticks, peak >> 2, 14, distance, angle < 0))

def ramp(speed, ticks):
    return array('i', (0, 1 if ticks else 0, ticks or 1, speed & 536870911, 14))

def _position(value):
    return within('position', value, -1073741823 - 1, 1073741823)

def abandon_tick(state):
    state[12] = 0

def _count(state, item):
    seen = state[item + 1]
    state[item] = seen + (state[item] - seen & 268435455) + 1 & 536870911
    state[11] = 1

def _hold(state, where):
    state[17] = where
    _count(state, 15)

def halt(state):
    state[18] = 0
    _count(state, 13)
    if state[12]:
        _hold(state, state[17] if state[15] ^ state[16] else state[9])

def halts(state):
    return state[13]

def is_busy(state, slots):
    count = state[13]
    latest = slots[1]
    if latest[0] == count:
        return True
    return state[23] > 0 if state[14] == count else False

def post(state, slots, command, halts_before):
    command[0] = halts_before
    slots[1] = command
    if command[1] == 0:
        slots[0] = command
    state[11] = 1

def switch_off(state):
    state[5] = 0
    state[6] = 0

def switch_on(state):
    state[5] = 1

def write_zeros(writers):
    for write in writers:
        write(0)

def place(state):
    return state[17] if state[15] ^ state[16] else state[9]

def signed(value):
    return (value ^ 536870912) - 536870912

def laps_at(state, place):
    laps = signed(state[10])
    return laps + ((place >> 27) - laps + 1 & 3) - 1
