"""The arithmetic of a frame. docs/how-it-works.md has its errors.

sin(time - shape) = sin(time) * cos(shape) - cos(time) * sin(shape). So each pixel keeps a pair of
bytes for each wave, and a frame takes two sines for a wave and two products for a pixel.
"""

from array import array
from typing import Any

from .._marks import native, noinline, overridden
from .._shared.check import masked, within
from .._shared.fixed import MASK, fraction, signed
from .._shared.strip import (
    buffer_of,
    in_words,
    layout_of,
    pixel_count,
    pixel_size,
    place_of,
    store_in_word,
)
from .._shared.types import Scene, Words
from ..q15 import fpcos15, fpsin15

# The first items of the clocks. A clock for each wave follows.
WAVES = 0
_PIXELS = 1
WEIGHTS = 2  # their sum
_FIRST_CLOCK = 3
# The items of a clock.
_PERIOD = 0
_WEIGHT = 1  # plus _BACKWARDS, if it runs so
_BEGAN = 2  # the tick at which its present period did
_RUNNING = 3  # 1 once it has been painted
_CLOCK = 4  # their number
_BACKWARDS = 128

_TO_SHADES = 189  # 120 shades to a level: 120 * 65536 / (127 * 32767), in hundredths


def clock_of(period_ms: int, weight: int) -> Words:
    return array("i", (abs(period_ms), weight + _BACKWARDS * (period_ms < 0), 0, 0))


@native
def paint(scene: Scene, shades: Any, now_ms: int, brightness: int) -> None:
    """Check all that _shade() trusts, and run it."""
    now = masked("now_ms", now_ms)
    dim = within("brightness", brightness, 0, 255)
    strip, clock_words, factors, pairs = scene
    pixels = buffer_of(strip)
    layout = layout_of(strip, pixels)
    clocks: Words = clock_words
    if pixel_count(layout) != clocks[_PIXELS]:
        raise ValueError("strip.n has changed: make new Waves")
    base: int = _set_factors(now, clock_words, factors)
    _shade(base, dim + (dim >> 7), layout, clocks[WAVES], pixels, pairs, factors, shades)


@native
@noinline
def _set_factors(now: int, clocks: Words, factors: Words) -> int:
    """What each byte of a pair adds to a pixel's shade, in Q16. Returns what the sum starts at."""
    base = (128 << 16) + 32768  # the middle shade, and a half
    wave = 0
    while wave < clocks[WAVES]:
        clock = _FIRST_CLOCK + _CLOCK * wave
        angle = _angle_at(now, clocks, clock)
        weight = (clocks[clock + _WEIGHT] & (_BACKWARDS - 1)) * _TO_SHADES
        sine = fpsin15(angle) * weight // (100 * clocks[WEIGHTS])
        cosine = fpcos15(angle) * weight // (100 * clocks[WEIGHTS])
        factors[2 * wave] = sine
        factors[2 * wave + 1] = cosine
        base -= 128 * (sine + cosine)
        wave += 1
    return base


def _angle_at(now: int, clocks: Words, clock: int) -> int:
    period = clocks[clock + _PERIOD]
    elapsed = 0
    if clocks[clock + _RUNNING]:
        elapsed = signed((now - clocks[clock + _BEGAN]) & MASK) % period
    clocks[clock + _BEGAN] = (now - elapsed) & MASK
    clocks[clock + _RUNNING] = 1
    angle = fraction(elapsed, period >> 1, period)
    return -angle if clocks[clock + _WEIGHT] & _BACKWARDS else angle


@native
@overridden
@noinline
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
    """Viper has this loop again, in _overrides.py: change both."""
    count = pixel_count(layout)
    size = pixel_size(layout)
    to_red = place_of(layout, 0)
    to_green = place_of(layout, 1)
    to_blue = place_of(layout, 2)
    words = in_words(pixels)
    for pixel in range(count):
        level = base
        for wave in range(waves):
            at = 2 * (wave * count + pixel)
            level += pairs[at] * factors[2 * wave] + pairs[at + 1] * factors[2 * wave + 1]
        shade = level >> 16
        red = (shades[shade] * dim + 128) >> 8
        green = (shades[shade + 256] * dim + 128) >> 8
        blue = (shades[shade + 512] * dim + 128) >> 8
        at = pixel * size
        if words:
            store_in_word(pixels, at, layout, red, green, blue)
        else:
            pixels[at + to_red] = red
            pixels[at + to_green] = green
            pixels[at + to_blue] = blue
