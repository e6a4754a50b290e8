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
    for channel in channels:
        if not (isinstance(channel, int) and 0 <= channel <= 255):  # which saves two calls
            within("each channel of the palette", channel, 0, 255)
    shades = bytearray(3 * 256)
    _blend(0, 3 * 256, len(channels) // 3 - 1, bytes(channels), shades)
    return shades


@noinline
def _channels_of(palette: Iterable[Iterable[int]]) -> list[int]:
    """Of 17 colours at most, since a generator may have no end. Nor does unpacking read on."""
    channels: list[int] = []
    try:
        for red, green, blue in palette:
            channels += (red, green, blue)
            if len(channels) > 3 * 16:
                break
    except TypeError:
        raise TypeError("palette must be a list of (red, green, blue)")
    except ValueError:
        raise ValueError("each colour of the palette must be (red, green, blue)")
    return channels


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
                # The same as // _SPAN for these values, and 34 cycles quicker.
                shades[at] = (rise * along + base >> 4) * 4370 >> 16
                along += steps
                at += 1
            along -= _SPAN
            low += 3
        while at & 255:
            shades[at] = channels[low]
            at += 1
