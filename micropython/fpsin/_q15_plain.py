"""Q15 sine in plain Python: z * (C1 - z^2 * (C3 - z^2 * (C5 - z^2 * C7)))."""

from ._backend import const, ints

_C1 = const(210821248)
_C3 = const(76476)
_C5 = const(41644)
_C7 = const(142)


@ints
def fpsin15(angle: int) -> int:
    """The sine of an angle, -32767..32767."""
    z = angle & 32767
    if z > 8192:
        z = z - 32768 if z > 24576 else 16384 - z
    zz = z * z
    w = zz >> 12
    t = _C5 - (_C7 * w >> 10)
    t = (t * w >> 14) - _C3
    # 4 * z is added apart, which keeps the last product a small int.
    t = (t * w >> 6) - zz + (_C1 - (1 << 27)) >> 9
    return (t * z + 32768 >> 16) + (z << 2)


@ints
def fpcos15(angle: int) -> int:
    """The cosine of an angle, -32767..32767."""
    return fpsin15((angle & 32767) + 8192)
