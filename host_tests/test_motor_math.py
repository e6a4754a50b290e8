"""The motor helpers against double precision."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from fpsin.motor import microstep, spwm, svpwm

ANGLES = st.integers(-(2**30), 2**30 - 1)
LEVELS = st.integers(-9000, 9000) | ANGLES


def call(function, *arguments):
    duty = [0] * (4 if function is microstep else 3)
    function(duty, *arguments)
    return duty


def exact(angle, q, d, centred):
    turn = angle % 32768 * math.pi / 16384
    alpha = d * math.cos(turn) - q * math.sin(turn)
    beta = d * math.sin(turn) + q * math.cos(turn)
    phases = np.array([alpha, -alpha / 2 + 0.75**0.5 * beta, -alpha / 2 - 0.75**0.5 * beta])
    return 32768 + 8 * (phases - centred * (phases.max() + phases.min()) / 2)


def vectors(limit):
    polar = st.tuples(st.integers(0, limit) | st.just(limit), st.floats(0, 2 * math.pi))
    return polar.map(lambda p: (int(p[0] * math.sin(p[1])), int(p[0] * math.cos(p[1]))))


@pytest.mark.parametrize(("function", "limit"), [(spwm, 4096), (svpwm, 4729)])
def test_undistorted_at_every_angle_up_to_the_limit(function, limit):
    got = np.array([call(function, angle, limit, 0) for angle in range(32768)])
    ideal = np.array([exact(angle, limit, 0, function is svpwm) for angle in range(32768)])
    assert np.abs(got - ideal).max() <= 6


@settings(max_examples=500)
@given(ANGLES, LEVELS, LEVELS)
def test_saturation_is_clipping_and_never_reverses_a_sign(angle, q, d):
    for function in (spwm, svpwm):
        ideal = exact(angle, *np.clip([q, d], -8192, 8192), function is svpwm)
        got = np.array(call(function, angle, q, d))
        assert got == approx(np.clip(ideal, 0, 65535), abs=12)
        assert ((got - 32768) * (ideal - 32768) > 0)[np.abs(ideal - 32768) > 12].all()


@given(ANGLES, vectors(4096))
def test_line_to_line_voltages_agree(angle, vector):
    assert np.diff(call(spwm, angle, *vector)) == approx(
        np.diff(call(svpwm, angle, *vector)), abs=3
    )


@settings(max_examples=500)
@given(ANGLES, st.integers(-10, 65600) | st.integers())
def test_microstep_drives_one_pin_of_each_bridge(angle, amplitude):
    a_plus, a_minus, b_plus, b_minus = duty = call(microstep, angle, amplitude)
    assert a_plus * a_minus == 0 == b_plus * b_minus
    assert min(duty) >= 0 and max(duty) <= 65535
    turn, level = angle % 32768 * math.pi / 16384, min(max(amplitude, 0), 65535)
    ideal = (level * math.cos(turn), level * math.sin(turn))
    assert (a_plus - a_minus, b_plus - b_minus) == approx(ideal, abs=3)


@pytest.mark.filterwarnings("error")
def test_numpy_integers_do_not_overflow():
    levels = np.int16(30000), np.int16(4000), np.int8(-128)
    assert call(svpwm, *levels) == call(svpwm, 30000, 4000, -128)
    assert call(microstep, np.uint8(200), np.uint16(65535)) == call(microstep, 200, 65535)
