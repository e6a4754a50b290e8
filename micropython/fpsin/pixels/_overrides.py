"""Viper's own loop over the pixels. It steps addresses, which takes half the time of indexing."""

from .._shared.strip import pixel_count, pixel_size, place_of
from .._shared.types import Words


def _shade(
    base: int,
    dim: int,
    layout: int,
    waves: int,
    pixels: bytearray,
    pairs: bytearray,
    factors: Words,
    shades: bytearray,
) -> None:
    size = pixel_size(layout)
    hop = 2 * pixel_count(layout)  # from one wave's pair to the next one's
    first_pair = int(pairs)
    end = first_pair + hop
    last_factor = int(factors) + 8 * waves
    red = int(pixels) + place_of(layout, 0)
    to_green = place_of(layout, 1) - place_of(layout, 0)
    to_blue = place_of(layout, 2) - place_of(layout, 0)
    while first_pair - end:
        level = base
        at = first_pair
        factor = int(factors)
        while factor - last_factor:  # a difference is tested faster than a comparison
            level += ptr8(at)[0] * ptr32(factor)[0]
            level += ptr8(at + 1)[0] * ptr32(factor + 4)[0]
            at += hop
            factor += 8
        # From here on, the same three registers hold the shade's address, dim and the pixel's.
        factor = ((level >> 16) & 255) + int(shades)
        level = dim
        at = red
        ptr8(at)[0] = (ptr8(factor)[0] * level + 128) >> 8
        ptr8(at + to_green)[0] = (ptr8(factor + 256)[0] * level + 128) >> 8
        ptr8(at + to_blue)[0] = (ptr8(factor + 512)[0] * level + 128) >> 8
        red = at + size
        first_pair += 2
