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
    first_pair = int(pairs) if waves else int(pixels)  # with no wave, any bytes do, times 0
    end = first_pair + hop
    red = int(pixels) + place_of(layout, 0)
    to_green = place_of(layout, 1) - place_of(layout, 0)
    to_blue = place_of(layout, 2) - place_of(layout, 0)
    # The first three waves are written out, which saves a fifth of a pixel's time.
    sine_1 = factors[0]
    cosine_1 = factors[1]
    sine_2 = factors[2]
    cosine_2 = factors[3]
    sine_3 = factors[4]
    cosine_3 = factors[5]
    beyond_1 = waves >> 1
    beyond_2 = (waves + 1) >> 2
    beyond_3 = waves >> 2
    last_factor = int(factors) + 8 * waves
    while first_pair - end:  # a difference is tested faster than a comparison
        at = first_pair
        first_pair = at + 2
        level = _plus_wave(base, at, sine_1, cosine_1)
        if beyond_1:
            at += hop
            level = _plus_wave(level, at, sine_2, cosine_2)
            if beyond_2:
                at += hop
                level = _plus_wave(level, at, sine_3, cosine_3)
                if beyond_3:
                    factor = int(factors) + 24
                    while factor - last_factor:
                        at += hop
                        level += ptr8(at)[0] * ptr32(factor)[0]
                        level += ptr8(at + 1)[0] * ptr32(factor + 4)[0]
                        factor += 8
        # From here on, the same three registers hold the shade's address, dim and the pixel's.
        factor = ((level >> 16) & 255) + int(shades)
        level = dim
        at = red
        ptr8(at)[0] = (ptr8(factor)[0] * level + 128) >> 8
        ptr8(at + to_green)[0] = (ptr8(factor + 256)[0] * level + 128) >> 8
        ptr8(at + to_blue)[0] = (ptr8(factor + 512)[0] * level + 128) >> 8
        red = at + size


def _plus_wave(level: int, pair: int, sine: int, cosine: int) -> int:
    return ptr8(pair)[1] * cosine + ptr8(pair)[0] * sine + level
