"""The caller's list or array('H') that the motor helpers write to."""

from array import array
from builtins import isinstance, len  # a global is found far sooner than a builtin

from ._backend import MICROPYTHON

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._types import Duty

SIGNED = array("h")
try:
    _VIEWS: "tuple[type, ...]" = (array, memoryview)
except NameError:  # on the smallest firmware
    _VIEWS = (array,)


def check(duty: "Duty", count: int) -> None:
    """Raise unless duty can take this many duties."""
    if not _takes_duties(duty) or len(duty) < count:
        raise refusal(duty, count)


def store_phases(duty: "Duty", a: int, b: int, c: int) -> None:
    check(duty, 3)
    duty[0] = a
    duty[1] = b
    duty[2] = c


def refusal(duty: "Duty", count: int) -> Exception:
    if _takes_duties(duty):
        return ValueError("duty must have " + str(count) + " items or more")
    return TypeError("duty must be a list or an array('H')")


def _takes_duties(duty: "Duty") -> bool:
    if isinstance(duty, list):
        return True
    if not MICROPYTHON:
        from ._buffers import typecode

        return typecode(duty) == "H"
    try:
        return SIGNED < duty or isinstance(duty, _VIEWS)  # see _buffers.typecode()
    except NotImplementedError:
        return False
