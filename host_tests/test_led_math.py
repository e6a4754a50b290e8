"""The LED helpers against double precision."""

import math
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fpsin.led import Beat, gamma, rainbow
from fpsin_tools import accuracy

WRAP = 2**30
TICKS = st.integers(0, WRAP - 1) | st.integers(WRAP - 5000, WRAP - 1)
PERIODS = st.integers(4, 3600000)
LEVELS = st.integers(-(2**24), 2**24) | st.sampled_from([-(2**24), 2**24])
ENDS = st.lists(LEVELS, min_size=2, max_size=2).map(sorted)


def strip(n, bpp=3, order=(1, 0, 2, 3)):
    return SimpleNamespace(n=n, bpp=bpp, ORDER=order, buf=bytearray([85] * n * bpp))


def exact(turns, low=0, high=65535):
    ideal = low + (high - low) * (1 + math.sin(2 * math.pi * (turns % 1))) / 2
    return approx(ideal, abs=0.6 + (high - low) / 14000)


PAUSES = st.integers(-1000, WRAP // 2 - 3600000)


@given(PERIODS, ENDS, TICKS, st.integers(), st.lists(st.tuples(PAUSES, PERIODS | st.none())))
def test_beat_follows_the_sine_with_no_drift_through_retuning(period, ends, now, angle, steps):
    beat, turns = Beat(period, *ends, angle), Fraction(angle, 32768)
    assert beat.value(now) == exact(turns, *ends)
    for pause, new_period in steps:
        if new_period:
            beat.tune(period := new_period)
        now, turns = (now + pause) % WRAP, turns + Fraction(pause, period)
        value = beat.value(now)
        assert ends[0] <= value <= ends[1]
        assert value == exact(turns, *ends)


@pytest.mark.parametrize("periods", [(1000, 999), (7, 3600000), (3600000, 3599999)])
def test_retuning_every_millisecond_is_neither_slow_nor_fast(periods):
    beat = Beat(periods[0], -(2**24), 2**24)
    beat.value(0)
    for now in range(1, 20001):
        beat.tune(periods[now % 2])
        value = beat.value(now)
    ideal = 2**24 * math.sin(2 * math.pi * sum(10000 / period for period in periods))
    slip = 20000 * 2**-16 / min(periods)  # in turns: each retuning rounds by 2**-16 ms at most
    assert value == approx(ideal, abs=2**24 * (2 * math.pi * slip + 1 / 7000))


@given(PERIODS, st.lists(TICKS))
def test_the_same_period_again_changes_nothing(period, ticks):
    tuned, left_alone = Beat(period), Beat(period)
    for now in ticks:
        tuned.tune(period)
        assert tuned.value(now) == left_alone.value(now)


def test_gamma_at_every_level():
    assert np.abs(accuracy.gamma_errors()).max() <= 8
    duties = [gamma(level) for level in range(-2, 65538)]
    assert duties == sorted(duties) and duties[:3] + duties[-3:] == [0] * 3 + [65535] * 3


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
def test_rainbow_is_within_1(n, bpp, order, angle, step, brightness):
    plain = strip(n, bpp, (*order, 3))
    rainbow(plain, angle, step, brightness)
    pixels = np.array(plain.buf).reshape(n, bpp)
    turns = (angle % 32768 + step % 32768 * np.arange(n)[:, None]) / 32768 - np.arange(3) / 3
    assert pixels[:, order] == approx(brightness * (1 + np.sin(2 * np.pi * turns)) / 2, abs=1)
    assert (pixels[:, 3:] == 85).all()


@pytest.mark.parametrize("brightness", [1, 64, 255])
def test_the_wheel_is_within_1_at_every_angle(brightness):
    plain = SimpleNamespace(n=32768, bpp=3, ORDER=(0, 1, 2), buf=bytearray(3 * 32768))
    rainbow(plain, 0, 1, brightness, saturated=True)
    turns = np.arange(32768)[:, None] / 32768 - np.arange(3) / 3
    ideal = brightness * np.clip(0.5 + np.sin(2 * np.pi * turns), 0, 1)
    assert np.abs(np.array(plain.buf).reshape(-1, 3) - ideal).max() < 1


def test_rainbow_is_within_1_at_every_angle():
    plain = strip(32768)
    rainbow(plain, 0, 1, 255)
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
