"""What only CPython needs. A board never imports this."""

from collections.abc import Callable
from functools import wraps
from operator import index
from typing import Any, TypeVar, cast

T = TypeVar("T", bound=Callable[..., object])


def _widen(value: Any) -> Any:
    scalar = hasattr(value, "__index__") and not hasattr(value, "__len__")
    return index(value) if scalar else value


def ints(function: T) -> T:
    """Turn fixed-width integer arguments, which would overflow, into ints."""

    @wraps(function)
    def wrapper(*args: Any, **named: Any) -> object:
        return function(*map(_widen, args), **{k: _widen(v) for k, v in named.items()})

    return cast(T, wrapper)
