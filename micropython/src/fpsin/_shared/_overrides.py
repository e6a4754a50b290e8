"""Viper's own ways to take an int from an object."""

from typing import Any

from .check import not_an_int
from .fixed import MASK

_HUGE = 1 << 29  # beyond every range, yet a small int


def masked(name: str, value: int) -> int:
    return value & MASK


def integer(name: str, value: Any) -> int:
    try:
        number = int(value)  # which is only the low bits of a long int
    except TypeError:
        raise not_an_int(name)
    low, high = (-_HUGE, _HUGE)  # as objects: comparing is all that never allocates on a long int
    return -_HUGE if value < low else _HUGE if value > high else number
