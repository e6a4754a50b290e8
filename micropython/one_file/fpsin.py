# Generated from fpsin/__init__.py and fpsin/_sin_viper.py by `make generate`: edit that, not this.
# Checksum of the rest, by which `fpsin deploy` knows an unedited copy: 4b35d1cba1aff1fe
# ruff: noqa
# fmt: off
# mypy: ignore-errors
"""Integer sine and cosine: 32768 angle units to a turn, results in -4096..4096."""

import micropython
from micropython import const

# A and B are a quarter of the article's, since a literal of 2**30 or more is a heap object.
_A = const(842736274)  # a * 2**29, with a = 4 * (3 / pi - 9 / 16)
_B = const(686590539)  # (2 * a - 5 / 2) * 2**30
_C = const(292421)  # (a - 3 / 2) * 2**22
_HALF = const(1 << 18)  # of a count, before the last shift


@micropython.viper
def fpsin(angle: int) -> int:
    """The sine of an angle, -4096..4096."""
    # Only three locals stay in registers, and multiplying by +-1 is cheaper than a branch.
    x = ((1 - ((angle >> 12) & 2)) * angle) & 16383  # mirrored into the first quarter turn
    series = uint(_B) - ((((uint(_C) * x) >> 13) * x) >> 5)
    series = uint(_A) - (((((series >> 11) * x) >> 13) * x) >> 3)
    series = ((series >> 11) * x + _HALF) >> 19
    return (1 - ((angle >> 13) & 2)) * int(series)  # negative in the second half turn

BACKEND = "viper"

__all__ = ("BACKEND", "ONE", "TURN", "fpcos", "fpsin", "from_degrees", "from_radians", "to_degrees")

__version__ = "1.2.0"

TURN = 32768

ONE = 4096

def _nearest(name: str, value: float, times: int, over: int) -> int:
    # In ints throughout: a board's floats have too few bits to find the nearest.
    try:
        if value - value:
            raise ValueError(name + " must be finite")
        whole = int(value)
    except TypeError:
        raise TypeError(name + " must be an int or a float")
    if whole != value:
        whole = int(float(value) * 65536 * 65536)
        over <<= 32
    angle = (2 * whole * times + over) // (2 * over)
    # Before 1.24 that is a long int however small it is, and would allocate at every use.
    return int(str(angle)) if -0x3FFFFFFF <= angle <= 0x3FFFFFFF else angle

def from_degrees(degrees: float) -> int:
    """The nearest angle, not wrapped. Whole degrees use no float."""
    return _nearest("degrees", degrees, 4096, 45)

def from_radians(radians: float) -> int:
    """The nearest angle, not wrapped."""
    return _nearest("radians", radians, 16384 * 78256779, 245850922)

def to_degrees(angle: int) -> int:
    """The nearest whole degree, not wrapped."""
    try:  # by eighths of a turn and the rest, so that no product outgrows a small int
        return 45 * (angle >> 12) + ((45 * (angle & 4095) + 2048) >> 12)
    except TypeError:
        raise TypeError("angle must be an int")

def fpcos(angle: int) -> int:
    """The cosine of an angle, -4096..4096."""
    try:
        return fpsin((angle & 32767) + 8192)
    except TypeError:
        raise TypeError("angle must be an int")
