# Generated from src/fpsin/_cpython.py, _marks.py. Do not edit.
import sys
from builtins import getattr, int, isinstance, len, list, type
from operator import index as _index
from functools import wraps as _wraps
from types import FunctionType as _FunctionType
_CHECKS = ('_integer', '_masked')
_OBJECTS = ('self', 'buffer', 'duty', 'outputs', 'palette', 'point', 'strip', 'timer')

def _widen(value, takes_arrays):
	kind = type(value)
	if kind is int or not (hasattr(value, '__index__') and hasattr(kind, '__index__')):
		return value
	if not hasattr(value, '__len__'):
		return _index(value)
	if takes_arrays or not hasattr(kind, '__array_interface__'):
		return value
	return value.item() if value.size == 1 else tuple(value)

def _ints(function):
	takes_arrays = function.__name__ == 'to_degrees'
	code = function.__code__
	names = code.co_varnames[:code.co_argcount]
	places = [at for at, name in enumerate(names) if name not in _OBJECTS]

	@_wraps(function)
	def wrapper(*values, **keywords):
		given = list(values)
		for at in places:
			if at < len(given):
				given[at] = _widen(given[at], takes_arrays)
		for name in keywords:
			if name not in _OBJECTS:
				keywords[name] = _widen(keywords[name], takes_arrays)
		return function(*given, **keywords)
	return wrapper

def _mark_function(names, name):
	value = names.get(name)
	is_unmarked_ = isinstance(value, _FunctionType) and (not hasattr(value, '__wrapped__'))
	if is_unmarked_:
		names[name] = _ints(names[name])

def _is_unmarked(value):
	return isinstance(value, _FunctionType) and (not hasattr(value, '__wrapped__'))

def take_numpy(part):
	for name in part['__all__']:
		public = part[name]
		if isinstance(public, _FunctionType):
			public.__module__ = part['__name__']
		_mark_function(part, name)
		for kind in getattr(public, '__mro__', ()):
			for method, function in list(vars(kind).items()):
				if (method == '__init__' or not method.startswith('_')) and _is_unmarked(function):
					setattr(kind, method, _ints(function))
	pieces = [x for name, x in list(sys.modules.items()) if name.startswith(part['__name__'] + '.')]
	for names in [part] + [getattr(piece, '__dict__', {}) for piece in pieces]:
		for check in _CHECKS:
			_mark_function(names, check)
