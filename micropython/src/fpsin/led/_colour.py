"""fpsin.led.gamma and rainbow."""

from .._firmware import small_ints
from .._marks import ints, native, noinline, overridden
from .._shared.check import masked, not_an_int, within
from .._shared.strip import (
    buffer_of,
    in_words,
    layout_of,
    pixel_count,
    pixel_size,
    place_of,
    store_in_word,
)
from .._shared.types import Strip
from ..q15 import fpsin15

THIRD = 10923  # of a turn

# CIE 1931 lightness L, with 100 as a level of 65535.
_KNEE = 5243  # the first level above L = 8
_SLOPE = 7255  # 100 / 903.3 in Q16
_LIFT = 10489  # L = 16, and 3 for what the shifts drop
_CUBE_SCALE = 20992  # brings the cube at full brightness to 65535, in Q14


@small_ints("level")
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
def rainbow(strip: Strip, angle: int, step: int, brightness: int, saturated: bool = False) -> None:
    """Paint a strip, without writing it, in hues that start at angle and differ by step."""
    _rainbow(strip, angle, step, brightness, 1 if saturated else 0)


@native
def _rainbow(strip: Strip, angle: int, step: int, brightness: int, saturated: int) -> None:
    pixels = buffer_of(strip)
    layout = layout_of(strip, pixels)
    dim = within("brightness", brightness, 0, 255)
    hue = masked("angle", angle) & 32767
    hue_step = masked("step", step) & 32767
    _paint_hues(hue, hue_step, dim, saturated, layout, pixels)


@native
@overridden
@noinline
def _paint_hues(
    hue: int, hue_step: int, brightness: int, saturated: int, layout: int, pixels: bytearray
) -> None:
    """Viper has this loop again, in _overrides.py: change both."""
    size = pixel_size(layout)
    to_red = place_of(layout, 0)
    to_green = place_of(layout, 1)
    to_blue = place_of(layout, 2)
    words = in_words(pixels)
    level = cut if saturated else dimmed
    for pixel in range(pixel_count(layout)):
        red = fpsin15(hue)
        green = fpsin15(hue - THIRD)
        blue = level(-red - green, brightness)  # the three add up to zero
        red = level(red, brightness)
        green = level(green, brightness)
        at = pixel * size
        if words:
            store_in_word(pixels, at, layout, red, green, blue)
        else:
            pixels[at + to_red] = red
            pixels[at + to_green] = green
            pixels[at + to_blue] = blue
        hue = (hue + hue_step) & 32767


def cut(sine: int, brightness: int) -> int:
    """Twice the swing of dimmed(), cut to 0..brightness."""
    if (sine + 16384) >> 15:  # beyond +-1/2. Viper shifts faster than it compares.
        return 0 if sine >> 16 else brightness
    return ((sine + 16384) * brightness + 16384) >> 15


def dimmed(sine: int, brightness: int) -> int:
    return ((sine + 32768) * brightness + 32768) >> 16
