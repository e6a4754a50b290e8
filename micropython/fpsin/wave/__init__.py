# Generated from src/fpsin/wave/_oscillator.py. Do not edit.
from builtins import type
from .. import _MICROPYTHON, _choose
from ._common import _fractional_step, _integer, _quotient, _with_thumb, _within
from array import array as _array

BACKEND = _choose(globals(), 'fpsin.wave._viper', '2.2.0')
if BACKEND == 'python':
	from ._plain import _render, _sampler, _scale, _tuned, _write

class Oscillator:
	_loops = _with_thumb(_write, 'fpsin.wave')

	def __init__(self, hz, rate, amplitude=32767, offset=0, angle=0, bits=8):
		if _integer('bits', bits) not in (8, 16):
			raise ValueError('bits must be 8 or 16')
		self._state = state = _array('i', [0] * 13)
		state[0] = (_integer('angle', angle) & 32767) << 15
		state[11] = _within('rate', rate, 1, 1000000)
		state[12] = bits
		self._gear = [state, self._loops[-1], None]
		self.tune(hz)
		self.scale(amplitude, offset)
		if _MICROPYTHON:
			self._sample = _sampler(state)
			if type(self) is Oscillator:
				self.sample = self._sample

	def sample(self):
		return self._sample()

	def _sample(self):
		return _sampler(self._state)()

	def fill(self, buffer, start=0, stride=1):
		_render(self._gear, buffer, start, stride, 0)

	def mix(self, buffer, start=0, stride=1):
		_render(self._gear, buffer, start, stride, 2)

	def tune(self, hz):
		if not _tuned(self._state, hz):
			self._state[1] = _fractional_step(hz, self._state[11]) & 1073741823

	def scale(self, amplitude, offset):
		_scale(self._state, amplitude, offset)

	def fade(self, amplitude, samples):
		state = self._state
		room = min(state[3], 32767, 98303 - state[3])
		level = _within('amplitude, at this offset,', amplitude, 0, room)
		target = 2 * level + (level + 8192 + (level >> 31) >> 14)
		samples = _within('samples', samples, 1, 1000000)
		change = target - state[2]
		state[7] = target
		state[8] = change // samples + 65536
		state[9] = _quotient(change % samples, samples) >> 1
		state[10] = 268435456
		state[6] = samples

__all__ = ('Oscillator',)

if not _MICROPYTHON:
	from .._cpython import take_numpy
	take_numpy(__name__)
