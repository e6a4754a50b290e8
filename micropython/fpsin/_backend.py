"""The one place that decides between native code and plain Python."""

import sys

MICROPYTHON = sys.implementation.name == "micropython"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._types import F


def load(module: str, emitter: str = "viper") -> bool:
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


def speed_up(part: "dict[str, object]", module: str) -> bool:
    """Replace a part's @native functions with their viper forms, if this firmware can."""
    # Where not even the cosine fits, trying would only cost time and break up a small heap.
    if "fpsin._cos_viper" in sys.modules and load(module):
        sys.modules["fpsin." + module].install(part)
        return True
    if MICROPYTHON:  # a small board: with the compiler's litter gone, 10 KB less will do
        __import__("gc").collect()
    return False


def const(value: int) -> int:
    """MicroPython's compiler folds `const(...)` by name; this is for CPython."""
    return value


def ints(function: "F") -> "F":
    """Under CPython, have NumPy's integers arrive as ints. Free on a board."""
    if MICROPYTHON:
        return function
    from ._cpython import ints

    return ints(function)


native = ints  # and `make generate` gives a function so marked a viper form
