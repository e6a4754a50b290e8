"""What kind of items an array holds."""

from array import array
from builtins import len, type  # a global is found far faster than a builtin

from .._backend import MICROPYTHON, noinline

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

try:
    VIEWS: "tuple[type, ...]" = (array, memoryview)
except NameError:  # on the smallest firmware
    VIEWS = (array,)


# MicroPython's arrays do not tell their type. But they compare only with items of their own size,
# and a signed one can be ordered only against unsigned ones.
_SIGNED_BYTES = array("b")
_SIGNED_WORDS = array("i")


@noinline
def is_words_or_view_of_bytes(buffer: "Any") -> bool:
    """Whether it is an array('I'), or a writable memoryview of B. A yes allocates nothing."""
    if not MICROPYTHON:
        if type(buffer) is array:
            return buffer.typecode == "I"
        return type(buffer) is memoryview and typecode(buffer) == "B"
    try:
        if type(buffer) is array:
            _ = _SIGNED_WORDS < buffer
            return True
        if type(buffer) in VIEWS:
            _ = _SIGNED_BYTES < buffer
            if len(buffer):
                buffer[0] = buffer[0]
            return True
    except (NotImplementedError, TypeError):  # other items, or a read-only view
        pass
    return False


def typecode(buffer: "Any") -> str:
    """b, B, h or H for a writable buffer of such items, else "". Writes nothing."""
    # Exact types: a subclass could lie about its length.
    if type(buffer) is bytearray:
        return "B"
    if type(buffer) not in VIEWS:
        return ""
    if not MICROPYTHON:
        view = memoryview(buffer)
        usable = view.format in ("b", "B", "h", "H") and view.ndim == 1 and not view.readonly
        return view.format if usable else ""
    try:
        if type(buffer) is not array:
            buffer[:0] = buffer[:0]
    except TypeError:  # a read-only view
        return ""
    for code in "hb":  # as above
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
