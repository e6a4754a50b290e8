# Generated from drive/_drive.py, drive/_modulator.py, drive/_tick.py by `make generate`. Do not edit.
from array import array
from fpsin import _nearest
from fpsin._generated.drive_1 import Origin, _position, abandon_tick, approach, ease, halt, halts, let_outputs_settle, not_an_int, pointer, post, ramp, switch_off, switch_on, try_zeros, within, write_zeros

class Drive:
    def __init__(self, outputs, count, rate):
        try:
            self._writers = tuple((output.duty_u16 for output in outputs))
        except (AttributeError, TypeError):
            raise TypeError('outputs must be a list of objects with duty_u16, such as PWM')
        if len(self._writers) != count:
            raise ValueError('outputs must have ' + str(count) + ' items')
        self._rate = within('rate', rate, 1, 50000)
        self._state = array('i', [0] * 38)
        self._slots = [ramp(0, 0)] * 2
        self._origin = Origin(self._state)
        self.fault = None

    def _connect(self, kind, ticker, writers, scale):
        self._tick = ticker(self._state, self._slots, writers, self._fail)
        self._point = pointer(self._state, self._tick)
        self._scale = scale
        for name in ('tick', 'point', 'scale'):
            if getattr(type(self), name) is getattr(kind, name):
                setattr(self, name, getattr(self, '_' + name))
        self.off()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        try:
            self._rest()
            let_outputs_settle()
        finally:
            self.off()

    def tick(self, timer):
        self._tick(timer)

    def point(self, angle):
        self._point(angle)

    def speed(self, hz, ms=0):
        before = halts(self._state)
        speed = self._speed(hz, 14)
        ticks = self._ticks(ms, 0)
        post(self._state, self._slots, ramp(speed, ticks if ms else 0), before)

    def move(self, angle, ms):
        before = halts(self._state)
        command = ease(within('angle', angle, -16777216, 16777216), self._ticks(ms, 1))
        post(self._state, self._slots, command, before)

    def move_to(self, position, hz, ms):
        before = halts(self._state)
        target = self._origin.count_at(_position(position))
        top = self._speed(hz, 28)
        if hz <= 0:
            raise ValueError('hz must be above 0')
        ticks = (within('ms', ms, 1, 600000) * self._rate + 999) // 1000
        post(self._state, self._slots, approach(target, top or 1, ticks), before)

    def stop(self):
        halt(self._state)

    def set_position(self, position):
        position = _position(position)
        halt(self._state)
        self._origin.name_here(position)

    def position(self):
        return self._origin.position()

    @micropython.viper
    def angle(self) -> int:
        state = ptr32(self._state)
        return (state[17] if state[15] ^ ptr32(64 + int(state))[0] else state[9]) & 32767

    @micropython.viper
    def busy(self) -> bool:
        state = ptr32(self._state)
        slots = self._slots
        count = state[13]
        latest = ptr32(slots[1])
        if latest[0] == count:
            return True
        return state[23] > 0 if state[14] == count else False

    def off(self):
        try:
            self._rest()
            write_zeros(self._writers)
        except BaseException:
            self._rest()
            try_zeros(self._writers)
            raise

    def _rest(self):
        switch_off(self._state)
        halt(self._state)

    def _fail(self, error):
        self._rest()
        abandon_tick(self._state)
        try_zeros(self._writers)
        self.fault = error
        let_outputs_settle()
        try_zeros(self._writers)

    def _switch_on(self):
        self.fault = None
        switch_on(self._state)

    def _speed(self, hz, fraction):
        speed = _nearest('hz', hz, 32768 << fraction, self._rate)
        if abs(hz) * 4 > self._rate:
            raise ValueError('hz must be at most a quarter of ' + str(self._rate) + ' either way')
        return speed

    def _ticks(self, ms, least):
        return max((within('ms', ms, least, 600000) * self._rate + 500) // 1000, 1)

def decay_slowly(state, writers):
    state[8] = 65535
    return (writers[1], writers[0], writers[3], writers[2])

def is_on(state):
    return state[5]

def amplitude_scaler(words):
    @micropython.viper
    def scale(amplitude):
        state = ptr32(words)
        try:
            number = int(amplitude)
        except TypeError:
            raise not_an_int('amplitude')
        low, high = (-536870912, 536870912)
        integer_ = -536870912 if amplitude < low else 536870912 if amplitude > high else number
        ptr32(16 + int(state))[0] = 0 if integer_ < 0 else 65535 if integer_ > 65535 else integer_
    return scale
