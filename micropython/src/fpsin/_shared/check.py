"""Argument checks that the parts share. They allocate only to raise."""

from .._firmware import LONG_INTS, small
from .._marks import ints, overridden
from .fixed import MASK

INTS = (int, bool)  # MicroPython's bool is no subclass of int


@ints
@overridden
def integer(name: str, value: object) -> int:
    """The argument, if it is an int. A huge one may come back less huge."""
    if isinstance(value, INTS):
        return small(value) if LONG_INTS else value
    raise not_an_int(name)


def within(name: str, value: object, low: int, high: int) -> int:
    """The argument, if it is an int in low..high."""
    number = integer(name, value)
    if number < low or number > high:
        raise out_of_range(name, low, high)
    return number


@overridden
def masked(name: str, value: int) -> int:
    """The low 30 bits of an argument that wraps: an angle, or a time."""
    if LONG_INTS and isinstance(value, int):
        value = hash(value)  # a small int with the same low bits
    try:
        return value & MASK
    except TypeError:
        raise not_an_int(name)


def not_an_int(name: str) -> TypeError:
    return TypeError(name + " must be an int")


def out_of_range(name: str, low: int, high: int) -> ValueError:
    return ValueError(name + " must be in " + str(low) + ".." + str(high))
