"""A plasma for a colour display, in RGB565: three waves, one of them in rings.

Copy this file to your board. It needs only fpsin's one file, and viper: see docs/viper.md.

    buffer = bytearray(2 * 160 * 128)
    plasma(buffer, 160, 128, time.ticks_ms())
"""

from array import array
from struct import pack_into

import micropython

from fpsin import fpcos, fpsin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

LARGEST = 4096  # pixels either way
SINE = bytes(((4096 + fpsin(k << 7)) * 255) >> 13 for k in range(256))  # 0..255, 256 to a turn


def rgb565(red: int, green: int, blue: int, swap: bool = True) -> int:
    """A colour for framebuf, from three channels of 0..255. `swap` is as for plasma()."""
    colour = ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3)
    return (colour >> 8) | ((colour & 255) << 8) if swap else colour


def _palette(swap: bool) -> "array[int]":
    """A wheel of 256 colours, whose channels are a third of a turn apart."""
    channels = ((SINE[k], SINE[(k + 85) & 255], SINE[(k + 170) & 255]) for k in range(256))
    return array("H", (rgb565(red, green, blue, swap) for red, green, blue in channels))


PALETTE, SWAPPED_PALETTE = _palette(False), _palette(True)


def plasma(
    buffer: "Any",
    width: int,
    height: int,
    now_ms: int,
    top: int = 0,
    rows: "int | None" = None,
    swap: bool = True,
) -> None:
    """Paint the frame for time.ticks_ms() into the buffer, from its start, at two bytes a pixel.

    width, height:  of the whole picture, in pixels
    top, rows:      the band of it to paint; by default, every row from `top` down
    swap:           put each pixel's high byte first, as most SPI displays want it
    """
    if rows is None:
        rows = height - top
    if not (0 < width <= LARGEST and 0 < height <= LARGEST):
        raise ValueError("width and height must be in 1..4096")
    if top < 0 or rows < 1 or top + rows > height:
        raise ValueError("top and rows must give a band within the height")
    # The centre of the rings wanders, with 3 and 5 turns in 33 seconds. A float is refused here.
    now_ms &= 32767
    centre_x = ((4096 + fpcos(3 * now_ms)) * width) >> 13
    centre_y = ((4096 + fpsin(5 * now_ms)) * height) >> 13
    _check(buffer, (width * rows) << 1)
    palette = SWAPPED_PALETTE if swap else PALETTE
    _paint(0, 0, SINE, width, top, rows, centre_x, centre_y, now_ms >> 4, palette, buffer)


def _check(buffer: "Any", size: int) -> None:
    """A pointer checks nothing. pack_into does, for any kind of buffer, so it writes first."""
    try:
        if not _is_at_odd_address(buffer):  # which would crash a Pico
            pack_into("H", buffer, size - 2, 0)
            return
    except TypeError:
        raise TypeError("buffer must be writable, as a bytearray is")
    except ValueError:
        raise ValueError("buffer must have {} bytes, for this width and rows".format(size))
    raise ValueError("buffer must begin at an even address")


@micropython.viper
def _is_at_odd_address(buffer: object) -> int:
    return int(ptr8(buffer)) & 1


@micropython.viper
def _paint(
    x: int,
    level: int,
    sine: ptr8,
    width: int,
    top: int,
    rows: int,
    centre_x: int,
    centre_y: int,
    drift: int,
    palette: ptr16,
    pixels: ptr16,
):
    """Only the first three names get registers, so `x` and `level` are parameters. Pass 0."""
    for y in range(top, top + rows):
        ring = (y - centre_y) * (y - centre_y) - (drift << 6)
        slant = 2 * y - drift
        row_start = (y - top) * width
        x = 0
        while x < width:
            level = sine[(((x - centre_x) * (x - centre_x) + ring) >> 5) & 255]
            level += sine[(3 * x + drift) & 255]
            level += sine[(x + slant) & 255]
            pixels[row_start + x] = palette[(level >> 1) & 255]
            x += 1
