"""The LED helpers' arithmetic in viper, around copies of the polynomial in _q15_viper.py."""
# mypy: disable-error-code="name-defined, attr-defined, return"

import micropython
from micropython import const

from .q15 import fpsin15

_C1 = const(210821248)
_C3 = const(76476)
_C5 = const(41644)
_C7 = const(142)
_THIRD = const(10923)  # of a turn
_TICKS = const(0x3FFFFFFF)  # time.ticks_ms() wraps here
_BEGAN = const(0)  # the items of Beat._state
_PERIOD = const(1)
_LOW = const(2)
_SPAN = const(3)


@micropython.viper
def value(self: object, now_ms: int) -> int:
    """The level at time.ticks_ms(). The first call gives the midpoint, rising."""
    state = ptr32(self._state)
    period = state[_PERIOD]
    t = state[_BEGAN]
    t = 0 if t >> 30 else now_ms - t & _TICKS
    t = (t - (t >> 29 << 30)) % period  # signed first, as time.ticks_diff() would have it
    state[_BEGAN] = now_ms - t & _TICKS
    t <<= 8
    t = int(fpsin15((t // period << 7) + ((t % period << 7) + (period >> 1)) // period)) + 32767
    t += t + 16384 >> 15  # 0..65536
    span = state[_SPAN]
    return int(state[_LOW] + (span * (t >> 8) + (span * (t & 255) >> 8) + 128 >> 8))


@micropython.viper
def paint(strip: object, angle: int, step: int, brightness: int) -> object:
    at = uint(ptr8(strip.buf))
    hop = int(strip.bpp)
    end = at + int(strip.n) * hop
    order = strip.ORDER
    to_red = int(order[0])
    to_green = int(order[1])
    to_blue = int(order[2])
    while at < end:
        angle -= 8192
        z = 8192 - ((1 - (angle >> 13 & 2)) * angle & 32767)
        zz = z * z
        w = zz >> 12
        w = (((_C5 - (_C7 * w >> 10)) * w >> 14) - _C3) * w
        red = ((w >> 6) - zz + _C1 >> 9) * z + 32768 >> 16
        angle -= _THIRD
        z = 8192 - ((1 - (angle >> 13 & 2)) * angle & 32767)
        zz = z * z
        w = zz >> 12
        w = (((_C5 - (_C7 * w >> 10)) * w >> 14) - _C3) * w
        green = ((w >> 6) - zz + _C1 >> 9) * z + 32768 >> 16
        ptr8(at + to_red)[0] = (red + 32768) * brightness + 32768 >> 16
        ptr8(at + to_green)[0] = (green + 32768) * brightness + 32768 >> 16
        # Three sines a third of a turn apart add up to zero.
        ptr8(at + to_blue)[0] = (32768 - red - green) * brightness + 32768 >> 16
        angle = angle + step + (8192 + _THIRD) & 32767
        at += hop
