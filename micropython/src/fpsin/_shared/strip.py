"""What the LED parts need of a strip: its buffer, and where each colour lies in it."""

from array import array

from .._firmware import MICROPYTHON
from .._marks import noinline
from .check import within

try:
    from struct import pack_into
except ImportError:  # on the smallest firmware. Only store_in_word() needs it.
    pass

from typing import Any

from .types import Strip

_SIGNED_BYTES = array("b")
_SIGNED_WORDS = array("i")


def buffer_of(strip: Strip) -> Any:
    buffer = getattr(strip, "buf", None)
    if type(buffer) is not bytearray and not _is_words_or_view(buffer):
        raise _not_a_strip(strip)
    return buffer


def _not_a_strip(strip: object) -> TypeError:
    if not hasattr(strip, "buf"):
        return TypeError("the strip, a " + repr(type(strip)) + ", has no buf: see docs/strips.md")
    return TypeError("strip.buf must be a bytearray, writable memoryview of bytes or array('I')")


@noinline
def _is_words_or_view(buffer: Any) -> bool:
    """Whether it is an array('I'), or a writable memoryview of B. A yes allocates nothing."""
    if not MICROPYTHON:
        if type(buffer) is memoryview:
            return buffer.format == "B" and buffer.ndim == 1 and not buffer.readonly
        return in_words(buffer) and buffer.typecode == "I"
    # As in arrays.py: an array of signed items can be ordered only against its unsigned twin.
    try:
        if in_words(buffer):
            _ = _SIGNED_WORDS < buffer
            return True
        if type(buffer) is memoryview:  # a NameError on the smallest firmware
            _ = _SIGNED_BYTES < buffer  # type: ignore[operator]
            if len(buffer):
                buffer[0] = buffer[0]  # a TypeError if it is read-only
            return True
    except Exception:
        pass
    return False


def layout_of(strip: Strip, buffer: Any) -> int:
    """n, bpp and ORDER in one int. Viper writes through a pointer, and trusts what passes here."""
    size = within("strip.bpp", strip.bpp, 3, 4)
    room: int = len(buffer)
    if in_words(buffer):
        if size != 4:
            raise ValueError("strip.bpp must be 4 for an array('I')")
        room <<= 2
    layout = within("strip.n, for this strip.buf,", strip.n, 0, room // size) << 9 | size << 6
    colour = 0
    while colour < 3:
        try:
            place = strip.ORDER[colour]
        except IndexError:
            raise ValueError("strip.ORDER must have a place for red, green and blue")
        layout |= within("each item of strip.ORDER", place, 0, size - 1) << (2 * colour)
        colour += 1
    return layout


def pixel_count(layout: int) -> int:
    return layout >> 9


def pixel_size(layout: int) -> int:
    return (layout >> 6) & 7


def place_of(layout: int, colour: int) -> int:
    """Within a pixel, the place of red (0), green (1) or blue (2)."""
    return (layout >> (2 * colour)) & 3


def in_words(buffer: object) -> bool:
    return type(buffer) is array


def store_in_word(words: Any, at: int, layout: int, red: int, green: int, blue: int) -> None:
    """Plain Python's way to a pixel of an array('I'). A whole word could be a long int."""
    pack_into("B", words, at + place_of(layout, 0), red)
    pack_into("B", words, at + place_of(layout, 1), green)
    pack_into("B", words, at + place_of(layout, 2), blue)
