# Generated from _shared/check.py, drive/_mailbox.py, drive/_odometer.py, drive/_origin.py, drive/_shutdown.py, drive/_tick.py by `make generate`. Do not edit.
from fpsin._backend import LONG_INTS, wrapped
from fpsin._generated.plain_drive_1 import _count, _hold, laps_at, not_an_int, place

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

def masked(name, value, mask):
    if LONG_INTS:
        value = wrapped(value)
    try:
        return value & mask
    except TypeError:
        raise not_an_int(name)

def count_laps(state, place):
    state[10] = laps_at(state, place) & 1073741823

def nearest(place, angle):
    return place + (angle - place + 16384 & 32767) - 16384 & 536870911

def _rest_at(state, angle):
    _count(state, 13)
    where = nearest(state[17] if state[15] ^ state[16] else state[9], angle)
    _hold(state, where)
    count_laps(state, where)
    state[18] = 0

def point_at(state, angle):
    state[18] = angle | 32768
    state[11] = 1
    _rest_at(state, angle)
    state[11] = 2

def pointer(words, tick):

    def point(angle):
        wrapped = masked('angle', angle, 32767)
        state = words
        point_at(state, wrapped)
        tick(None)
    return point
