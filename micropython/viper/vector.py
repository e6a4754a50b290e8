"""Viper's own way to take a coordinate."""

from typing import Any

from fpsin.vector import _REACH


def _coordinate(name: str, value: Any) -> int:
    # As _check.integer(), less the `try` that names a wrong type: that costs 170 cycles.
    number = int(value)
    if value is not (value | value) or ((number + _REACH) >> 25 and number != _REACH):
        from fpsin._check import within  # here, since naming any global costs each call 160 more

        within(name, value, -_REACH, _REACH)
    return number
