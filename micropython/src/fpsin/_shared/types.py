"""The types that the parts share."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Protocol, TypeAlias

Kernel: TypeAlias = Callable[[int], int]
Trial: TypeAlias = Iterator[int | Iterable[int] | None]
Duty: TypeAlias = "list[int] | array[int]"
Buffer: TypeAlias = "bytearray | array[int] | memoryview"
# An array('i'), which viper reads through a pointer. Its items stay in 0..2**30 - 1, so that
# plain Python reads them without allocating and a 64-bit viper needs no sign extension.
Words: TypeAlias = "array[int]"
Loop: TypeAlias = Callable[[int, int, Buffer, Words], object]
Gear: TypeAlias = list[Any]  # of an Oscillator: its Words, its Loop for a steady wave, its buffers

# Of Waves: its strip, its clocks, their factors in this frame, and each pixel's pairs.
Scene: TypeAlias = tuple["Strip", Words, Words, bytearray]


class Output(Protocol):
    """What a drive needs of a machine.PWM."""

    def duty_u16(self, duty: int, /) -> object: ...


class Strip(Protocol):
    """What rainbow() and Waves need of a neopixel.NeoPixel."""

    @property
    def n(self) -> int: ...
    @property
    def bpp(self) -> int: ...
    @property
    def ORDER(self) -> Sequence[int]: ...
    @property
    def buf(self) -> Buffer: ...
