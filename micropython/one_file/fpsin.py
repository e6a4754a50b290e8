# Generated from fpsin/__init__.py by `make generate`. Do not edit.
# Checksum of the rest, by which `fpsin deploy` knows an unedited copy: 3fc5cba19ec5d85e
"""Integer sine and cosine: 32768 angle units to a turn, results in -4096..4096."""

import micropython
from micropython import const

BACKEND = "viper"
FLOATS = hasattr(__import__("builtins"), "float")

@micropython.viper
def fpsin(angle: int) -> int:
    x = (1 - (angle >> 12 & 2)) * angle & 16383
    series = uint(686590539) - ((uint(292421) * x >> 13) * x >> 5)
    series = uint(842736274) - (((series >> 11) * x >> 13) * x >> 3)
    series = (series >> 11) * x + 262144 >> 19
    return (1 - (angle >> 13 & 2)) * int(series)

from builtins import int, isinstance

__all__ = ("BACKEND", "ONE", "TURN", "fpcos", "fpsin", "from_degrees", "from_radians", "to_degrees")

__version__ = "1.2.0"

TURN = 32768

ONE = 4096

BACKEND = "python"

_Q16: float = float(65536) if FLOATS else None

_UNSURE = const(1 << 29)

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
    """value * times / over, exactly. Slow, since it takes long ints."""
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
    if angle is not (angle | 0) and abs(angle) <= 0x3FFFFFFF:
        return int(str(angle))
    return angle

def from_degrees(degrees: float) -> int:
    """The nearest angle, not wrapped. Whole degrees use no float."""
    if isinstance(degrees, int):
        return 91 * degrees + (degrees + 22) // 45  # a degree is 91 + 1/45
    try:
        fine = int(degrees * _Q16) + 360  # 720 to a unit, so ties are whole numbers
        if fine % 720:
            return fine // 720
    except Exception:  # _nearest() has the words for it
        pass
    return _nearest("degrees", degrees, 4096, 45)

def from_radians(radians: float) -> int:
    """The nearest angle, not wrapped."""
    try:
        angle = _estimate(radians)
        if angle != _UNSURE:
            return angle
    except Exception:
        pass
    return _nearest("radians", radians, 16384 * 78256779, 245850922)

def _estimate(radians: float) -> int:
    """The nearest angle, if it can be told without long ints. Only viper tries."""
    return _UNSURE

def to_degrees(angle: int) -> int:
    """The nearest whole degree, not wrapped."""
    try:  # by eighths of a turn and the rest, so that no product outgrows a small int
        return 45 * (angle >> 12) + ((45 * (angle & 4095) + 2048) >> 12)
    except TypeError:
        raise _not_an_angle()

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

@micropython.viper
def _estimate(radians) -> int:
    scaled = radians * _Q16
    whole = round(scaled)
    low = int(whole)
    high = low >> 15
    low &= 32767
    if not whole is whole | whole or high + 32768 >> 16:
        return 536870912
    part = high * 19483 + low * 2607 + (high * 14649 >> 15) + (low * 19483 >> 15) + 16384
    if part + 1311 & 32767 <= 2622:
        part += int(round((scaled - whole) * _Q16)) * 2607 >> 16
        if part + 8 & 32767 <= 16:
            return 536870912
    return high * 2607 + (part >> 15)

@micropython.native
def to_degrees(angle):
    try:
        return 45 * (angle >> 12) + (45 * (angle & 4095) + 2048 >> 12)
    except TypeError:
        raise _not_an_angle()
""")
except MemoryError:
    pass
