"""The drives' ramps and moves against double precision."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from rig import targets
from rig.motors import started, turned

RATES = st.integers(1, 50000)
SHARES = st.floats(-1, 1) | st.sampled_from([-1.0, 0.0, 1.0])  # of the fastest that is allowed


def length(rate, ticks):
    """About so many ticks, as ms and as what that comes to."""
    ms = min(max(ticks * 1000 // rate, 1), 600000)
    return ms, max(math.floor(Fraction(ms * rate, 1000) + Fraction(1, 2)), 1)


@settings(max_examples=60)
@given(RATES, st.lists(st.tuples(SHARES, st.integers(1, 150), st.integers(1, 200)), max_size=4))
def test_each_ramp_is_a_straight_line_from_the_speed_reached(rate, ramps):
    motor, speed, last = started(rate), 0, None
    for share, about, ticks in ramps:
        ms, n = length(rate, about)
        motor.speed(share * rate / 4, ms)
        if (asked := (round(share * 2**27), n)) != last:  # the same one again goes on
            last, first, done = asked, speed, 0
        speeds = np.interp(done + np.arange(ticks) + 1, [0, n], [first, share * 8192])
        done += ticks
        assert turned(motor, ticks) == approx(np.cumsum(speeds), abs=1.1)
        assert motor.busy() == (done < n)
        speed = speeds[-1]


def check_move(motor, angle, ms, n):
    motor.move(angle, ms)
    path = turned(motor, n - 1)
    assert motor.busy()
    path = np.append(path, turned(motor, 3) + (path[-1] if n > 1 else 0))
    exact = angle * (1 - np.cos(np.pi * np.minimum(np.arange(n + 2) + 1, n) / n)) / 2
    assert np.abs(path - exact).max() <= 1 + abs(angle) / 8000
    assert (np.diff(path, prepend=0) * np.sign(angle) >= 0).all()
    assert list(path[-3:]) == [angle] * 3 and not motor.busy()
    return path


@settings(max_examples=80)
@given(RATES, st.integers(1, 300), SHARES, st.integers(0, 12), st.integers(0, 32767))
def test_a_move_follows_the_cosine_never_turns_back_and_ends_exactly(
    rate, about, share, down, start
):
    ms, n = length(rate, about)
    check_move(started(rate, start), int(share * 16384 * n / math.pi / 2**down), ms, n)


@pytest.mark.parametrize(("angle", "n"), [(2**24, 3217), (-(2**24), 40000), (-9000, 20000)])
def test_a_long_move_is_smooth(angle, n):
    path = check_move(started(1000), angle, n, n)
    assert np.abs(np.diff(path)).max() <= 1 + 1.2 * abs(angle) * math.pi / (2 * n)


@given(st.integers(1, 3000), st.sampled_from([1, -1]))
def test_a_move_may_peak_at_a_quarter_of_the_rate_and_no_more(n, sign):
    longest = int(16384 * n / math.pi)
    started(1000).move(sign * longest, n)
    with pytest.raises(ValueError, match="rate / 4"):
        started(1000).move(sign * (longest + 1), n)


@pytest.mark.parametrize("angle", [300000, -300000])
def test_a_ramp_takes_over_from_a_move_at_its_speed(angle):
    motor = started(1000)
    motor.move(angle, 300)
    turned(motor, 100)
    motor.speed(0, 50)
    speed = angle * math.pi / 600 * math.sin(math.pi / 3)
    assert turned(motor, 60)[-1] == approx(24.5 * speed, rel=0.001)


@pytest.mark.parametrize("hz", [math.nan, math.inf, 250.001])
def test_a_float_that_is_no_speed_is_refused(hz):
    with pytest.raises(ValueError, match="hz"):
        started(1000).speed(hz)


def test_an_hour_at_a_steady_speed_and_the_longest_ramp_and_move(tmp_path):
    script = """
from fpsin.drive import ThreePhase
class Output:
    duty_u16 = abs
def run(method, *values):
    motor = ThreePhase([Output] * 3, 5000)
    motor.level(800)
    getattr(motor, method)(*values[1:])
    tick = motor.tick
    for _ in range(values[0] * 5000):
        tick(None)
    print(motor.angle(), motor.busy())
run("speed", 3600, -7.123456)
run("speed", 600, 1000.1, 600000)
run("move", 600, 1 - (1 << 24), 600000)
"""
    steady, ramp, move = (line.split() for line in targets.unix(script, tmp_path).splitlines())
    for (angle, busy), turns, seconds in (
        (steady, -7.123456 * 3600, 3600),
        (ramp, 1000.1 * (3000001 / 2) / 5000, 600),
    ):
        off_by = (int(angle) / 32768 - turns + 0.5) % 1 - 0.5
        assert abs(off_by) <= seconds * 5000 / 2**29 and busy == "False"
    assert move == ["1", "False"]
