# Generated from fpsin/__init__.py by `make generate`. Do not edit.
# Checksum of the rest, by which `fpsin deploy` knows an unedited copy: 4ecdc750912474b8
"""Integer sine and cosine: 32768 angle units to a turn, results in -4096..4096."""

import micropython
from micropython import const

@micropython.viper
def fpsin(angle: int) -> int:
    x = (1 - (angle >> 12 & 2)) * angle & 16383
    series = uint(686590539) - ((uint(292421) * x >> 13) * x >> 5)
    series = uint(842736274) - (((series >> 11) * x >> 13) * x >> 3)
    series = (series >> 11) * x + 262144 >> 19
    return (1 - (angle >> 13 & 2)) * int(series)

BACKEND = "viper"

__all__ = ("BACKEND", "ONE", "TURN", "fpcos", "fpsin", "from_degrees", "from_radians", "to_degrees")

__version__ = "1.2.0"

TURN = 32768

ONE = 4096

_A = const(76466340)

_B = const(149719627)

_C = const(30277)

def _not_an_angle() -> TypeError:
    return TypeError("angle must be an int")

def fpcos(angle: int) -> int:
    """The cosine of an angle, -4096..4096."""
    try:
        return fpsin((angle & 32767) + 8192)
    except TypeError:
        raise _not_an_angle()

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

# Apart, because an ESP8266 has room for no more native code, and then keeps the plain forms.
try:
    exec("""
@micropython.viper
def fpcos(angle: int) -> int:
    angle += 8192
    x = (1 - (angle >> 12 & 2)) * angle & 16383
    series = uint(686590539) - ((uint(292421) * x >> 13) * x >> 5)
    series = uint(842736274) - (((series >> 11) * x >> 13) * x >> 3)
    series = (series >> 11) * x + 262144 >> 19
    return (1 - (angle >> 13 & 2)) * int(series)
""")
except MemoryError:
    pass
