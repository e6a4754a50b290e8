"""A palette as 256 shades, so that a pixel's colour is one look-up."""

from collections.abc import Iterable

from .._marks import native, noinline
from .._shared.check import within

# The levels -1..1 take 128 +- 120: most palettes then have each colour at a shade
# of its own, and no error of rounding can reach beyond the ends.
_SPAN = 240
_LOWEST = 128 - _SPAN // 2


def shades_of(palette: Iterable[Iterable[int]]) -> bytearray:
    """The red of each shade, and then its green and its blue."""
    channels = _channels_of(palette)
    if not 3 * 2 <= len(channels) <= 3 * 16:
        raise ValueError("palette must have 2 to 16 colours")
    _check(channels)
    shades = bytearray(3 * 256)
    _blend(0, 3 * 256, len(channels) // 3 - 1, bytes(channels), shades)
    return shades


@noinline
def _channels_of(palette: Iterable[Iterable[int]]) -> list[int]:
    """It reads one colour or channel too many at most, since a generator may have no end."""
    channels: list[int] = []
    try:
        for colour in palette:
            count = 0
            for channel in colour:
                channels.append(channel)
                count += 1
                if count > 3:
                    break
            if count != 3:
                raise ValueError("each colour of the palette must be (red, green, blue)")
            if len(channels) > 3 * 16:
                break
    except TypeError:
        raise TypeError("palette must be a list of (red, green, blue)")
    return channels


@native
def _check(channels: list[int]) -> None:
    """It is native since, in bytecode, two colours would take 30,000 cycles more."""
    count: int = len(channels)
    at = 0
    while at < count:
        within("each channel of the palette", channels[at], 0, 255)
        at += 1


@native
def _blend(at: int, end: int, steps: int, channels: bytes, shades: bytearray) -> None:
    """`at` and `end` are parameters because viper gives its registers to the first three."""
    while at < end:  # red, green and then blue
        low = at >> 8  # this channel's place in the colour below the shade
        along = 0  # from there to the next colour, out of _SPAN
        while at & 255 < _LOWEST:
            shades[at] = channels[low]
            at += 1
        while low < 3 * steps:
            base = channels[low] * _SPAN + _SPAN // 2
            rise = channels[low + 3] - channels[low]
            while along < _SPAN:
                shades[at] = (rise * along + base) // _SPAN
                along += steps
                at += 1
            along -= _SPAN
            low += 3
        while at & 255:
            shades[at] = channels[low]
            at += 1
