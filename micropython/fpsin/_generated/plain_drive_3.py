# Generated from drive/_drive.py by `make generate`. Do not edit.
from array import array
from fpsin import _nearest
from fpsin._generated.plain_drive_1 import _position, abandon_tick, approach, ease, halt, halts, is_busy, post, ramp, switch_off, switch_on, within, write_zeros
from fpsin._generated.plain_drive_2 import Origin, let_outputs_settle, pointer, try_zeros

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

    def angle(self):
        state = self._state
        return (state[17] if state[15] ^ state[16] else state[9]) & 32767

    def busy(self):
        state = self._state
        return is_busy(state, self._slots)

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
