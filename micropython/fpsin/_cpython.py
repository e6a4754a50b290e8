# Generated from src/fpsin/_cpython.py, _marks.py. Do not edit.
import sys
from builtins import getattr, int, isinstance, list, type
from operator import index as _index
from functools import wraps as _wraps
from types import FunctionType as _FunctionType, ModuleType as _ModuleType

def _widen(value, takes_arrays):
	if type(value) is int or not hasattr(value, '__index__'):
		return value
	if not hasattr(value, '__len__'):
		return _index(value)
	if takes_arrays or not hasattr(value, '__array_interface__'):
		return value
	return value.item() if value.size == 1 else tuple(value)

def _ints(function):
	takes_arrays = function.__name__ == 'to_degrees'

	@_wraps(function)
	def wrapper(*values, **keywords):
		if keywords:
			keywords = {key: _widen(keywords[key], takes_arrays) for key in keywords}
		return function(*[_widen(each, takes_arrays) for each in values], **keywords)
	return wrapper

def _mark_function(owner, name):
	function = vars(owner).get(name)
	if isinstance(function, _FunctionType):
		setattr(owner, name, _ints(function))

_CHECKS = ('_integer', '_masked')

def _mark_part(part):
	for name in getattr(part, '__all__', ()):
		public = getattr(part, name)
		if isinstance(public, _FunctionType):
			public.__module__ = part.__name__
		_mark_function(part, name)
		for kind in getattr(public, '__mro__', ()):
			for method in list(vars(kind)):
				if method == '__init__' or not method.startswith('_'):
					_mark_function(kind, method)
	for name, piece in list(sys.modules.items()):
		if (name + '.').startswith(part.__name__ + '.'):
			for check in _CHECKS:
				_mark_function(piece, check)

class _Package(_ModuleType):
	def __setattr__(self, name, value):
		if isinstance(value, _ModuleType) and value.__name__ == 'fpsin.' + name:
			_mark_part(value)
		super().__setattr__(name, value)

def take_numpy():
	core = sys.modules['fpsin']
	_mark_part(core)
	core.__class__ = _Package

take_numpy()
