# Generated from src/fpsin/_shared/check.py. Do not edit.
from .. import _MICROPYTHON, _choose

def _out_of_range(name, low, high):
	return ValueError(name + ' must be in ' + str(low) + '..' + str(high))

BACKEND = _choose(globals(), 'fpsin.vector._viper', '2.2.0')
if BACKEND == 'python':
	from ._plain import fpatan2, fphypot, rcos, rotate, rsin

__all__ = ('fpatan2', 'fphypot', 'rcos', 'rotate', 'rsin')

if not _MICROPYTHON:
	from .._cpython import take_numpy
	take_numpy(__name__)
