# Generated from _shared/check.py, _shared/fixed.py, drive/_drive.py, drive/_motion.py by `make generate`. Do not edit.
from array import array
from builtins import isinstance
from fpsin import _nearest

INTS = (int, bool)

def not_an_int(name):
    return TypeError(name + ' must be an int')

def integer(name, value):
    if isinstance(value, INTS):
        return value
    raise not_an_int(name)

def clamp(value, low, high):
    return low if value < low else high if value > high else value

def out_of_range(name, low, high):
    return ValueError(name + ' must be in ' + str(low) + '..' + str(high))

def within(name, value, low, high):
    number = integer(name, value)
    if number < low or number > high:
        raise out_of_range(name, low, high)
    return number

def halt(state, news):
    state[11] = 0
    state[16] = 0
    state[5] = 0
    if news == 2:
        state[4] = state[10]

class Drive:
    def __init__(self, outputs, count, rate, ticker):
        try:
            self._writers = tuple((output.duty_u16 for output in outputs))
        except (AttributeError, TypeError):
            raise TypeError('outputs must be a list of objects with duty_u16, such as PWM')
        if len(self._writers) != count:
            raise ValueError('outputs must have ' + str(count) + ' items')
        self._rate = within('rate', rate, 1, 50000)
        self._state = array('i', [0] * 21)
        self._plan = array('i', [0])
        self._tick = ticker(self, self._state, self._writers)
        if type(self).tick is Drive.tick:
            self.tick = self._tick
        self.fault = None
        self.off()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.off()

    def tick(self, timer):
        self._tick(timer)

    def speed(self, hz, ms=0):
        step = _nearest('hz', hz, 536870912, self._rate)
        if abs(hz) * 4 > self._rate:
            raise ValueError('hz must be at most a quarter of ' + str(self._rate) + ' either way')
        self._post(self._ticks(ms, 0), step % 536870912, 0, 0)

    def move(self, angle, ms):
        distance = abs(within('angle', angle, -16777216, 16777216))
        ticks = self._ticks(ms, 1)
        peak = (distance << 14) * 245850922 // (156513558 * ticks)
        if peak >= 134217728:
            raise ValueError('the move would pass rate / 4 turns a second: give it more ms')
        self._post(ticks, distance, 1 if angle < 0 else 3, peak >> 2)

    @micropython.viper
    def point(self, angle: int):
        phase = (angle & 32767) << 14
        state = ptr32(self._state)
        ptr32(40 + int(state))[0] = phase
        ptr32(36 + int(state))[0] = 2
        if not ptr32(32 + int(state))[0]:
            ptr32(44 + int(state))[0] = 0
            ptr32(64 + int(state))[0] = 0
            ptr32(20 + int(state))[0] = 0
            if 2 == 2:
                ptr32(16 + int(state))[0] = state[10]
        self._tick(None)

    @micropython.viper
    def angle(self) -> int:
        state = ptr32(self._state)
        return ptr32(16 + int(state))[0] >> 14

    def busy(self):
        return self._state[9] == 3 or self._state[11] > 0

    def off(self):
        try:
            self._rest()
            for write in self._writers:
                write(0)
        except BaseException:
            self._shut_down()
            raise

    def _rest(self):
        self._state[7] = 0
        self._state[9] = 1
        halt(self._state, 1)

    def _shut_down(self):
        self._rest()
        for write in self._writers:
            try:
                write(0)
            except BaseException:
                pass

    def _fail(self, error):
        self._shut_down()
        self._state[8] = 0
        self.fault = error

    def _switch_on(self, level):
        state = self._state
        state[6] = level
        if not state[7]:
            self.fault = None
            state[7] = 1

    def _post(self, *plan):
        self._plan = array('i', plan)
        self._state[9] = 3

    def _ticks(self, ms, least):
        return max((within('ms', ms, least, 600000) * self._rate + 500) // 1000, 1)

@micropython.viper
def _move_on(rise: int, state: ptr32):
    progress = state[19] + rise
    ptr32(76 + int(state))[0] = progress
    distance = state[17]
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
    turned = (state[16] - 2) * (done - ptr32(72 + int(state))[0])
    ptr32(16 + int(state))[0] = state[4] + (turned << 14) & 536870911
    ptr32(72 + int(state))[0] = done
    if not ptr32(44 + int(state))[0]:
        ptr32(64 + int(state))[0] = 0
