"""Argument checks that the helpers share."""

from array import array
from builtins import isinstance, len  # a global is found far sooner than a builtin

from ._backend import MICROPYTHON

_INTS = (int, bool)  # MicroPython's bool is no subclass of int
_VIEWS = (array, memoryview)
SIGNED = array("h")


def within(name: str, value: int, low: int, high: int) -> None:
    """Raise unless the value is an int in low..high. Allocates only to raise."""
    if not isinstance(value, _INTS):
        raise TypeError(name + " must be an int")
    if not low <= value <= high:
        raise ValueError(name + " must be in " + str(low) + ".." + str(high))


def saturate(value: int, low: int, high: int) -> int:
    """The nearest int in low..high."""
    value |= 0  # a TypeError for anything but an int
    return low if value < low else high if value > high else value


def typecode(buffer: object) -> str:
    """b, B, h or H for a writable buffer of such items, else "". Writes nothing."""
    # Exact types: a subclass could lie about its length.
    if type(buffer) is bytearray:
        return "B"
    if type(buffer) not in _VIEWS:
        return ""
    view = memoryview(buffer)  # type: ignore[arg-type]
    if not MICROPYTHON:
        usable = view.format in ("b", "B", "h", "H") and view.ndim == 1 and not view.readonly
        return view.format if usable else ""
    try:
        view[:0] = view[:0]
    except TypeError:  # read-only
        return ""
    # MicroPython's arrays do not tell their type. But they compare only with items of their
    # own size, and a signed one can be ordered only against unsigned ones.
    for code in "hb":
        found = ""
        try:
            _ = array(code) == view
            found = code
            _ = array(code) < view  # type: ignore[operator]
            return code.upper()
        except NotImplementedError:
            if found:
                return found
    return ""


def duties(duty: "list[int] | array[int]", count: int) -> None:
    """Raise unless duty is a list or an array('H') this long. Allocates only to raise."""
    if not (isinstance(duty, list) or _holds_duties(duty)):
        raise TypeError("duty must be a list or an array('H')")
    if len(duty) < count:
        raise ValueError("duty must have " + str(count) + " items or more")


def _holds_duties(duty: "array[int]") -> bool:
    if not MICROPYTHON:
        return typecode(duty) == "H"
    try:
        return SIGNED < duty or isinstance(duty, _VIEWS)  # see typecode()
    except NotImplementedError:
        return False
