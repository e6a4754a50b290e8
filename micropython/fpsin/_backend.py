"""The one place that decides between native code and plain Python."""

import sys

MICROPYTHON = sys.implementation.name == "micropython"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    T = TypeVar("T", bound=Callable[..., object])


def native(module: str, emitter: str = "viper") -> bool:
    """Load a native module, or return False if this firmware cannot hold it."""
    if not MICROPYTHON:
        return False
    module = "fpsin." + module
    try:
        __import__(module)
        return True
    except MemoryError:  # an ESP8266 has some 500 bytes for all native code
        pass
    except (SyntaxError, ImportError):
        # A missing emitter looks like a mistake of ours, so ask the compiler which it is.
        if _compiles(emitter):
            raise
    sys.modules.pop(module, None)
    return False


def _compiles(emitter: str) -> bool:
    try:
        exec("@micropython." + emitter + "\ndef f():pass", {})
    except SyntaxError:
        return False
    except MemoryError:
        pass
    return True


def const(value: int) -> int:
    """MicroPython's compiler folds `const(...)` by name; this is for CPython."""
    return value


def ints(function: "T") -> "T":
    """Under CPython, have NumPy's integers arrive as ints. Free on a board."""
    if MICROPYTHON:
        return function
    from ._cpython import ints

    return ints(function)
