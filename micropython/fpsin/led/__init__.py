"""Levels and colours for LEDs, and swings for servos."""

from builtins import bytearray, getattr, len, type  # found far faster as globals

from .._backend import const, ints, native, use_viper
from .._shared.check import not_an_int, within
from ..q15 import fpsin15
from . import _beat
from ._beat import Beat

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._shared.types import Strip

__all__ = ("Beat", "gamma", "rainbow")

_THIRD = const(10923)  # of a turn

# CIE 1931 lightness L, with 100 as a level of 65535.
_KNEE = const(5243)  # the first level above L = 8
_SLOPE = const(7255)  # 100 / 903.3 in Q16
_LIFT = const(10489)  # L = 16, and 3 for what the shifts drop
_CUBE_SCALE = const(20992)  # brings the cube at full brightness to 65535, in Q14


@native
def gamma(level: int) -> int:
    """The duty, 0..65535, that the eye sees as level / 65535 of full brightness."""
    try:
        beyond = level >> 16
    except TypeError:
        raise not_an_int("level")
    if beyond:
        return 0 if level < 0 else 65535
    if level < _KNEE:
        return (level * _SLOPE) >> 16
    return _cubed(level)


def _cubed(level: int) -> int:
    lifted = (level + _LIFT) >> 1
    square = ((lifted >> 1) * lifted) >> 15
    cube = (square * lifted) >> 14
    return (cube * _CUBE_SCALE) >> 14


@ints
def rainbow(strip: "Strip", angle: int, step: int, brightness: int) -> None:
    """Paint a NeoPixel, without writing it, in hues that start at angle and differ by step."""
    if type(getattr(strip, "buf", None)) is not bytearray:
        raise TypeError("strip must be a NeoPixel, with a bytearray as buf")
    _check_layout(strip)
    within("brightness", brightness, 0, 255)
    _paint(angle, step, brightness, strip)


def _check_layout(strip: "Strip") -> None:
    # In viper, _paint() writes through a pointer, and trusts what passes here.
    size = strip.bpp
    order = strip.ORDER
    try:  # `| 0` refuses all but ints
        if not (3 <= (size | 0) <= 4 and 0 <= (strip.n | 0) * size <= len(strip.buf)):
            raise ValueError("strip.bpp must be 3 or 4, and strip.buf must hold strip.n pixels")
        if (
            len(order) < 3
            or (order[0] | order[1] | order[2]) < 0
            or not (order[0] < size and order[1] < size and order[2] < size)
        ):
            raise ValueError("strip.ORDER must place each colour in 0..bpp - 1")
    except TypeError:
        raise TypeError("strip.n, strip.bpp and the items of strip.ORDER must be ints")


@native
def _paint(angle: int, step: int, brightness: int, strip: "Strip") -> None:
    try:
        hue = angle & 32767
        hue_step = step & 32767
    except TypeError:
        raise TypeError("angle and step must be ints")
    pixels: bytearray = strip.buf
    count: int = strip.n
    size: int = strip.bpp
    to_red: int = strip.ORDER[0]
    to_green: int = strip.ORDER[1]
    to_blue: int = strip.ORDER[2]
    at = 0
    while count:
        red = fpsin15(hue)
        green = fpsin15(hue - _THIRD)
        pixels[at + to_red] = _dimmed(red, brightness)
        pixels[at + to_green] = _dimmed(green, brightness)
        pixels[at + to_blue] = _dimmed(-red - green, brightness)  # the three add up to zero
        hue = (hue + hue_step) & 32767
        at += size
        count -= 1


def _dimmed(sine: int, brightness: int) -> int:
    return ((sine + 32768) * brightness + 32768) >> 16


BACKEND = use_viper(globals(), "led", _beat.BACKEND)
