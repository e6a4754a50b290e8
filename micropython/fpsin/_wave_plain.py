"""The oscillator's loops in plain Python."""

from array import array

from ._backend import MICROPYTHON, const
from .q15 import fpsin15

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_PHASE = const(0)  # the items of the state: see wave.py
_STEP = const(1)
_GAIN = const(2)
_BIAS = const(3)
_START = const(4)
_STRIDE = const(5)
_MASK = const(0x3FFFFFFF)


def _next(state: "array[int]") -> int:
    phase = state[_PHASE]
    state[_PHASE] = phase - _MASK - 1 + state[_STEP] & _MASK
    sine = fpsin15(phase >> 15)
    gain = state[_GAIN]
    # sine * gain + 32768 >> 16, halved to stay within small ints.
    sine = sine * (gain >> 1) + (sine >> 1 if gain & 1 else 0) + 16384 >> 15
    return sine + state[_BIAS] - 32768


def sampler(state: "array[int]") -> "Callable[[], int]":
    if MICROPYTHON:
        return lambda: _next(state)
    from functools import partial

    return partial(_next, state)  # which copy and pickle can follow


def quick(self: object, buffer: object, start: object, stride: object, loop: object) -> bool:
    return False  # only viper has a quicker way through the checks


def fill(
    state: "array[int]", buffer: "bytearray | array[int] | memoryview", length: int, wide: int
) -> None:
    index = state[_START]
    stride = state[_STRIDE]
    while index < length:
        buffer[index] = _next(state)
        index += stride
