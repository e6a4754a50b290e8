"""Q12 sine in plain Python: x * (A - x^2 * (B - x^2 * C)). See docs/how-it-works.md."""

from ._backend import const, ints

# An int of 2**30 or more allocates. So each constant gives up its top bit, and that
# bit's share of a product, which comes to xx or x, is added apart.
_A = const(76466340)  # (A - 2**31) / 16
_B = const(149719627)  # (B - 2**31) / 4
_C = const(30277)  # C - 2**18


@ints
def fpsin(angle: int) -> int:
    """The sine of an angle, -4096..4096."""
    x = angle & 16383
    if x > 8192:
        x = 16384 - x
    xx = x * x
    t = _B - xx - ((_C * x >> 13) * x >> 5) >> 11
    t = _A - xx - ((t * x >> 13) * x >> 5) >> 9
    t = (t * x >> 18) + x
    return -t >> 1 if angle & 16384 else t + 1 >> 1
