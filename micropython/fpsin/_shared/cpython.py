"""What only CPython needs. Apart from _backend.py, since a board would keep it in RAM."""

from functools import wraps
from operator import index

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .types import F


def _widen(value: "Any") -> "Any":
    scalar = hasattr(value, "__index__") and not hasattr(value, "__len__")
    return index(value) if scalar else value


def widened(function: "F") -> "F":
    """Turn fixed-width integer arguments into ints."""

    @wraps(function)
    def wrapper(*values: "Any", **named: "Any") -> object:
        for value in values:  # there is seldom any to turn, and looking first saves a third
            if type(value) is not int and hasattr(value, "__index__"):
                values = tuple(map(_widen, values))
                break
        if named:
            named = {key: _widen(named[key]) for key in named}
        return function(*values, **named)

    return wrapper  # type: ignore[return-value]
