"""Viper's own sine, whose products need all 32 bits, and its short cuts between units."""

from typing import Any

from . import _Q16, _UNSURE

# A and B are a quarter of the article's, since a literal of 2**30 or more is a heap object.
_A = 842736274  # a * 2**29, with a = 4 * (3 / pi - 9 / 16)
_B = 686590539  # b * 2**30, with b = 2 * a - 5 / 2
_C = 292421  # c * 2**22, with c = a - 3 / 2
_HALF = 1 << 18  # of a count, before the last shift

# Angle units to 2**-16 radians, 1 / (4 * pi), as three digits of 15 bits.
_K1 = 2607
_K2 = 19483
_K3 = 14649
_ROUNDING = 8  # more than the shifts in _estimate() can lose, in 2**-15 units
_DROPPED = _K1 // 2 + _ROUNDING  # and more than round() can as well


def fpsin(angle: int) -> int:
    """The sine of an angle, -4096..4096."""
    # Only three locals stay in registers, and multiplying by +-1 is cheaper than a branch.
    x = ((1 - ((angle >> 12) & 2)) * angle) & 16383  # mirrored into the first quarter turn
    series = uint(_B) - ((((uint(_C) * x) >> 13) * x) >> 5)
    series = uint(_A) - (((((series >> 11) * x) >> 13) * x) >> 3)
    series = ((series >> 11) * x + _HALF) >> 19
    return (1 - ((angle >> 13) & 2)) * int(series)  # negative in the second half turn


def fpcos(angle: int) -> int:
    angle += 8192  # in place: a fourth local would have no register
    return fpsin(angle)


def _estimate(radians: Any) -> int:
    """The nearest angle, if it can be told without long ints."""
    scaled = radians * _Q16  # exact, as a power of two
    whole = round(scaled)
    low = int(whole)
    high = low >> 15
    low &= 32767
    small = whole is (whole | whole)  # a long int is a new object each time
    if not small or (high + 32768) >> 16:  # 16384 radians or more
        return _UNSURE
    # The angle plus a half is high * _K1 + part / 2**15.
    part = high * _K2 + low * _K1 + ((high * _K3) >> 15) + ((low * _K2) >> 15) + 16384
    if (part + _DROPPED) & 32767 <= 2 * _DROPPED:  # near a tie, one time in twelve
        part += (int(round((scaled - whole) * _Q16)) * _K1) >> 16
        if (part + _ROUNDING) & 32767 <= 2 * _ROUNDING:
            return _UNSURE
    return high * _K1 + (part >> 15)
