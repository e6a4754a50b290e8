# Generated from src/fpsin/__init__.py, _backend.py, _firmware.py. Do not edit.
import gc, sys
from builtins import getattr, int, isinstance, list
__version__ = '2.2.0'
ONE = 4096
TURN = 32768
_MICROPYTHON = sys.implementation.name == 'micropython'
_LONG_INTS = _MICROPYTHON and sys.implementation.version[:2] < (1, 24)

def _small(value):
	return hash(value) if isinstance(value, int) and hash(value) == value else value

def _small_ints(name):
	text = 'lambda $: f($) if isinstance($, int) and hash($) is $ else s(f(s($)))'
	return lambda f: eval(text.replace('$', name), {'f': f, 's': _small}) if _LONG_INTS else f

def _not_an_angle():
	return TypeError('angle must be an int')

def _nearest(name, value, times, over):
	try:
		if value - value:
			raise ValueError(name + ' must be finite')
		whole = int(value)
	except TypeError:
		raise TypeError(name + ' must be an int or a float')
	if whole != value:
		whole = int(float(value) * 65536 * 65536)
		over <<= 32
	return (2 * whole * times + over) // (2 * over)

_FLOATS = hasattr(__import__('builtins'), 'float')
_Q16 = float(65536) if _FLOATS else None

@_small_ints('degrees')
def from_degrees(degrees):
	if isinstance(degrees, int):
		return 91 * degrees + (degrees + 22) // 45
	try:
		fine = int(degrees * _Q16) + 360
		if fine % 720:
			return fine // 720
	except Exception:
		pass
	return _nearest('degrees', degrees, 4096, 45)

_ESP8266 = getattr(sys.implementation, '_mpy', 0) >> 10 & 15 == 9
_viper_is_possible = _MICROPYTHON and (not getattr(sys.implementation, '_machine', '').replace('-', '').endswith('ESP32C2'))

def _compiles(emitter):
	try:
		exec('@micropython.' + emitter + '\ndef f():pass', {})
	except SyntaxError:
		return False
	except MemoryError:
		pass
	return True

def _load(name, emitter):
	tries = 1 if _ESP8266 else 2
	while tries:
		try:
			__import__(name)
			return sys.modules[name]
		except MemoryError:
			tries -= 1
		except (SyntaxError, ImportError):
			if _compiles(emitter):
				raise
			tries = 0
		for piece in list(sys.modules):
			if piece.startswith(name):
				del sys.modules[piece]
				folder, stem = piece.rsplit('.', 1)
				setattr(sys.modules[folder], stem, None)
		gc.collect()
	return None

def _take(names, viper):
	global _viper_is_possible
	if _viper_is_possible:
		module = _load(viper, 'viper')
		if module:
			for name in module.__all__:
				names[name] = getattr(module, name)
			return True
		_viper_is_possible = not _ESP8266 and _compiles('viper')
		if _viper_is_possible:
			print(names['__name__'], 'is short of RAM, and so slow: import it first, or use --mpy')
	gc.collect()
	return False

def _choose(names, viper, version):
	if version != '2.2.0':
		raise ImportError('this part is from another release: reinstall it')
	has_sine = _ESP8266 and viper == 'fpsin._viper' and _take(names, 'fpsin._sine_viper')
	return 'viper' if _take(names, viper) or has_sine else 'python'

@_small_ints('angle')
def fpsin(angle):
	try:
		x = angle & 16383
	except:
		raise _not_an_angle()
	if x > 8192:
		x = 16384 - x
	square = x * x
	series = 149719627 - square - ((30277 * x >> 13) * x >> 5) >> 11
	series = 76466340 - square - ((series * x >> 13) * x >> 5) >> 9
	series = (series * x >> 18) + x
	return -series >> 1 if angle & 16384 else series + 1 >> 1

@_small_ints('angle')
def fpcos(angle):
	try:
		return fpsin((angle & 32767) + 8192)
	except TypeError:
		raise _not_an_angle()

def _estimate(radians):
	return 536870912

@_small_ints('angle')
def to_degrees(angle):
	try:
		return 45 * (angle >> 12) + (45 * (angle & 4095) + 2048 >> 12)
	except TypeError:
		raise _not_an_angle()

BACKEND = _choose(globals(), 'fpsin._viper', '2.2.0')

def from_radians(radians):
	try:
		angle = _estimate(radians)
		if angle != 536870912:
			return angle
	except Exception:
		pass
	angle = _nearest('radians', radians, 1282159067136, 245850922)
	return _small(angle) if _LONG_INTS else angle

__all__ = ('BACKEND', 'ONE', 'TURN', 'fpcos', 'fpsin', 'from_degrees', 'from_radians', 'to_degrees')

if not _MICROPYTHON:
	from ._cpython import take_numpy
	take_numpy(__name__)
