# Generated from _shared/check.py, _shared/fixed.py, drive/_braking.py, drive/_commands.py, drive/_drive.py, drive/_mailbox.py, drive/_modulator.py, drive/_odometer.py, drive/_origin.py, drive/_shutdown.py, drive/_tick.py by `make generate`. Do not edit.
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

class Origin:
    def __init__(self, state):
        self._state = state
        self._mark = [0, 0, 0]
        self._marks = (self._mark, [0, 0, 0])

    def name_here(self, name):
        here = place(self._state)
        spare = self._marks[self._mark is self._marks[0]]
        spare[0] = laps_at(self._state, here)
        spare[1] = here & 134217727
        spare[2] = name
        self._mark = spare

    def position(self):
        mark = None
        while mark is not self._mark:
            mark = self._mark
            laps, rest, name = mark
            here = place(self._state)
        rest = (name & 134217727) + (here & 134217727) - rest
        laps = (name >> 27) + laps_at(self._state, here) - laps + (rest >> 27)
        return (laps << 27) + (rest & 134217727)

    def count_at(self, position):
        laps, rest, name = self._mark
        return (laps << 27) + rest + position - name

try:
    import time
except ImportError:
    time = None

def let_outputs_settle(ms=2):
    if hasattr(time, 'sleep_us'):
        time.sleep_us(1000 * ms)
    elif hasattr(time, 'sleep'):
        time.sleep(ms / 1000)

def try_zeros(writers):
    for write in writers:
        try:
            write(0)
        except BaseException:
            pass

def pointer(words, tick):
    @micropython.viper
    def point(angle: int):
        wrapped = angle & 32767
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
