"""Sine and cosine in Q15: 32768 angle units to a turn, results in -32767..32767."""

from . import _not_an_angle
from ._firmware import small_ints
from ._marks import native

__all__ = ("fpcos15", "fpsin15")

BACKEND = "python"

# The minimax fit z * (c1 - z^2 * (c3 - z^2 * (c5 - z^2 * c7))): see docs/how-it-works.md.
# The loops in wave/_overrides.py and wave/_thumb.py have its steps again: change all three.
_C1 = 76603520  # (c1 - 1) * 2**27
_C3 = 76476  # (c3 - 1/2) * 2**19
_C5 = 41644  # c5 * 2**19
_C7 = 142  # c7 * 2**15


@small_ints("angle")
@native
def fpsin15(angle: int) -> int:
    """The sine of an angle, -32767..32767."""
    try:
        z = angle & 16383
    except:  # noqa: E722  (any more here and the frame comes from the heap: 3,500 cycles)
        raise _not_an_angle()
    # Take the angle in -8192..8192 that has the same sine.
    if angle & 8192:
        z = 16384 - z
    if angle & 16384:
        z = -z
    coarse = (z * z) >> 12
    series = _C5 - ((coarse * _C7) >> 10)
    series = ((series * coarse) >> 14) - _C3
    # The half of c3 and the one of c1 are added apart, which keeps each product a small int.
    series = (((series * coarse) >> 6) - z * z + _C1) >> 9
    return ((series * z + 32768) >> 16) + (z << 2)


@small_ints("angle")
@native
def fpcos15(angle: int) -> int:
    """The cosine of an angle, -32767..32767."""
    try:
        return fpsin15((angle & 32767) + 8192)
    except TypeError:
        raise _not_an_angle()
