"""Q12 cosine in viper: _sin_viper.py a quarter turn on, repeated since viper cannot inline."""
# mypy: disable-error-code=name-defined

import micropython
from micropython import const

_A = const(842736274)
_B = const(686590539)
_C = const(292421)


@micropython.viper
def fpcos(angle: int) -> int:
    """The cosine of an angle, -4096..4096."""
    angle += 8192
    x = (1 - (angle >> 12 & 2)) * angle & 16383
    t = uint(_B) - ((uint(_C) * x >> 13) * x >> 5)
    t = uint(_A) - (((t >> 11) * x >> 13) * x >> 3)
    x = int((t >> 11) * x + 262144 >> 19)
    return (1 - (angle >> 13 & 2)) * x
