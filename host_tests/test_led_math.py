"""The LED helpers against double precision, and their viper source against the plain one."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from rig import viper

from fpsin.led import Beat, rainbow

NATIVE = viper.load("_led_viper")
WRAP = 2**30
TICKS = st.integers(0, WRAP - 1) | st.integers(WRAP - 5000, WRAP - 1)
PERIODS = st.integers(4, 3600000)
ENDS = st.lists(st.integers(0, 65535), min_size=2, max_size=2).map(sorted)


def strip(n, bpp=3, order=(1, 0, 2, 3)):
    return SimpleNamespace(n=n, bpp=bpp, ORDER=order, buf=bytearray([85] * n * bpp))


@given(PERIODS, ENDS, TICKS, st.lists(st.integers(-1000, WRAP // 2 - 3600000), max_size=20))
def test_beat_follows_the_sine_with_no_drift_in_both_back_ends(period, ends, start, pauses):
    low, high = ends
    plain, native = Beat(period, low, high), Beat(period, low, high)
    for elapsed in np.cumsum([0, *pauses]).tolist():
        now = (start + elapsed) % WRAP
        ideal = low + (high - low) * (1 + math.sin(2 * math.pi * (elapsed % period) / period)) / 2
        value = plain.value(now)
        assert value == NATIVE.value(native, now)
        assert low <= value <= high
        assert value == approx(ideal, abs=0.6 + (high - low) / 14000)


@given(st.integers(1, 900000), ENDS, TICKS)
def test_beat_reaches_its_ends_exactly(quarter, ends, start):
    beat = Beat(4 * quarter, *ends)
    middle, high, _, low = (beat.value((start + k * quarter) % WRAP) for k in range(4))
    assert [low, high] == ends
    assert middle == approx(sum(ends) / 2, abs=0.5)


@given(st.integers(100, 10000))
def test_beat_is_smooth_where_ticks_wrap(period):
    wrapping, plain = Beat(period), Beat(period)
    assert [wrapping.value(t % WRAP) for t in range(-20, 20)] == [plain.value(t) for t in range(40)]


@given(
    st.integers(0, 12),
    st.sampled_from([3, 4]),
    st.permutations(range(3)),
    st.integers(),
    st.integers(),
    st.integers(0, 255),
)
def test_rainbow_is_within_1_in_both_back_ends(n, bpp, order, angle, step, brightness):
    plain, native = strip(n, bpp, (*order, 3)), strip(n, bpp, (*order, 3))
    rainbow(plain, angle, step, brightness)
    NATIVE.paint(native, angle & 32767, step & 32767, brightness)
    assert plain.buf == native.buf
    pixels = np.array(plain.buf).reshape(n, bpp)
    turns = (angle % 32768 + step % 32768 * np.arange(n)[:, None]) / 32768 - np.arange(3) / 3
    assert pixels[:, order] == approx(brightness * (1 + np.sin(2 * np.pi * turns)) / 2, abs=1)
    assert (pixels[:, 3:] == 85).all()


def test_the_viper_copies_of_the_polynomial_hold_at_every_angle():
    plain, native = strip(32768), strip(32768)
    rainbow(plain, 0, 1, 255)
    NATIVE.paint(native, 0, 1, 255)
    assert plain.buf == native.buf
    turns = np.arange(32768)[:, None] / 32768 - np.array([1, 0, 2]) / 3
    ideal = 127.5 * (1 + np.sin(2 * np.pi * turns))
    assert np.abs(np.array(plain.buf).reshape(-1, 3) - ideal).max() < 1


@pytest.mark.filterwarnings("error")
def test_numpy_integers_do_not_overflow():
    beat = Beat(np.int16(1000), np.uint8(10), np.uint16(65535))
    assert [beat.value(np.uint8(t)) for t in (0, 250)][1] == 65535
    one, other = strip(3), strip(3)
    rainbow(one, np.int16(32000), np.int16(32000), np.uint8(255))
    rainbow(other, 32000, 32000, 255)
    assert one.buf == other.buf
