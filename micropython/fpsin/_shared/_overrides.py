"""Viper's own way to take an int from an object."""

from typing import Any

from .check import not_an_int, shortened


def integer(name: str, value: Any) -> int:
    try:
        # Only a small int is the same object twice. A long one would lose its top bits in int().
        number: int = value if value is (value | value) else shortened(value)
    except TypeError:
        raise not_an_int(name)
    return number
