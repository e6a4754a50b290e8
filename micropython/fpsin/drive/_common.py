# Generated from src/fpsin/_shared/check.py, drive/_braking.py, drive/_commands.py, drive/_mailbox.py, drive/_modulator.py, drive/_odometer.py. Do not edit.
import sys
from builtins import getattr, int, isinstance, len
from .. import _LONG_INTS, _small
from array import array as _array
_LATER_CHIPS = ('S2', 'S3', 'C2', 'C3', 'C5', 'C6', 'H2', 'P4')
_CHIP = getattr(sys.implementation, '_machine', '').split(' ')[-1].replace('-', '')
_DROPS_WRITES = sys.platform == 'esp32' and _CHIP[5:7] not in _LATER_CHIPS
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

def _hold(state, where):
	state[14] = where
	seen = state[13]
	count = state[12]
	state[12] = seen + (count - seen & 268435455) + 1 & 536870911
	state[8] = 1

def _laps_at(odometer, place):
	value = odometer[17]
	laps = (value ^ 536870912) - 536870912
	return laps + ((place >> 27) - laps + 1 & 3) - 1

def _try_zeros(writers):
	for write in writers:
		try:
			write(0)
		except BaseException:
			pass

_time = __import__('time') if _DROPS_WRITES else None

def _repeat_dropped_zeros(writers):
	if _DROPS_WRITES:
		_time.sleep_us(2000)
		_try_zeros(writers)

def _ramp(speed, ticks):
	command = _array('i', bytes(48))
	command[1] = 1 if ticks else 0
	command[2] = ticks or 1
	command[3] = speed & 536870911
	command[4] = 14
	return command

def _post(state, slots, command, halts_before):
	command[0] = halts_before
	slots[1] = command
	if command[1] == 0:
		slots[0] = command
	state[8] = 1

def _halts(state):
	return state[10]

def _ease(angle, ticks):
	peak = (abs(angle) << 14) * 245850922 // (156513558 * ticks)
	if peak >= 134217728:
		raise ValueError('the move would pass rate / 4 turns a second: give it more ms')
	command = _ramp(peak >> 2, ticks)
	command[1] = 2
	command[5] = abs(angle)
	command[6] = 1 if angle < 0 else 0
	return command

def _aimed(limits, position, origin):
	laps, rest = origin
	rest = (position & 134217727) - rest
	command = _array('i', limits)
	command[7] = rest & 134217727
	command[8] = (position >> 27) - laps + (rest >> 27) & 1073741823
	return command

def _halt(state):
	state[15] = 0
	seen = state[11]
	count = state[10]
	state[10] = seen + (count - seen & 268435455) + 1 & 536870911
	state[8] = 1
	if state[9]:
		_hold(state, state[14] if state[12] ^ state[13] else state[16])

def _set_origin(origin, odometer, place, position):
	origin[0] = (position >> 27) - _laps_at(odometer, place)
	origin[1] = (position & 134217727) - (place & 134217727)
	if _LONG_INTS:
		origin[0] = _small(origin[0])
		origin[1] = _small(origin[1])

def _position_at(odometer, place, laps, rest):
	rest += place & 134217727
	laps += _laps_at(odometer, place) + (rest >> 27)
	return (laps << 27) + (rest & 134217727)

def _is_on(state):
	return state[4]

def _write_zeros(writers, just_written):
	for write in writers:
		write(0)
	if just_written:
		_repeat_dropped_zeros(writers)

def _root(mantissa):
	guess = 11264 + (11 * (mantissa >> 15) >> 4)
	return guess + mantissa // guess >> 1

def _braking_curve(speed, fraction, ticks):
	square = (126 * speed << 60) // (64 * ticks)
	pairs = (len(bin(square)) - 2 - 28 - 1) // 2
	shift = (60 + fraction) // 2 - pairs - 1
	return (_root(square >> 2 * pairs) >> 1, shift)

def _bit_length(value):
	return len(bin(value)) - 2

def _approach(speed, ticks):
	excess = max(_bit_length(speed - 1) - 27, 0)
	command = _ramp(speed >> excess, ticks)
	command[1] = 4
	command[4] = 28 - excess
	command[9], command[10] = _braking_curve(speed, 28, ticks)
	command[11] = command[3]
	return command

def _decay_slowly(state, writers):
	state[7] = 65535
	return (writers[1], writers[0], writers[3], writers[2])
