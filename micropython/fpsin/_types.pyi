from collections.abc import Sequence
from typing import Protocol

class Strip(Protocol):
    """What rainbow() needs of a neopixel.NeoPixel."""

    @property
    def n(self) -> int: ...
    @property
    def bpp(self) -> int: ...
    @property
    def ORDER(self) -> Sequence[int]: ...
    @property
    def buf(self) -> bytearray: ...
