# Generated from src/fpsin/_shared/arrays.py, _shared/check.py, motor/_duty.py. Do not edit.
from builtins import isinstance, list, type
from .. import _MICROPYTHON, _choose
from array import array as _array

def _not_an_int(name):
	return TypeError(name + ' must be an int')

try:
	_VIEWS = (_array, memoryview)
except NameError:
	_VIEWS = (_array,)

_SIGNED = _array('h')

def _format_of(buffer):
	view = memoryview(buffer)
	return view.format if view.ndim == 1 and (not view.readonly) else ''

def _takes_duties(duty):
	if isinstance(duty, list):
		return True
	if not _MICROPYTHON:
		return type(duty) in _VIEWS and _format_of(duty) == 'H'
	try:
		return _SIGNED < duty or isinstance(duty, _VIEWS)
	except NotImplementedError:
		return False

def _refusal(duty, count):
	if _takes_duties(duty):
		return ValueError('duty must have ' + str(count) + ' items or more')
	return TypeError("duty must be a list or an array('H')")

BACKEND = _choose(globals(), 'fpsin.motor._viper', '2.2.0')
if BACKEND == 'python':
	from ._plain import microstep, spwm, svpwm

__all__ = ('microstep', 'spwm', 'svpwm')

if not _MICROPYTHON:
	from .._cpython import take_numpy
	take_numpy(__name__)
