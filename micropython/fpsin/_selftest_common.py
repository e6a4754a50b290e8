# Generated from src/fpsin/selftest.py. Do not edit.
import fpsin, sys
from builtins import getattr, int, isinstance
from . import _FLOATS, _LONG_INTS, _MICROPYTHON, _small
_PARTS = ('q15', 'wave', 'motor', 'led', 'vector', 'pixels', 'drive')

def _check(name, check):
	print(name, end='')
	try:
		passed = check()
	except MemoryError:
		raise
	except Exception as error:
		print(' FAILED')
		raise AssertionError(name + ' raised ' + repr(error))
	print('', 'ok' if passed else 'FAILED')
	if not passed:
		raise AssertionError(name + ' gave a wrong value')

def _error(function, one, angle):
	x = term = sine = angle * 843314857 >> 14
	for n in range(2, 14, 2):
		term = -((term * x >> 28) * x >> 28) // (n * (n + 1))
		sine += term
	return abs(sine * one - (function(angle) << 28)) * 100 + 134217728 >> 28

def _speed(function):
	try:
		time = __import__('time')
	except ImportError:
		return 'no clock to time a call'
	clock = getattr(time, 'ticks_us', None) or (lambda: time.perf_counter_ns() // 1000)
	began = clock()
	for angle in range(0, 32768, 128):
		function(angle)
	middle = clock()
	for _ in range(0, 32768, 128):
		pass
	micros = (middle - began & 16777215) - (clock() - middle & 16777215)
	return '{} ns a call'.format(micros * 1000 // 256)

def _imports(part, within=''):
	name = 'fpsin.' + part + within
	try:
		__import__(name)
	except ImportError as error:
		if not (str(error).endswith("'" + name + "'") or str(error) == 'module not found'):
			raise AssertionError(part + ' raised ' + repr(error))
		return False
	return True

def _installed(part):
	if not _imports(part):
		return False
	module = getattr(fpsin, part)
	is_whole = hasattr(module, 'BACKEND')
	if hasattr(module, '__path__'):
		is_ours = is_whole or _imports(part, '.__init__') or _imports(part, '._trial')
	else:
		is_ours = part == 'q15'
	if is_ours and (not is_whole):
		raise AssertionError(part + ' is not whole: reinstall it')
	return is_ours

_heap_unlock = __import__('micropython').heap_unlock if _MICROPYTHON else int
_heap_lock = __import__('micropython').heap_lock if _MICROPYTHON else int

def _checked(result):
	if _LONG_INTS and _small(result) is not result:
		raise RuntimeError('a small result came as a long int')
	return result

def _fold(trial):
	state = 0
	locked = False
	try:
		for result in trial:
			if result is None:
				locked = True
				_heap_lock()
			elif isinstance(result, int):
				state = (state * 251 + _checked(result) % 1048573) % 1048573
			else:
				for item in result:
					state = (state * 251 + _checked(item)) % 1048573
		return state
	except MemoryError:
		if not locked:
			raise
	finally:
		if locked:
			_heap_unlock()
	raise RuntimeError('a call that is meant for interrupts allocates')

def _passes(name):
	__import__(name)
	return _fold(sys.modules[name].trial()) == int(sys.modules[name].DIGEST)

def _q15():
	from fpsin.q15 import fpcos15, fpsin15
	yield None
	for angle in range(-500000000, 500000000, 123456789):
		yield fpsin15(angle)
		yield fpcos15(angle)

def _unload(but):
	for name in sorted(sys.modules, reverse=True):
		if name.startswith('fpsin.') and name not in but:
			package, module = name.rsplit('.', 1)
			del sys.modules[name]
			if hasattr(sys.modules.get(package), module):
				delattr(sys.modules[package], module)

def _core():
	for value in (-10000, -1, 45, 76543):
		yield fpsin.from_degrees(value)
		yield fpsin.from_radians(value)
		for convert in (fpsin.from_degrees, fpsin.from_radians):
			yield (convert(float(value)) - convert(value) if _FLOATS else 0)
	yield (fpsin.from_degrees(float('-22.51')) if _FLOATS else -2049)
	yield (fpsin.from_radians(float('0.3')) if _FLOATS else 1565)
	yield None
	for angle in range(-500000000, 500000000, 123456789):
		yield fpsin.fpsin(angle)
		yield fpsin.fpcos(angle)
		yield fpsin.to_degrees(angle)
		yield fpsin.from_degrees(angle >> 6)
