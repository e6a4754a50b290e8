"""Integer sine and cosine: 32768 angle units to a turn, results in -4096..4096."""

from ._firmware import FLOATS, LONG_INTS, small, small_ints
from ._marks import ints, named, native, noinline, overridden

__all__ = ("BACKEND", "ONE", "TURN", "fpcos", "fpsin", "from_degrees", "from_radians", "to_degrees")

__version__ = "2.2.0"

TURN = 32768
ONE = 4096
BACKEND = "python"
_Q16: float = float(65536) if FLOATS else None  # type: ignore[assignment]
_UNSURE = 1 << 29  # in place of an angle

# The sine is x * (A - x^2 * (B - x^2 * C)), with A, B and C of up to 32 bits. In plain Python
# an int of 2**30 or more allocates, so each gives up its top bit. That bit's share of a
# product, which comes to the square or to x, is added apart.
_SMALL_A = 76466340  # (A - 2**31) / 16
_SMALL_B = 149719627  # (B - 2**31) / 4
_SMALL_C = 30277  # C - 2**18


def _not_an_angle() -> TypeError:
    return TypeError("angle must be an int")


# Viper has this polynomial again, in _overrides.py: change both.
@small_ints("angle")
@native
@overridden
def fpsin(angle: int) -> int:
    """The sine of an angle, -4096..4096."""
    try:
        x = angle & 16383
    except:  # noqa: E722  (any more here and the frame comes from the heap: 3,500 cycles)
        raise _not_an_angle()
    if x > 8192:  # mirrored into the first quarter turn
        x = 16384 - x
    square = x * x
    series = (_SMALL_B - square - ((((_SMALL_C * x) >> 13) * x) >> 5)) >> 11
    series = (_SMALL_A - square - ((((series * x) >> 13) * x) >> 5)) >> 9
    series = ((series * x) >> 18) + x  # in half counts
    return (-series) >> 1 if angle & 16384 else (series + 1) >> 1


@small_ints("angle")
@native
@overridden
def fpcos(angle: int) -> int:
    """The cosine of an angle, -4096..4096."""
    try:
        return fpsin((angle & 32767) + 8192)
    except TypeError:
        raise _not_an_angle()


@noinline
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
    return (2 * whole * times + over) // (2 * over)


@small_ints("degrees")
@ints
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


@ints
def from_radians(radians: float) -> int:
    """The nearest angle, not wrapped."""
    try:
        angle = _estimate(radians)
        if angle != _UNSURE:
            return angle
    except Exception:
        pass
    angle = _nearest("radians", radians, 16384 * 78256779, 245850922)  # pi = 245850922 / 78256779
    return small(angle) if LONG_INTS else angle


@native
@overridden
def _estimate(radians: float) -> int:
    """The nearest angle, if it can be told without long ints. Only viper tries."""
    return _UNSURE


@small_ints("angle")
@named
def to_degrees(angle: int) -> int:
    """The nearest whole degree, not wrapped."""
    try:  # by eighths of a turn and the rest, so that no product outgrows a small int
        return 45 * (angle >> 12) + ((45 * (angle & 4095) + 2048) >> 12)
    except TypeError:
        raise _not_an_angle()
