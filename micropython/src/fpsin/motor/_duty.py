"""The caller's list or array('H') that the motor helpers write to."""

from array import array

from .._firmware import MICROPYTHON
from .._marks import overridden
from .._shared.arrays import VIEWS, format_of
from .._shared.types import Duty

SIGNED = array("h")


@overridden
def check(duty: Duty, count: int) -> None:
    """Raise unless duty can take this many duties."""
    if not _takes_duties(duty) or len(duty) < count:
        raise refusal(duty, count)


@overridden
def store_phases(duty: Duty, a: int, b: int, c: int) -> None:
    """Viper checks and stores in its own way, in _overrides.py: change both."""
    check(duty, 3)
    duty[0] = a
    duty[1] = b
    duty[2] = c


def refusal(duty: Duty, count: int) -> Exception:
    if _takes_duties(duty):
        return ValueError("duty must have " + str(count) + " items or more")
    return TypeError("duty must be a list or an array('H')")


def _takes_duties(duty: Duty) -> bool:
    if isinstance(duty, list):
        return True
    if not MICROPYTHON:
        return type(duty) in VIEWS and format_of(duty) == "H"
    try:
        return SIGNED < duty or isinstance(duty, VIEWS)  # see typecode()
    except NotImplementedError:
        return False
