# Generated from src/fpsin/_shared/check.py, drive/_braking.py, drive/_commands.py, drive/_mailbox.py, drive/_modulator.py, drive/_odometer.py, drive/_origin.py, drive/_shutdown.py. Do not edit.
from builtins import int, isinstance, len
from fpsin import _LONG_INTS, _small
from array import array as _array
_INTS = (int, bool)

def _not_an_int(name):
	return TypeError(name + ' must be an int')

def _integer(name, value):
	if isinstance(value, _INTS):
		return _small(value) if _LONG_INTS else value
	raise _not_an_int(name)

def _out_of_range(name, low, high):
	return ValueError(name + ' must be in ' + str(low) + '..' + str(high))

def _within(name, value, low, high):
	number = _integer(name, value)
	if number < low or number > high:
		raise _out_of_range(name, low, high)
	return number

def _laps_at(state, place):
	value = state[10]
	laps = (value ^ 536870912) - 536870912
	return laps + ((place >> 27) - laps + 1 & 3) - 1

class _Origin:
	def __init__(self, state):
		self._state = state
		self._mark = [0, 0, 0]
		self._marks = (self._mark, [0, 0, 0])

	def name_here(self, name):
		state = self._state
		here = state[17] if state[15] ^ state[16] else state[9]
		spare = self._marks[self._mark is self._marks[0]]
		spare[0] = _laps_at(self._state, here)
		spare[1] = here & 134217727
		spare[2] = name
		self._mark = spare

	def position(self):
		mark = None
		while mark is not self._mark:
			mark = self._mark
			laps, rest, name = mark
			state = self._state
			here = state[17] if state[15] ^ state[16] else state[9]
		rest = (name & 134217727) + (here & 134217727) - rest
		laps = (name >> 27) + _laps_at(self._state, here) - laps + (rest >> 27)
		return (laps << 27) + (rest & 134217727)

	def count_at(self, position):
		laps, rest, name = self._mark
		return (laps << 27) + rest + position - name

def _count(state, item):
	seen = state[item + 1]
	state[item] = seen + (state[item] - seen & 268435455) + 1 & 536870911
	state[11] = 1

def _halts(state):
	return state[13]

def _post(state, slots, command, halts_before):
	command[0] = halts_before
	slots[1] = command
	if command[1] == 0:
		slots[0] = command
	state[11] = 1

def _ease(angle, ticks):
	distance = abs(angle)
	peak = (distance << 14) * 245850922 // (156513558 * ticks)
	if peak >= 134217728:
		raise ValueError('the move would pass rate / 4 turns a second: give it more ms')
	return _array('i', (0, 2, ticks, peak >> 2, 14, distance, angle < 0))

def _halt(state):
	state[18] = 0
	_count(state, 13)
	if state[12]:
		where = state[17] if state[15] ^ state[16] else state[9]
		state[17] = where
		_count(state, 15)

def _try_zeros(writers):
	for write in writers:
		try:
			write(0)
		except BaseException:
			pass

try:
	import time as _time
except ImportError:
	_time = None

def _let_outputs_settle(ms=2):
	if hasattr(_time, 'sleep_us'):
		_time.sleep_us(1000 * ms)
	elif hasattr(_time, 'sleep'):
		_time.sleep(ms / 1000)

def _ramp(speed, ticks):
	return _array('i', (0, 1 if ticks else 0, ticks or 1, speed & 536870911, 14))

def _root(mantissa):
	guess = 11264 + (11 * (mantissa >> 15) >> 4)
	return guess + mantissa // guess >> 1

def _approach(target, top, ticks):
	bit_length_ = len(bin(top - 1)) - 2
	excess = max(bit_length_ - 27, 0)
	square = (63 * top << 60) // (32 * ticks)
	excess2 = (len(bin(square)) - 2 - 29) // 2
	braking_curve_ = (_root(square >> 2 * excess2) >> 1, 29 - excess2)
	factor, shift = braking_curve_
	return _array('i', (0, 3, ticks, top >> excess, 28 - excess) + (target & 134217727, target >> 27 & 1073741823, factor, shift + 14))

def _write_zeros(writers):
	for write in writers:
		write(0)

def _decay_slowly(state, writers):
	state[8] = 65535
	return (writers[1], writers[0], writers[3], writers[2])
