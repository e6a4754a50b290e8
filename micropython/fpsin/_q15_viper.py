"""Q15 sine in viper: z * (C1 - z^2 * (C3 - z^2 * (C5 - z^2 * C7)))."""

import micropython
from micropython import const

_C1 = const(210821248)
_C3 = const(76476)
_C5 = const(41644)
_C7 = const(142)


@micropython.viper
def fpsin15(angle: int) -> int:
    """The sine of an angle, -32767..32767."""
    angle -= 8192
    z = 8192 - ((1 - (angle >> 13 & 2)) * angle & 32767)
    zz = z * z
    w = zz >> 12
    w = (((_C5 - (_C7 * w >> 10)) * w >> 14) - _C3) * w
    return ((w >> 6) - zz + _C1 >> 9) * z + 32768 >> 16


@micropython.viper
def fpcos15(angle: int) -> int:
    """The cosine of an angle, -32767..32767."""
    # z is the angle in -8192..8192 whose sine is this cosine.
    z = 8192 - ((1 - (angle >> 13 & 2)) * angle & 32767)
    zz = z * z
    w = zz >> 12
    w = (((_C5 - (_C7 * w >> 10)) * w >> 14) - _C3) * w
    return ((w >> 6) - zz + _C1 >> 9) * z + 32768 >> 16
