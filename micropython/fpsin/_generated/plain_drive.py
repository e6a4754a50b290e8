# Generated from _shared/modulation.py, drive/_kinds.py, drive/_modulator.py, drive/_tick.py by `make generate`. Do not edit.
from fpsin._generated.plain_drive_1 import integer
from fpsin._generated.plain_drive_3 import Drive
from fpsin._generated.plain_drive_4 import _undo_if_off, amplitude_scaler, clamp, decay_slowly, fpsin15, is_on
from fpsin._generated.plain_drive_6 import _tick, coil_ticker, fpcos15

class Stepper(Drive):
    def __init__(self, outputs, rate, slow_decay=False):
        super().__init__(outputs, 4, rate)
        writers = decay_slowly(self._state, self._writers) if slow_decay else self._writers
        self._connect(Stepper, coil_ticker, writers, amplitude_scaler(self._state))

    def level(self, amplitude):
        self._scale(amplitude)
        if not is_on(self._state):
            self._switch_on()

    def scale(self, amplitude):
        self._scale(amplitude)

def modulate(store, duty, angle, q, d, centred):
    sine = fpsin15(angle)
    cosine = fpcos15(angle)
    alpha = d * cosine - q * sine + 2048 >> 12
    beta = d * sine + q * cosine + 2048 >> 12
    spread = beta * 7094 + 4096 >> 13
    b = spread - (alpha >> 1)
    c = b - 2 * spread
    middle = 32768
    if centred:
        median = (b if alpha < b else c if alpha > c else alpha) if b < c else c if alpha < c else b if alpha > b else alpha
        middle += median >> 1
    a = middle + alpha
    b += middle
    c += middle
    if (a | b | c) >> 16:
        a = clamp(a, 0, 65535)
        b = clamp(b, 0, 65535)
        c = clamp(c, 0, 65535)
    store(duty, a, b, c)

def _keep(duty, a, b, c):
    duty[0] = a
    duty[1] = b
    duty[2] = c

def phase_duties(state):
    level = state[4]
    modulate(_keep, state, state[7], (level & 32767) - 8192, (level >> 15) - 8192, True)

def write_phases(state, writers):
    a, b, c = writers
    a(state[0] * state[6])
    b(state[1] * state[6])
    c(state[2] * state[6])
    _undo_if_off(state, writers)

def phase_ticker(words, slots, writers, fail):

    def tick(timer):
        return _tick(words, slots, writers, fail, phase_duties, write_phases)
    return tick

def voltage(name, level):
    return clamp(integer(name, level), -8192, 8192)

def set_voltages(state, q, d):
    torque = voltage('q', q)
    state[4] = voltage('d', d) + 8192 << 15 | torque + 8192

def voltage_scaler(words):

    def scale(q, d):
        state = words
        set_voltages(state, q, d)
    return scale

class ThreePhase(Drive):
    def __init__(self, outputs, rate):
        super().__init__(outputs, 3, rate)
        self._connect(ThreePhase, phase_ticker, self._writers, voltage_scaler(self._state))

    def level(self, q, d=0):
        self._scale(q, d)
        if not is_on(self._state):
            self._switch_on()

    def scale(self, q, d):
        self._scale(q, d)

__all__ = ('Stepper', 'ThreePhase')
