"""The vector helpers against double precision, and their properties."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from fpsin.vector import fpatan2, fphypot, rcos, rotate, rsin
from fpsin_tools import accuracy

REACH = 2**24
SIZES = st.integers(-9, 9) | st.integers(-40000, 40000) | st.integers(-REACH, REACH)
SIZES |= st.sampled_from([REACH, -REACH])
ANGLES = st.integers()


def turned(x, y, angle):
    point = [0, 0]
    rotate(point, x, y, angle)
    return point


def test_the_errors_from_tiny_lengths_to_huge_ones():
    bounds = {"rsin, rcos": 1 / 25000, "rotate": 1 / 20000, "fpatan2": 0.9, "fphypot": 1 / 20000}
    errors = accuracy.vector_errors(100_000)
    assert all(0 < errors[name] <= bound for name, bound in bounds.items()), errors


def test_the_largest_radius_at_every_angle():
    values = np.array([rsin(REACH, angle) for angle in range(32768)])
    assert np.abs(values - REACH * np.sin(np.arange(32768) * np.pi / 16384)).max() <= REACH / 25000
    assert (values[1:] == -values[:0:-1]).all()


def test_fpatan2_and_fphypot_at_both_ends_of_every_slope():
    for x, y in accuracy.slopes():
        assert abs(fpatan2(y, x) - math.atan2(y, x) * 16384 / math.pi) <= 0.9
        assert abs(fphypot(x, y) / math.hypot(x, y) - 1) <= 1 / 20000


@settings(max_examples=300)
@given(SIZES, SIZES, ANGLES)
def test_symmetries(x, y, angle):
    assert rsin(x, angle) == -rsin(-x, angle) == -rsin(x, -angle) == rcos(x, angle - 8192)
    assert rcos(x, angle) == -rcos(-x, angle) == rcos(x, -angle)
    assert turned(x, 0, angle) == [rcos(x, angle), rsin(x, angle)]
    assert turned(-x, -y, angle) == [-each for each in turned(x, y, angle)]
    assert fphypot(x, y) == fphypot(-y, x) == fphypot(-x, -y)
    if x and y:
        assert fpatan2(y, x) == -fpatan2(-y, x)
        assert fpatan2(abs(y), abs(x)) == 8192 - fpatan2(abs(x), abs(y))
        assert fpatan2(abs(y), x) == 16384 - fpatan2(abs(y), -x)


@given(st.integers(20000, REACH), st.integers(-16383, 16383))
def test_fpatan2_undoes_rsin_and_rcos(r, angle):
    assert fpatan2(rsin(r, angle), rcos(r, angle)) == approx(angle, abs=1)


@given(SIZES, SIZES, ANGLES)
def test_rotate_keeps_the_length(x, y, angle):
    length = math.hypot(x, y)
    assert math.hypot(*turned(x, y, angle)) == approx(length, abs=1.5 + length / 20000)


@pytest.mark.filterwarnings("error")
def test_numpy_integers_do_not_overflow():
    x, y = np.int16(-32768), np.int16(30000)
    assert [rsin(x, y), fpatan2(y, x), fphypot(x, y), turned(x, y, y)] == [
        *(rsin(-32768, 30000), fpatan2(30000, -32768), fphypot(-32768, 30000)),
        turned(-32768, 30000, 30000),
    ]
