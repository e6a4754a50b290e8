# Generated from src/fpsin/drive/_drive.py, drive/_kinds.py. Do not edit.
from builtins import getattr, len, type
from fpsin import _choose, _nearest
from fpsin.drive._common import _Origin, _approach, _decay_slowly, _ease, _halt, _halts, _let_outputs_settle, _post, _ramp, _try_zeros, _within, _write_zeros
from array import array as _array

BACKEND = _choose(globals(), 'fpsin.drive._viper', '1.4.0')
if BACKEND == 'python':
	from fpsin.drive._plain_1 import _angle, _busy, _pointer
	from fpsin.drive._plain import _amplitude_scaler, _coil_ticker, _phase_ticker, _voltage_scaler

class _Drive:
	def __init__(self, outputs, count, rate):
		try:
			self._writers = tuple((output.duty_u16 for output in outputs))
		except (AttributeError, TypeError):
			raise TypeError('outputs must be a list of objects with duty_u16, such as PWM')
		if len(self._writers) != count:
			raise ValueError('outputs must have ' + str(count) + ' items')
		self._rate = _within('rate', rate, 1, 50000)
		self._state = _array('i', [0] * 38)
		self._slots = [_ramp(0, 0)] * 2
		self._origin = _Origin(self._state)
		self.fault = None

	def _connect(self, kind, ticker, writers, scale):
		self._tick = ticker(self._state, self._slots, writers, self._fail)
		self._point = _pointer(self._state, self._tick)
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
			_let_outputs_settle()
		finally:
			self.off()

	def tick(self, timer):
		self._tick(timer)

	def point(self, angle):
		self._point(angle)

	def speed(self, hz, ms=0):
		before = _halts(self._state)
		speed = self._speed(hz, 14)
		ticks = self._ticks(ms, 0)
		_post(self._state, self._slots, _ramp(speed, ticks if ms else 0), before)

	def move(self, angle, ms):
		before = _halts(self._state)
		command = _ease(_within('angle', angle, -16777216, 16777216), self._ticks(ms, 1))
		_post(self._state, self._slots, command, before)

	def move_to(self, position, hz, ms):
		state = self._state
		before = state[13]
		target = self._origin.count_at(_within('position', position, -1073741823 - 1, 1073741823))
		top = self._speed(hz, 28)
		if hz <= 0:
			raise ValueError('hz must be above 0')
		ticks = (_within('ms', ms, 1, 600000) * self._rate + 999) // 1000
		_post(self._state, self._slots, _approach(target, top or 1, ticks), before)

	def stop(self):
		_halt(self._state)

	def set_position(self, position):
		position = _within('position', position, -1073741823 - 1, 1073741823)
		_halt(self._state)
		self._origin.name_here(position)

	def position(self):
		return self._origin.position()
	angle = _angle
	busy = _busy

	def off(self):
		try:
			self._rest()
			_write_zeros(self._writers)
		except BaseException:
			self._rest()
			_try_zeros(self._writers)
			raise

	def _rest(self):
		state = self._state
		state[5] = 0
		state[6] = 0
		_halt(self._state)

	def _fail(self, error):
		self._rest()
		state = self._state
		state[12] = 0
		_try_zeros(self._writers)
		self.fault = error
		_let_outputs_settle()
		_try_zeros(self._writers)

	def _switch_on(self):
		self.fault = None
		state = self._state
		state[5] = 1

	def _speed(self, hz, fraction):
		speed = _nearest('hz', hz, 32768 << fraction, self._rate)
		if abs(hz) * 4 > self._rate:
			raise ValueError('hz must be at most a quarter of ' + str(self._rate) + ' either way')
		return speed

	def _ticks(self, ms, least):
		return max((_within('ms', ms, least, 600000) * self._rate + 500) // 1000, 1)

class Stepper(_Drive):
	def __init__(self, outputs, rate, slow_decay=False):
		super().__init__(outputs, 4, rate)
		writers = _decay_slowly(self._state, self._writers) if slow_decay else self._writers
		self._connect(Stepper, _coil_ticker, writers, _amplitude_scaler(self._state))

	def level(self, amplitude):
		self._scale(amplitude)
		state = self._state
		is_on_ = state[5]
		if not is_on_:
			self._switch_on()

	def scale(self, amplitude):
		self._scale(amplitude)

class ThreePhase(_Drive):
	def __init__(self, outputs, rate):
		super().__init__(outputs, 3, rate)
		self._connect(ThreePhase, _phase_ticker, self._writers, _voltage_scaler(self._state))

	def level(self, q, d=0):
		self._scale(q, d)
		state = self._state
		is_on_ = state[5]
		if not is_on_:
			self._switch_on()

	def scale(self, q, d):
		self._scale(q, d)

__all__ = ('Stepper', 'ThreePhase')
