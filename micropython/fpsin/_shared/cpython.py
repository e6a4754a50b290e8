"""What only CPython needs. Apart from _backend.py, since a board would keep it in RAM."""

from functools import wraps
from operator import index

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .types import F


def _widen(value: "Any") -> "Any":
    if type(value) is int:  # as most are, and they need no look at their attributes
        return value
    scalar = hasattr(value, "__index__") and not hasattr(value, "__len__")
    return index(value) if scalar else value


def widened(function: "F") -> "F":
    """Turn fixed-width integer arguments into ints."""

    @wraps(function)
    def wrapper(*values: "Any", **named: "Any") -> object:
        if named:
            named = {key: _widen(named[key]) for key in named}
        return function(*map(_widen, values), **named)

    return wrapper  # type: ignore[return-value]
