"""Integer sine and cosine: 32768 angle units to a turn, results in -4096..4096."""

from . import _backend
from ._backend import ints

__all__ = ("BACKEND", "ONE", "TURN", "fpcos", "fpsin", "from_degrees", "from_radians", "to_degrees")

__version__ = "1.2.0"

TURN = 32768
ONE = 4096

if not _backend.load("_sin_viper"):
    from ._sin_plain import fpsin

    BACKEND = "python"
else:
    from ._sin_viper import fpsin

    BACKEND = "viper"

# A module of its own, because an ESP8266 has room for only one of the two.
if BACKEND == "python" or not _backend.load("_cos_viper"):

    @ints
    def fpcos(angle: int) -> int:
        """The cosine of an angle, -4096..4096."""
        try:
            return fpsin((angle & 32767) + 8192)
        except TypeError:
            raise TypeError("angle must be an int")

else:
    from ._cos_viper import fpcos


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
    return _nearest("radians", radians, 16384 * 78256779, 245850922)  # pi = 245850922 / 78256779


@ints
def to_degrees(angle: int) -> int:
    """The nearest whole degree, not wrapped."""
    try:  # by eighths of a turn and the rest, so that no product outgrows a small int
        return 45 * (angle >> 12) + ((45 * (angle & 4095) + 2048) >> 12)
    except TypeError:
        raise TypeError("angle must be an int")
