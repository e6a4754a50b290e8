"""What kind of items an array holds."""

from array import array
from typing import Any

from .._firmware import MICROPYTHON

try:
    VIEWS: tuple[type, ...] = (array, memoryview)
except NameError:  # on the smallest firmware
    VIEWS = (array,)


def format_of(buffer: Any) -> str:
    """Under CPython, the type of an array's or a view's items, if they can be written."""
    view = memoryview(buffer)
    return view.format if view.ndim == 1 and not view.readonly else ""


def typecode(buffer: Any) -> str:
    """b, B, h or H for a writable array or view of such items, else "". Writes nothing."""
    # Exact types: a subclass could lie about its length.
    if type(buffer) not in VIEWS:
        return ""
    if not MICROPYTHON:
        code = format_of(buffer)
        return code if code in ("b", "B", "h", "H") else ""
    try:
        if type(buffer) is not array:
            buffer[:0] = buffer[:0]
    except TypeError:  # a read-only view
        return ""
    # MicroPython's arrays do not tell their type. But they compare only with items of their
    # own size, and a signed one can be ordered only against unsigned ones.
    for code in "hb":
        found = ""
        try:
            _ = array(code) == buffer
            found = code
            _ = array(code) < buffer
            return code.upper()
        except NotImplementedError:
            if found:
                return found
    return ""
