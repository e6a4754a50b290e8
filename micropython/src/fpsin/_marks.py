"""Marks that tell the generator what to make of a function: see docs/maintaining.md."""

from collections.abc import Callable
from functools import wraps
from operator import index
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., object])


def _widen(value: Any) -> Any:
    if type(value) is int:  # as most are, and they need no look at their attributes
        return value
    scalar = hasattr(value, "__index__") and not hasattr(value, "__len__")
    return index(value) if scalar else value


def ints(function: F) -> F:
    """Under CPython, NumPy's integers, which would overflow, arrive as ints."""

    @wraps(function)
    def wrapper(*values: Any, **named: Any) -> object:
        if named:
            named = {key: _widen(named[key]) for key in named}
        return function(*map(_widen, values), **named)

    return wrapper  # type: ignore[return-value]


def _mark(function: F) -> F:
    return function


native = ints  # it gets a viper form
named = ints  # it gets a @micropython.native form, which is slower but takes keywords
overridden = _mark  # viper runs the function of this name in the folder's _overrides.py instead
noinline = _mark  # it is called, where any other function of the package may be inlined
thumb = _mark  # it is Thumb assembler
