"""The one place where a board decides between native code and plain Python.

The generator has each part call choose(). Under CPython, this source has nothing to choose.
"""

import gc
import sys
from typing import Any, TypeVar

from . import __version__
from ._firmware import MICROPYTHON

F = TypeVar("F")

STALE = "this part is from another release: reinstall it"

# Known by its processor. It has some 500 bytes for all native code, and never gets them back.
ESP8266 = (getattr(sys.implementation, "_mpy", 0) >> 10) & 15 == 9

# An ESP32-C2 compiles native code, but is reported to crash on running it.
viper_is_possible = MICROPYTHON and not (
    getattr(sys.implementation, "_machine", "").replace("-", "").endswith("ESP32C2")
)


def choose(names: dict[str, Any], viper: str, version: str) -> str:
    """Give a part the names in its viper module if that can run, and return its back end."""
    if version != __version__:
        raise ImportError(STALE)
    # The sine goes first, since an ESP8266 has room for no more than that.
    has_sine = ESP8266 and viper == "fpsin._viper" and _take(names, "fpsin._sine_viper")
    return "viper" if _take(names, viper) or has_sine else "python"


def with_thumb(function: F, part: str) -> list[F]:
    """The function and, if this board can run it, its twin `in_thumb` in the part's _thumb.py."""
    module = part + "._viper" in sys.modules and _load(part + "._thumb", "asm_thumb")
    return [function, module.in_thumb] if module else [function]


def _take(names: dict[str, Any], viper: str) -> bool:
    global viper_is_possible
    if viper_is_possible:
        module = _load(viper, "viper")
        if module:
            for name in module.__all__:
                names[name] = getattr(module, name)
            return True
        viper_is_possible = not ESP8266 and _compiles("viper")
        if viper_is_possible:
            print(names["__name__"], "is short of RAM, and so slow: import it first, or use --mpy")
    gc.collect()  # with the compiler's garbage gone, a small board needs 10 KB less
    return False


def _load(name: str, emitter: str) -> Any:
    """A native module, or None if this firmware cannot hold it."""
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
