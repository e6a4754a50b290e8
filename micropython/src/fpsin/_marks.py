"""Marks that tell the generator what to make of a function: see docs/maintaining.md."""

from collections.abc import Callable
from functools import wraps
from operator import index
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., object])


def _widen(value: Any, takes_arrays: bool) -> Any:
    if type(value) is int or not hasattr(value, "__index__"):
        return value
    if not hasattr(value, "__len__"):
        return index(value)
    if takes_arrays or not hasattr(value, "__array_interface__"):
        return value
    # An array has an int's operators, and so would pass for one. A tuple does not.
    return value.item() if value.size == 1 else tuple(value)


def ints(function: F) -> F:
    """Under CPython, NumPy's integers, which would overflow, arrive as ints."""
    takes_arrays = function.__name__ == "to_degrees"  # as it always has

    @wraps(function)
    def wrapper(*values: Any, **keywords: Any) -> object:
        if keywords:
            keywords = {key: _widen(keywords[key], takes_arrays) for key in keywords}
        return function(*[_widen(each, takes_arrays) for each in values], **keywords)

    return wrapper  # type: ignore[return-value]


def _mark(function: F) -> F:
    return function


native = ints  # it gets a viper form
named = ints  # it gets a @micropython.native form, which is slower but takes keywords
overridden = _mark  # viper runs the function of this name in the folder's _overrides.py instead
noinline = _mark  # it is called, where any other function of the package may be inlined
thumb = _mark  # it is Thumb assembler
