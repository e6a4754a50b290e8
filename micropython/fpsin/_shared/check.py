"""Argument checks that the parts share. They allocate only to raise."""

from builtins import isinstance  # a global is found far faster than a builtin

from .._backend import const, noinline, overridden
from .fixed import clamp

INTS = (int, bool)  # MicroPython's bool is no subclass of int
_HUGE = const(1 << 29)  # beyond every range, yet a small int


@overridden
def integer(name: str, value: object) -> int:
    """The argument, if it is an int. A huge one may come back less huge."""
    if isinstance(value, INTS):
        return value
    raise not_an_int(name)


def within(name: str, value: object, low: int, high: int) -> int:
    """The argument, if it is an int in low..high."""
    number = integer(name, value)
    if number < low or number > high:
        raise out_of_range(name, low, high)
    return number


@noinline
def shortened(value: int) -> int:
    """A long int as one that viper can hold, on the same side of every range."""
    return clamp(value, -_HUGE, _HUGE)


def not_an_int(name: str) -> TypeError:
    return TypeError(name + " must be an int")


def out_of_range(name: str, low: int, high: int) -> ValueError:
    return ValueError(name + " must be in " + str(low) + ".." + str(high))
