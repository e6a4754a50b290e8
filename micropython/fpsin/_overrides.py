"""Viper's own sine, whose products need all 32 bits."""

from ._backend import const

# A and B are a quarter of the article's, since a literal of 2**30 or more is a heap object.
_A = const(842736274)  # a * 2**29, with a = 4 * (3 / pi - 9 / 16)
_B = const(686590539)  # (2 * a - 5 / 2) * 2**30
_C = const(292421)  # (a - 3 / 2) * 2**22
_HALF = const(1 << 18)  # of a count, before the last shift


def fpsin(angle: int) -> int:
    # Only three locals stay in registers, and multiplying by +-1 is cheaper than a branch.
    x = ((1 - ((angle >> 12) & 2)) * angle) & 16383  # mirrored into the first quarter turn
    series = uint(_B) - ((((uint(_C) * x) >> 13) * x) >> 5)
    series = uint(_A) - (((((series >> 11) * x) >> 13) * x) >> 3)
    series = ((series >> 11) * x + _HALF) >> 19
    return (1 - ((angle >> 13) & 2)) * int(series)  # negative in the second half turn


def fpcos(angle: int) -> int:
    angle += 8192  # in place: a fourth local would have no register
    return fpsin(angle)
