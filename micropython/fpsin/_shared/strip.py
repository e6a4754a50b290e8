"""What the LED parts need of a strip: its buffer, and where each colour lies in it."""

from builtins import bytearray, getattr, len, type  # a global is found far faster than a builtin

from .._backend import ints
from .check import within

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .types import Strip


def buffer_of(strip: "Strip") -> bytearray:
    buffer = getattr(strip, "buf", None)
    if type(buffer) is not bytearray:
        raise TypeError("strip must be a NeoPixel, with a bytearray as buf")
    return buffer


def layout_of(strip: "Strip", buffer: bytearray) -> int:
    """n, bpp and ORDER in one int. Viper writes through a pointer, and trusts what passes here."""
    size = _field("strip.bpp", strip.bpp, 3, 4)
    room: int = len(buffer)
    layout = _field("strip.n, for this strip.buf,", strip.n, 0, room // size) << 9 | size << 6
    colour = 0
    while colour < 3:
        try:
            place = strip.ORDER[colour]
        except IndexError:
            raise ValueError("strip.ORDER must have a place for red, green and blue")
        layout |= _field("each item of strip.ORDER", place, 0, size - 1) << (2 * colour)
        colour += 1
    return layout


@ints
def _field(name: str, value: object, low: int, high: int) -> int:
    return within(name, value, low, high)


def pixel_count(layout: int) -> int:
    return layout >> 9


def pixel_size(layout: int) -> int:
    return (layout >> 6) & 7


def place_of(layout: int, colour: int) -> int:
    """Within a pixel, the place of red (0), green (1) or blue (2)."""
    return (layout >> (2 * colour)) & 3
