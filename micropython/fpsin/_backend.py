"""The one place that decides between native code and plain Python."""

import gc
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._shared.types import F

MICROPYTHON = sys.implementation.name == "micropython"
FLOATS = hasattr(__import__("builtins"), "float")
# Known by its processor. It has some 500 bytes for all native code, and never gets them back.
_ESP8266 = (getattr(sys.implementation, "_mpy", 0) >> 10) & 15 == 9

viper_is_possible = MICROPYTHON


def use_viper(names: "dict[str, Any]", generated: str, so_far: str = "viper") -> str:
    """Replace a module's @native functions with their viper forms, and return its back end.

    Where a part has several such modules, `so_far` is the back end of the one before.
    """
    global viper_is_possible
    if viper_is_possible and so_far == "viper":
        module = load("_generated." + generated)
        if module:
            module.install(names)
            return "viper"
        viper_is_possible = not _ESP8266 and _compiles("viper")
        if viper_is_possible:
            part = ".".join(names["__name__"].split(".")[:2])
            print(part, "is short of RAM and runs as slow Python: import it first, or use --mpy")
    if MICROPYTHON:  # with the compiler's garbage gone, a small board needs 10 KB less
        gc.collect()
    return "python"


def load(name: str, emitter: str = "viper") -> "Any":
    """A native module, or None if this firmware cannot hold it."""
    name = "fpsin." + name
    tries = 1 if _ESP8266 else 2
    while tries:
        try:
            __import__(name)
            return sys.modules[name]
        except MemoryError:
            tries -= 1
        except (SyntaxError, ImportError):
            # A missing emitter looks like a mistake of ours, so ask the compiler which it is.
            if _compiles(emitter):
                raise
            tries = 0
        sys.modules.pop(name, None)
        gc.collect()  # the first try began in a heap that garbage had fragmented
    return None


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


def ints(function: "F") -> "F":
    """Under CPython, have NumPy's integers, which would overflow, arrive as ints."""
    if MICROPYTHON:
        return function
    from ._shared.cpython import widened

    return widened(function)


def _mark(function: "F") -> "F":
    return function


# Marks for `make generate`: see docs/maintaining.md.
native = ints  # it gets a viper form
overridden = _mark  # viper runs the function of this name in the folder's _overrides.py instead
noinline = _mark  # viper calls it, where it would inline any other function of the package
