"""Q12 sine in viper: x * (A - x^2 * (B - x^2 * C)). See docs/how-it-works.md."""
# mypy: disable-error-code=name-defined

import micropython
from micropython import const

# A and B are a quarter of the article's, since a literal of 2**30 or more is a heap object.
_A = const(842736274)
_B = const(686590539)
_C = const(292421)


@micropython.viper
def fpsin(angle: int) -> int:
    """The sine of an angle, -4096..4096."""
    # Three locals stay in registers, and multiplying by +-1 is cheaper than a branch.
    x = (1 - (angle >> 12 & 2)) * angle & 16383
    t = uint(_B) - ((uint(_C) * x >> 13) * x >> 5)
    t = uint(_A) - (((t >> 11) * x >> 13) * x >> 3)
    x = int((t >> 11) * x + 262144 >> 19)
    return (1 - (angle >> 13 & 2)) * x
