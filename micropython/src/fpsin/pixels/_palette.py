"""A palette as 256 shades, so that a pixel's colour is one look-up."""

from collections.abc import Sequence

from .._marks import native
from .._shared.check import within
from .._shared.fixed import clamp

# The levels -1..1 take 128 +- 120: most palettes then have each colour at a shade
# of its own, and no error of rounding can reach beyond the ends.
_REACH = 120


def shades_of(palette: Sequence[Sequence[int]]) -> bytearray:
    """The red of each shade, and then its green and its blue."""
    try:
        colours = [tuple(colour) for colour in palette]
    except TypeError:
        raise TypeError("palette must be a list of (red, green, blue)")
    if not 2 <= len(colours) <= 16:
        raise ValueError("palette must have 2 to 16 colours")
    if any(len(colour) != 3 for colour in colours):
        raise ValueError("each colour of the palette must be (red, green, blue)")
    shades = bytearray(3 * 256)
    _blend(len(colours) - 1, bytes(_channel(each) for colour in colours for each in colour), shades)
    return shades


def _channel(value: object) -> int:
    return within("each channel of the palette", value, 0, 255)


@native
def _blend(steps: int, channels: bytes, shades: bytearray) -> None:
    at = 0
    while at < 3 * 256:
        along = clamp((at & 255) - 128 + _REACH, 0, 2 * _REACH) * steps
        step = clamp(along // (2 * _REACH), 0, steps - 1)
        low = channels[3 * step + (at >> 8)]
        high = channels[3 * step + 3 + (at >> 8)]
        shades[at] = low + ((high - low) * (along - step * 2 * _REACH) + _REACH) // (2 * _REACH)
        at += 1
