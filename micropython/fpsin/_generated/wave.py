# Generated from wave/_oscillator.py by `make generate`. Do not edit.
from array import array
from fpsin._generated.wave_1 import NONE_KNOWN, _fractional_step, _quotient, _scale, _tuned, integer, share_of, within
from fpsin._generated.wave_2 import render, sampler, write

class Oscillator:
    _loops = [write]

    def __init__(self, hz, rate, amplitude=32767, offset=0, angle=0, bits=8):
        if integer('bits', bits) not in (8, 16):
            raise ValueError('bits must be 8 or 16')
        self._state = state = array('i', [0] * 13)
        state[0] = (integer('angle', angle) & 32767) << 15
        state[11] = within('rate', rate, 1, 1000000)
        state[12] = bits
        self._gear = [state, self._loops[-1], NONE_KNOWN]
        self.tune(hz)
        self.scale(amplitude, offset)
        self._sample = sampler(state)
        if type(self) is Oscillator:
            self.sample = self._sample

    def sample(self):
        return self._sample()

    def _sample(self):
        return sampler(self._state)()

    def fill(self, buffer, start=0, stride=1):
        render(self._gear, buffer, start, stride, 0)

    def mix(self, buffer, start=0, stride=1):
        render(self._gear, buffer, start, stride, 2)

    def tune(self, hz):
        if not _tuned(self._state, hz):
            self._state[1] = _fractional_step(hz, self._state[11]) & 1073741823

    def scale(self, amplitude, offset):
        _scale(self._state, amplitude, offset)

    def fade(self, amplitude, samples):
        state = self._state
        room = min(state[3], 32767, 98303 - state[3])
        target = share_of(within('amplitude', amplitude, 0, room))
        samples = within('samples', samples, 1, 1000000)
        change = target - state[2]
        state[7] = target
        state[8] = change // samples + 65536
        state[9] = _quotient(change % samples, samples) >> 1
        state[10] = 268435456
        state[6] = samples

__all__ = ('Oscillator',)
