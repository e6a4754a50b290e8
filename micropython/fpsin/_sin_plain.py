"""Q12 sine in plain Python: x * (A - x^2 * (B - x^2 * C)). See docs/how-it-works.md."""

from ._backend import const, ints

# An int of 2**30 or more allocates. So each of the article's constants gives up its top bit,
# and that bit's share of a product, which comes to the square or to x, is added apart.
_A = const(76466340)  # (A - 2**31) / 16
_B = const(149719627)  # (B - 2**31) / 4
_C = const(30277)  # C - 2**18


def _not_an_angle() -> TypeError:
    return TypeError("angle must be an int")


@ints
def fpsin(angle: int) -> int:
    """The sine of an angle, -4096..4096."""
    try:
        x = angle & 16383
    except:  # noqa: E722  (any more here and the frame comes from the heap: 3,500 cycles)
        raise _not_an_angle()
    if x > 8192:  # mirrored into the first quarter turn
        x = 16384 - x
    square = x * x
    series = (_B - square - ((((_C * x) >> 13) * x) >> 5)) >> 11
    series = (_A - square - ((((series * x) >> 13) * x) >> 5)) >> 9
    series = ((series * x) >> 18) + x  # in half counts
    return (-series) >> 1 if angle & 16384 else (series + 1) >> 1
