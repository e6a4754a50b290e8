"""The oscillator's loops in viper, around a copy of the polynomial in _q15_viper.py."""
# mypy: disable-error-code="name-defined, arg-type, attr-defined, call-overload, operator, return"

from builtins import len  # a global is found far sooner than a builtin

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from collections.abc import Callable

_C1 = const(210821248)
_C3 = const(76476)
_C5 = const(41644)
_C7 = const(142)
_PHASE = const(0)  # the items of the state: see wave.py
_STEP = const(1)
_GAIN = const(2)
_BIAS = const(3)
_START = const(4)
_STRIDE = const(5)
_FITS = const(6)
_MASK = const(0x3FFFFFFF)


@micropython.viper
def quick(self: object, buffer: object, start: object, stride: object, loop: object) -> bool:
    """Run the loop if the buffer is known and all is usual. Else wave.py has to check."""
    known = self._known
    at = 0
    while known[at] is not buffer:
        at += 2
        if at == 8:
            return False
    item = int(known[at + 1])
    state = self._state
    words = ptr32(state)
    # Only a small int is the same object twice. A long one would lose its top bits in int().
    if start | stride is not start | stride:
        return False
    first = int(start)
    hop = int(stride)
    if (words[_FITS] >> item & 1) == 0 or first < 0 or hop < 1:
        return False
    length = int(len(buffer))
    if first > length or hop > length:
        return False
    ptr32(uint(words) + 4 * _START)[0] = first
    ptr32(uint(words) + 4 * _STRIDE)[0] = hop
    loop(state, buffer, length, item & 1)
    return True


@micropython.viper
def fill(state: ptr32, buffer: ptr8, length: int, wide: int) -> object:
    at = uint(buffer) + (state[_START] << wide)
    end = uint(buffer) + (length << wide)
    hop = state[_STRIDE] << wide
    phase = state[_PHASE]
    step = state[_STEP]
    gain = state[_GAIN]
    offset = state[_BIAS] - 32768
    while at < end:
        angle = (phase >> 15) - 8192
        z = 8192 - ((1 - (angle >> 13 & 2)) * angle & 32767)
        zz = z * z
        w = zz >> 12
        w = (((_C5 - (_C7 * w >> 10)) * w >> 14) - _C3) * w
        w = ((w >> 6) - zz + _C1 >> 9) * z + 32768 >> 16
        w = (w * gain + 32768 >> 16) + offset
        if wide:
            ptr16(at)[0] = w
        else:
            ptr8(at)[0] = w
        phase = phase + step & _MASK
        at += hop
    state[_PHASE] = phase


def sampler(state: "array[int]") -> "Callable[[], int]":
    # A closure finds its state 400 cycles sooner than a method does.
    @micropython.viper
    def sample() -> int:
        words = ptr32(state)
        z = words[_PHASE]
        words[_PHASE] = z + words[_STEP] & _MASK
        z = (z >> 15) - 8192
        z = 8192 - ((1 - (z >> 13 & 2)) * z & 32767)
        zz = z * z
        w = zz >> 12
        w = (((_C5 - (_C7 * w >> 10)) * w >> 14) - _C3) * w
        z = ((w >> 6) - zz + _C1 >> 9) * z + 32768 >> 16
        z = z * words[_GAIN] + 32768 >> 16
        return int(z + words[_BIAS] - 32768)

    return sample
