"""What differs from one firmware to another, and under CPython."""

import sys
from collections.abc import Callable
from typing import TypeVar

from ._marks import noinline

T = TypeVar("T")

MICROPYTHON = sys.implementation.name == "micropython"
FLOATS = hasattr(__import__("builtins"), "float")

# Before 1.24, arithmetic on a long int gives a long int however small its value, and allocates.
LONG_INTS = MICROPYTHON and sys.implementation.version[:2] < (1, 24)


@noinline
def small(value: T) -> T:
    """The same value, and a small int if it can be one. Only hash() does so without allocating."""
    return hash(value) if isinstance(value, int) and hash(value) == value else value  # type: ignore[return-value]


def small_ints(name: str) -> Callable[[T], T]:
    """Before 1.24, make a function's one argument small, and its result. It costs nothing later."""
    # From text, since the argument may be passed by its name.
    text = "lambda $: f($) if isinstance($, int) and hash($) is $ else s(f(s($)))"
    return lambda f: eval(text.replace("$", name), {"f": f, "s": small}) if LONG_INTS else f
