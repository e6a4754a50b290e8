"""Viper's own loop over the pixels. It reaches the bytes of any buffer by their address."""

from .._shared.strip import pixel_count, pixel_size, place_of
from ..q15 import fpsin15
from ._colour import THIRD, cut, dimmed


def _paint_hues(
    hue: int, hue_step: int, brightness: int, saturated: int, layout: int, pixels: bytearray
) -> None:
    size = pixel_size(layout)
    at = int(pixels) + place_of(layout, 0)
    to_green = place_of(layout, 1) - place_of(layout, 0)
    to_blue = place_of(layout, 2) - place_of(layout, 0)
    end = at + size * pixel_count(layout)
    while at - end:
        red = fpsin15(hue)
        green = fpsin15(hue - THIRD)
        if saturated:
            blue = 0 - red - green
            ptr8(at)[0] = cut(red, brightness)
            ptr8(at + to_green)[0] = cut(green, brightness)
            ptr8(at + to_blue)[0] = cut(blue, brightness)
        else:
            ptr8(at)[0] = dimmed(red, brightness)
            ptr8(at + to_green)[0] = dimmed(green, brightness)
            ptr8(at + to_blue)[0] = dimmed(0 - red - green, brightness)
        hue += hue_step
        at += size
