# Generated from src/fpsin/drive/_drive.py. Do not edit.
from builtins import getattr, len, type
from .. import _MICROPYTHON, _choose, _nearest
from ._common import _DROPS_WRITES, _aimed, _approach, _decay_slowly, _ease, _halt, _halts, _is_on, _position_at, _post, _ramp, _repeat_dropped_zeros, _set_origin, _time, _try_zeros, _within, _write_zeros
from array import array as _array

BACKEND = _choose(globals(), 'fpsin.drive._viper', '2.2.0')
if BACKEND == 'python':
	from ._plain_1 import _amplitude_scaler, _angle, _busy, _pointer, _velocity, _voltage_scaler
	from ._plain import _coil_ticker, _phase_ticker

class _Drive:
	def __init__(self, outputs, count, rate):
		try:
			self._writers = tuple((each.duty_u16 for _, each in zip(range(count + 1), outputs)))
		except (AttributeError, TypeError):
			raise TypeError('outputs must be a list of objects with duty_u16, such as PWM')
		if len(self._writers) != count:
			raise ValueError('outputs must have ' + str(count) + ' items')
		self._rate = _within('rate', rate, 1, 50000)
		self._state = _array('i', bytes(156))
		self._slots = [_ramp(0, 0)] * 2
		self._origins = ([0, 0], [0, 0])
		self._origin = self._origins[0]
		self._last_approach = None
		self._last_top = (0, 0)
		self._last_speed = None
		self.fault = None

	def _connect(self, kind, ticker, writers, scale):
		self._tick = ticker(self._state, self._slots, writers, self._fail)
		self._point = _pointer(self._state, self._tick)
		self._scale = scale
		for name in ('tick', 'point', 'scale'):
			if getattr(type(self), name) is getattr(kind, name):
				setattr(self, name, getattr(self, '_' + name))
		self.off()
		_repeat_dropped_zeros(self._writers)

	def __enter__(self):
		return self

	def __exit__(self, *_):
		self.off()

	def tick(self, timer):
		self._tick(timer)

	def point(self, angle):
		self._point(angle)

	def speed(self, hz, ms=0):
		state = self._state
		before = state[10]
		speed, ticks = (self._speed(hz, 14), self._ticks(ms, 0))
		asked, last = ((speed, ticks, before), self._last_speed)
		if last and last[0] == asked and (last[1] is self._slots[1]):
			return
		command = _ramp(speed, ticks)
		_post(self._state, self._slots, command, before)
		self._last_speed = (asked, command)

	def move(self, angle, ms):
		before = _halts(self._state)
		command = _ease(_within('angle', angle, -16777216, 16777216), self._ticks(ms, 1))
		_post(self._state, self._slots, command, before)

	def move_to(self, position, hz, ms, top=None):
		state = self._state
		before = state[10]
		position = _within('position', position, -1125899906842624, 1125899906842624)
		command = _aimed(self._approach(hz, ms), position, self._origin)
		if top is not None:
			command[11] = self._top(top, hz, command[4])
		_post(self._state, self._slots, command, before)

	def stop(self):
		_halt(self._state)

	def set_position(self, position):
		position = _within('position', position, -1125899906842624, 1125899906842624)
		_halt(self._state)
		spare = self._origins[self._origin is self._origins[0]]
		state = self._state
		place_ = state[14] if state[12] ^ state[13] else state[16]
		_set_origin(spare, self._state, place_, position)
		self._origin = spare

	def position(self):
		origin = None
		while origin is not self._origin:
			origin = self._origin
			laps, rest = origin
			state = self._state
			here = state[14] if state[12] ^ state[13] else state[16]
		return _position_at(self._state, here, laps, rest)
	velocity = _velocity
	angle = _angle
	busy = _busy

	def off(self):
		try:
			was_on = _is_on(self._state)
			self._rest()
			_write_zeros(self._writers, was_on)
		except BaseException:
			self._rest()
			_try_zeros(self._writers)
			_repeat_dropped_zeros(self._writers)
			raise

	def _rest(self):
		state = self._state
		state[4] = 0
		state[5] = 0
		_halt(self._state)

	def _fail(self, error):
		self._rest()
		state = self._state
		state[9] = 0
		state[38] = 0
		_try_zeros(self._writers)
		self.fault = error
		writers = self._writers
		if _DROPS_WRITES:
			_time.sleep_us(2000)
			_try_zeros(writers)

	def _switch_on(self):
		self.fault = None
		state = self._state
		state[4] = 1

	def _approach(self, hz, ms):
		last = self._last_approach
		if not (last and hz == last[0] and (ms is last[1])):
			speed = self._speed(hz, 28)
			if hz <= 0:
				raise ValueError('hz must be above 0: to come to rest, use speed(0, ms)')
			ticks = (_within('ms', ms, 1, 600000) * self._rate + 999) // 1000
			last = self._last_approach = (hz, ms, _approach(speed or 1, ticks))
		return last[2]

	def _top(self, top, hz, fraction):
		last = self._last_top
		if top != last[0]:
			last = self._last_top = (top, _nearest('top', top, 8796093022208, self._rate))
		if not 0 <= top <= hz:
			raise ValueError('top must be from 0 to hz')
		return last[1] >> 28 - fraction or (1 if top else 0)

	def _speed(self, hz, fraction):
		speed = _nearest('hz', hz, 32768 << fraction, self._rate)
		if abs(hz) * 4 > self._rate:
			raise ValueError('hz must be at most a quarter of the rate either way')
		return speed

	def _ticks(self, ms, least):
		ticks = (_within('ms', ms, least, 600000) * self._rate + 500) // 1000
		return 1 if ms and (not ticks) else ticks

class Stepper(_Drive):
	def __init__(self, outputs, rate, slow_decay=False):
		super().__init__(outputs, 4, rate)
		writers = _decay_slowly(self._state, self._writers) if slow_decay else self._writers
		self._connect(Stepper, _coil_ticker, writers, _amplitude_scaler(self._state))

	def level(self, amplitude):
		self._scale(amplitude)
		state = self._state
		is_on_ = state[4]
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
		is_on_ = state[4]
		if not is_on_:
			self._switch_on()

	def scale(self, q, d):
		self._scale(q, d)

__all__ = ('Stepper', 'ThreePhase')

if not _MICROPYTHON:
	from .._cpython import take_numpy
	take_numpy(__name__)
