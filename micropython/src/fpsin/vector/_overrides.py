"""Viper's own way to take a coordinate."""

from typing import Any

from ._geometry import _REACH


def _coordinate(name: str, value: Any) -> int:
    # As integer(), less the `try` that names a wrong type: that costs 170 cycles.
    number = int(value)
    low, high = (-_REACH, _REACH)
    if value < low or value > high:
        # Imported here, since naming any global costs each call 160 cycles more.
        from .._shared.check import out_of_range

        raise out_of_range(name, -_REACH, _REACH)
    return number
