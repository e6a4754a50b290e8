"""Waves against double precision."""

from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rig import targets

from fpsin.pixels import Waves
from fpsin.pixels._palette import shades_of

WRAP = 2**30
CHANNELS = st.integers(0, 255) | st.sampled_from([0, 255])
PALETTES = st.lists(st.tuples(CHANNELS, CHANNELS, CHANNELS | st.just(0)), min_size=2, max_size=16)
PERIODS = st.builds(int.__mul__, st.integers(4, 3600000), st.sampled_from([1, -1]))
STEPS = st.integers(-40000, 40000)
WAVES = st.lists(st.tuples(PERIODS, STEPS, STEPS, st.integers(1, 100)), max_size=8)
STRIPS = st.builds(
    lambda n, order, bpp: SimpleNamespace(
        n=n, bpp=bpp, ORDER=[k for k in order if k < bpp], buf=bytearray([85] * (n * bpp))
    ),
    st.integers(0, 40),
    st.permutations(range(4)),
    st.integers(3, 4),
)


def assert_shows(strip, palette, levels, brightness=255):
    pixels = np.array(strip.buf, float).reshape(strip.n, strip.bpp)
    for place, channel in zip(strip.ORDER, np.array(palette).T, strict=False):
        exact = np.interp(levels, np.linspace(-1, 1, len(channel)), channel) * brightness / 255
        bound = 2 + np.abs(np.diff(channel)).max() * (len(channel) - 1) / 100
        assert (
            np.abs(pixels[:, place] - exact) <= bound * bool(channel.any() and brightness)
        ).all()
    assert (pixels[:, strip.ORDER[3:]] == 85).all()


@given(
    STRIPS,
    PALETTES,
    st.tuples(st.integers(0, 9), st.booleans()),
    WAVES,
    st.integers(0, WRAP - 1) | st.integers(WRAP - 5000, WRAP - 1),
    st.lists(st.tuples(st.integers(0, 2**29 - 3600001) | st.integers(0, 99), CHANNELS), min_size=9),
)
def test_every_frame_is_within_the_bound(strip, palette, grid, waves, now, frames):
    width, zigzag = grid
    y, x = np.divmod(np.arange(strip.n), width or 99)
    x = np.where(y & bool(zigzag), width - 1 - x, x)
    made, running = Waves(strip, palette, width, zigzag), []
    for pause, brightness in frames:  # each adds a wave, while there is one left
        now += pause
        for period, across, down, weight in waves[len(running) :][:1]:
            made.add(period, lambda x, y, a=across, d=down: a * x + d * y, weight)
            running.append((now, period, (across * x + down * y) / 32768, weight))
        made.paint(now % WRAP, brightness)
        levels = np.zeros(strip.n)
        for began, period, shape, weight in running:
            levels += weight * np.sin(
                2 * np.pi * (float(Fraction(now - began, period) % 1) - shape)
            )
        assert_shows(strip, palette, levels / max(sum(wave[3] for wave in running), 1), brightness)


@pytest.mark.parametrize("palette", [[(0, 0, 0), (255, 9, 0)], [(0, 9, 0), (255, 0, 0)] * 8])
def test_every_angle_of_a_shape_with_the_steepest_palette(palette):
    strip = SimpleNamespace(n=32768, bpp=3, ORDER=(0, 1, 2), buf=bytearray(3 * 32768))
    waves = Waves(strip, palette)
    waves.add(1000, 1)
    for now in (0, 125, 333):
        waves.paint(now)
        assert_shows(strip, palette, np.sin(2 * np.pi * (now / 1000 - np.arange(32768) / 32768)))


def test_a_new_palette_leaves_the_waves_running_and_numpy_will_do():
    strip = SimpleNamespace(n=np.int8(1), bpp=3, ORDER=np.arange(3), buf=bytearray(3))
    waves = Waves(strip, np.zeros((2, 3), np.uint8))
    waves.add(np.int16(1000), lambda x, y: np.int8(0))
    waves.paint(0)
    waves.set_palette([(0, 0, 0), (255, 100, 1)])
    waves.paint(np.uint8(250))
    assert list(strip.buf) == [255, 100, 1]


def test_too_little_ram_for_a_wave_changes_nothing(tmp_path):
    script = """
from support import Strip
from fpsin.pixels import Waves
strip = Strip(0)
strip.n, strip.buf = 6000, bytearray(18000)
waves = Waves(strip, [(0, 0, 0), (240, 240, 240)])
try:
    for _ in range(8):
        waves.add(1000, 8192)
except MemoryError as error:
    print(error)
waves.paint(0)
print(list(strip.buf[:12]))
"""
    lines = targets.esp32(script, tmp_path, heap=100_000).splitlines()
    assert lines == [
        "too little RAM for one more wave",
        str([120] * 3 + [0] * 3 + [120] * 3 + [240] * 3),
    ]


def test_viper_paints_what_the_plain_text_does(tmp_path):
    script = "from calls import *\nprint(digests([frames], 150))"
    assert targets.esp32(script, tmp_path) == targets.cpython(script, tmp_path) != ""


def test_each_shade_is_the_nearest_to_its_palette_with_halves_up():
    dice = np.random.default_rng(1)
    for count in list(range(2, 17)) * 20:
        palette = dice.choice([0, 1, 254, 255, *dice.integers(0, 256, 4)], (count, 3))
        along = np.clip(np.arange(256) - 8, 0, 240) / 240
        exact = [np.interp(along, np.linspace(0, 1, count), each) for each in palette.T]
        assert list(shades_of(palette.tolist())) == list(np.floor(np.ravel(exact) + 0.5 + 1e-9))
