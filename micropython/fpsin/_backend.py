"""The one place that decides between native code and plain Python."""

import gc
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._shared.types import T

MICROPYTHON = sys.implementation.name == "micropython"
FLOATS = hasattr(__import__("builtins"), "float")

# Before 1.24, arithmetic on a long int gives a long int however small its value, and allocates.
LONG_INTS = MICROPYTHON and sys.implementation.version[:2] < (1, 24)

# Known by its processor. It has some 500 bytes for all native code, and never gets them back.
ESP8266 = (getattr(sys.implementation, "_mpy", 0) >> 10) & 15 == 9

# An ESP32-C2 compiles native code, but is reported to crash on running it.
viper_is_possible = MICROPYTHON and not (
    getattr(sys.implementation, "_machine", "").replace("-", "").endswith("ESP32C2")
)


def use_viper(names: "dict[str, Any]", name: str) -> str:
    """Give a module the generated forms of its names if they can run, and return its back end."""
    global viper_is_possible
    if viper_is_possible:
        module = load("_generated." + name)
        if module:
            for name in module.__all__:
                names[name] = getattr(module, name)
            return "viper"
        viper_is_possible = not ESP8266 and _compiles("viper")
        if viper_is_possible:
            print(names["__name__"], "is short of RAM, and so slow: import it first, or use --mpy")
    if MICROPYTHON:  # with the compiler's garbage gone, a small board needs 10 KB less
        gc.collect()
    return "python"


def load(name: str, emitter: str = "viper") -> "Any":
    """A native module, or None if this firmware cannot hold it."""
    name = "fpsin." + name
    tries = 1 if ESP8266 else 2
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
        for piece in list(sys.modules):  # a large one is in pieces: name_1 and so on
            if piece.startswith(name):
                del sys.modules[piece]
                folder, stem = piece.rsplit(".", 1)
                setattr(sys.modules[folder], stem, None)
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


def small(value: "Any") -> "Any":
    """The same value, and a small int if it can be one. Only hash() does so without allocating."""
    fits = isinstance(value, int) and -0x3FFFFFFF - 1 <= value <= 0x3FFFFFFF
    return hash(value) if fits else value


def wrapped(value: "Any") -> "Any":
    """An int as a small one with the same low 30 bits."""
    return hash(value) if isinstance(value, int) else value


def const(value: "T") -> "T":
    """MicroPython's compiler folds `const(...)` by name; this is for CPython."""
    return value


# Marks for `make generate`: see docs/maintaining.md.
native = const  # it gets a viper form
named = const  # it gets a @micropython.native form, which is slower but takes keywords
overridden = const  # viper runs the function of this name in the folder's _overrides.py instead
noinline = const  # viper calls it, where it would inline any other function of the package
ints = const  # under CPython, NumPy's integers, which would overflow, arrive as ints
if not MICROPYTHON:
    from ._shared.cpython import widened

    native = named = ints = widened  # type: ignore[assignment]
