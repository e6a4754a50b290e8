# Generated from src/fpsin/selftest.py. Do not edit.
import fpsin, gc, sys
from builtins import getattr, list
from . import _MICROPYTHON, _choose
from ._selftest_common import _PARTS, _check, _core, _error, _fold, _installed, _passes, _q15, _speed, _unload

def _digest(angle, state, end, function):
	while angle < end:
		value = function(angle)
		if value + 32768 >> 16:
			return -1
		state = state * 251 + value & 4194303
		state ^= state >> 11
		angle += 1
	return state

_choose(globals(), 'fpsin._selftest_viper', '2.2.0')

def _sweep(function, rising, digest):
	state = 0
	print(end=' ')
	for angle in range(rising, rising + 32768, 4096):
		state = _digest(angle, state, angle + 4096, function)
		print('.', end='')
	outside = range(-49152, 49153, 3079)
	return state == digest and all((function(a) == function(a & 32767) for a in outside))

def _kernels(name, sine, cosine, digest, one, at):
	_check('fpsin' + name + ', all 32768 angles', lambda: _sweep(sine, 0, digest))
	_check('fpcos' + name + ', all 32768 angles', lambda: _sweep(cosine, -8192, digest))
	worst = _error(sine, one, at)
	print('  worst error {}.{:02} counts, {}'.format(worst // 100, worst % 100, _speed(sine)))

def _part(name):
	if not _installed(name):
		print(name, 'is not installed')
		return ''
	backend = getattr(fpsin, name).BACKEND
	thumb = 'fpsin.' + name + '._thumb' in sys.modules
	title = name + ' (' + ('thumb' if thumb else backend) + ')'
	if name == 'q15':
		from fpsin.q15 import fpcos15, fpsin15
		_kernels('15', fpsin15, fpcos15, 555464, 32767, 6409)
		_check(title, lambda: _fold(_q15()) == 567747)
	else:
		_check(title, lambda: _passes('fpsin.' + name + '._trial'))
	return backend

def run():
	print('fpsin self-test')
	print('version:', fpsin.__version__)
	print('board:', getattr(sys.implementation, '_machine', sys.platform))
	print('firmware:', sys.version.split('; ')[-1])
	print('back end:', fpsin.BACKEND)
	_kernels('', fpsin.fpsin, fpsin.fpcos, 2897421, 4096, 5933)
	_check('degrees and radians', lambda: _fold(_core()) == 44068)
	for name in _PARTS:
		loaded, backend = (list(sys.modules), '')
		try:
			backend = _part(name)
		except MemoryError:
			print(name, 'NOT CHECKED: too little RAM to load it')
		if _MICROPYTHON and backend != 'viper':
			_unload(loaded)
			gc.collect()
	print('self-test passed')

__all__ = ('run',)
