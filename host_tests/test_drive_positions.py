"""move_to() and position() against the physics, in double precision."""

import math

import numpy as np
import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from pytest import approx
from rig.motors import started, turned
from rig.targets import TARGETS

from fpsin import TURN
from fpsin.drive import _commands


def logarithmic(low, high):
    return st.floats(math.log(low), math.log(high)).map(lambda x: min(math.exp(x), high))


@st.composite
def limits(draw):
    """A rate, hz and ms; and the same as a top speed and an acceleration, in units and ticks."""
    rate = round(draw(logarithmic(1, 50000)))
    hz = draw(logarithmic(1e-5, 1)) * rate / 4
    ms = min(math.ceil(draw(logarithmic(0.1, 500)) * 1000 / rate), 600000)
    top = hz * TURN / rate
    return rate, hz, ms, top, top / (ms * rate / 1000)


def least_ticks(distance, top, acceleration):
    if distance > top * top / acceleration:
        return distance / top + top / acceleration
    return 2 * math.sqrt(distance / acceleration)


def arrive(motor, patience):
    """The position before the first tick, and after each."""
    path = [motor.position()]
    while motor.busy():
        assert len(path) <= patience
        motor.tick(None)
        path.append(motor.position())
    return np.array(path)


def assert_within(path, top, acceleration):
    """Positions are whole, which hides a small excess in one tick but not in many."""
    for ticks in (1, 4, 16, 64):
        travel = path[ticks:] - path[:-ticks]
        assert (np.abs(travel) < top * ticks + 1).all()
        assert (np.abs(travel[ticks:] - travel[:-ticks]) < acceleration * ticks**2 + 2).all()


@settings(max_examples=150)
@given(limits(), logarithmic(1e-3, 1500), st.sampled_from([-1, 1]), st.integers(-(2**29), 2**29))
def test_from_rest_it_lands_in_time_and_never_turns_back(limits, cruise, sign, start):
    rate, hz, ms, top, acceleration = limits
    distance = math.ceil(cruise * top)
    motor = started(rate)
    motor.set_position(start)
    motor.move_to(start + sign * distance, hz, ms)
    path = arrive(motor, 1.05 * least_ticks(distance, top, acceleration) + 5)
    assert path[-1] == start + sign * distance and (sign * np.diff(path) >= 0).all()
    assert not turned(motor, 3).any()
    assert_within(np.pad(path, 64, "edge"), top, acceleration)


@settings(max_examples=100)
@given(
    limits(),
    st.sampled_from(["speed", "ramp", "move", "move_to"]),
    st.floats(-1, 1),
    st.lists(st.tuples(st.floats(-300, 300), st.integers(0, 60)), min_size=1, max_size=5),
)
def test_from_any_speed_and_with_new_targets_it_lands_within_its_limits(limits, how, share, aims):
    rate, hz, ms, top, acceleration = limits
    motor = started(rate)
    if how == "move_to":
        motor.move_to(round(share * 1e6), hz, ms)
    elif how == "move":
        motor.move(int(share * top * ms * rate / 2000), ms)
    else:
        motor.speed(share * hz, ms if how == "ramp" else 0)
    turned(motor, ms * rate // 3000 + 1)
    path = [motor.position()]
    motor.tick(None)
    path.append(motor.position())
    for ticks_away, ticks in aims:
        target = path[-1] + round(ticks_away * top)
        motor.move_to(target, hz, ms)
        path += [motor.tick(None) or motor.position() for _ in range(ticks)]
    path += list(arrive(motor, 4 * top / acceleration + 500 + 3 / top)[1:])
    assert path[-1] == target and not turned(motor, 3).any()
    assert np.abs(np.diff(path[:3], 2)).max(initial=0) < acceleration + 2  # as it takes over
    assert_within(np.pad(path[1:], (0, 64), "edge"), top + (how == "move"), acceleration)


def test_from_above_its_top_speed_it_slows_down_within_the_limit():
    motor = started(1000)
    motor.speed(200)
    motor.move_to(0, 50, 100)
    path = arrive(motor, 2000)
    assert path[1] > 6500 and path[-1] == 0
    assert_within(path, 200 * TURN / 1000, 50 * TURN / 1000 / 100)


@settings(max_examples=100)
@given(limits(), logarithmic(1e-4, 1), logarithmic(1e-2, 900), st.sampled_from([-1, 1]))
def test_with_a_top_it_lands_in_time_at_that_speed_and_the_same_acceleration(
    limits, share, cruise, sign
):
    rate, hz, ms, most, acceleration = limits
    top = share * most
    distance = math.ceil(cruise * top)
    assume(distance < 2000 * top)
    motor = started(rate)
    motor.move_to(sign * distance, hz, ms, share * hz)
    path = arrive(motor, 1.05 * least_ticks(distance, top, acceleration) + 5)
    assert path[-1] == sign * distance and (sign * np.diff(path) >= 0).all()
    assert_within(np.pad(path, 64, "edge"), top, acceleration)


@settings(max_examples=60)
@given(limits(), st.integers(1, 600), st.lists(st.floats(0, 1), min_size=1, max_size=5))
def test_no_change_of_top_takes_it_past_its_target(limits, cruise, shares):
    rate, hz, ms, top, acceleration = limits
    motor, target, path = started(rate), math.ceil(cruise * top), [0]
    for share in shares:
        motor.move_to(target, hz, ms, share * hz)
        path += [motor.tick(None) or motor.position() for _ in range(cruise // 3)]
    motor.move_to(target, hz, ms, hz)
    path += list(arrive(motor, 1.05 * least_ticks(target, top, acceleration) + 5)[1:])
    assert max(path) == path[-1] == target
    assert_within(np.pad(path, 64, "edge"), top, acceleration)


@settings(max_examples=60)
@given(limits(), st.floats(-3, 3), st.integers(-99, 99))
def test_with_a_top_of_0_it_brakes_evenly_to_rest_wherever_its_target_is(limits, share, aim):
    rate, hz, ms, top, _ = limits
    share = max(-rate / 4 / hz, min(share, rate / 4 / hz)) * 0.999
    ticks = abs(share) * math.ceil(ms * rate / 1000)
    motor = started(rate)
    motor.speed(share * hz), motor.move_to(round(aim * top), hz, ms, 0)
    path = arrive(motor, 1.001 * ticks + 2)
    assert (share * np.diff(path) >= 0).all() and not turned(motor, 3).any()
    assert path[-1] == approx(share * top * ticks / 2, abs=abs(share) * top + 2)


def test_the_least_top_still_has_a_way_to_go_and_the_least_acceleration_still_stops():
    motor = started(1000)
    motor.move_to(1, 250, 1, 1e-30)
    assert arrive(motor, 8200)[-1] == 1
    motor.move_to(9, 1e-12, 99), turned(motor, 99), motor.move_to(9, 1e-12, 99, 0)
    assert arrive(motor, 99)[-1] == 1


def test_the_longest_move():
    motor = started(1000)
    motor.set_position(2**30 - 1)
    motor.move_to(-(2**30), 250, 20000)
    path = arrive(motor, 1.05 * least_ticks(2**31, 8192, 8192 / 20000))
    assert path[-1] == -(2**30) and (np.diff(path) <= 0).all()
    assert_within(path, 8192, 8192 / 20000)


@settings(max_examples=60)
@given(limits(), st.integers(-(2**50) + 10**7, 2**50 - 10**7), st.floats(-200, 200))
def test_far_from_zero_a_move_is_the_same_as_near_it(limits, start, cruise):
    rate, hz, ms, top, _ = limits
    paths = []
    for origin in (0, start):
        motor = started(rate)
        motor.set_position(origin)
        motor.move_to(origin + round(cruise * top), hz, ms)
        paths.append(list(arrive(motor, 2000) - origin))
    assert paths[0] == paths[1]


def test_a_28byj_48_goes_on_past_its_64th_turn():
    motor = started(1000)
    motor.set_position(63 * 8192 * 2048)
    for turns in (64, 65):
        motor.move_to(motor.position() + 8192 * 2048, 250, 10)
        assert arrive(motor, 2200)[-1] == turns * 8192 * 2048


@pytest.mark.parametrize("sign", [1, -1])
def test_from_one_end_of_the_range_it_heads_for_the_other(sign):
    motor = started(1000)
    motor.set_position(sign * 2**50)
    motor.move_to(-sign * 2**50, 250, 1)
    assert list(turned(motor, 3)) == approx([-sign * 8192 * k for k in (1, 2, 3)], abs=1)


SLOW_AFTER_FAST = """
from support import Output
from fpsin.drive import Stepper
motor = Stepper([Output() for _ in range(4)], 1000)
motor.level(0)
motor.speed(250)
for settling in (25100, 0):  # the second call takes over from the low speed
    motor.move_to(2**40, 0.01, 1)
    for ticks in (settling, 600000):
        for _ in range(ticks):
            motor.tick(None)
        print(motor.position())
"""


def test_after_a_higher_speed_hz_is_kept_to_one_part_in_2_26_of_that(tmp_path):
    output = TARGETS["unix"].run(SLOW_AFTER_FAST, tmp_path)
    first, _, second = np.diff([int(each) for each in output.split()])
    assert first == approx(196608, abs=600 * 250 * TURN / 2**26) and second == approx(196608, abs=1)


@given(st.integers(1, 50000), st.floats(-1, 1))
def test_a_steady_velocity_is_hz_turns(rate, share):
    motor = started(rate)
    motor.speed(share * rate / 4)
    motor.tick(None)
    assert motor.velocity() == approx(share * rate / 4 * TURN, abs=1 + rate / 16384)


def test_a_new_kind_of_motion_does_not_run_as_another(monkeypatch):
    monkeypatch.setattr(_commands, "RAMP", 8)
    motor = started(1000)
    motor.speed(5, 100)
    with pytest.raises(AssertionError, match="kind of motion"):
        motor.tick(None)


def test_a_jog_wheel_goes_a_full_step_for_each_click():
    motor = started(1000)
    for click in range(1, 21):
        motor.move_to(8192 * click, 20, 100)
        turned(motor, 30)
    assert arrive(motor, 200)[-1] == 20 * 8192


@given(st.integers(-16000, 16000))
@example(-16384)
def test_a_drive_that_is_only_pointed_counts_its_turns(step):
    motor = started(1000)
    for count in range(1, 50):
        motor.point(count * step)
    assert motor.position() == 49 * step


FAR = """
from support import SMALL, Output, locked
from fpsin.drive import ThreePhase
outputs = [Output() for _ in range(3)]
for output in outputs:
    output.duty_u16 = abs
motor = ThreePhase(outputs, 1024)
motor.level(1000)
def run():
    for _ in range(%d):
        motor.tick(None)
for sign in (1, -1):
    motor.set_position(sign * SMALL)
    motor.speed(sign * 256)
    motor.tick(None)
    locked(run)
    print(motor.position())
"""


@pytest.mark.parametrize(
    ("target", "ticks"),  # past 2**31; as plain Python, which is slow, past a lap of the odometer
    [("esp32", 2**17), ("esp32-1.19", 2**17), ("cortex-m0-1.22-plain", 17000)],
)
def test_far_beyond_small_ints_on_32_bits_with_no_tick_allocating(target, ticks, tmp_path):
    far = 2**30 - 1 + 8192 * (ticks + 1)
    assert TARGETS[target].run(FAR % ticks, tmp_path).split()[-2:] == [str(far), str(-far)]


@settings(max_examples=150)
@given(limits(), st.floats(-0.6, 0.6), st.integers(1, 300), st.integers(-(10**6), 10**6))
@example((1000, 1, 10000, 32.768, 0.0032768), 0.0005, 100, 10**6)
def test_taking_over_from_a_move_changes_the_speed_by_one_angle_unit_more(limits, share, at, aim):
    rate, hz, ms, _, acceleration = limits
    motor, move_ms = started(rate), min(2_000_000 // rate, 600000)
    motor.move(round(share * 8192 * (move_ms * rate // 1000)), move_ms)
    turned(motor, at)
    before = motor.velocity()
    motor.move_to(aim, hz, ms)
    motor.tick(None)
    assert abs(motor.velocity() - before) <= (acceleration + 1) * rate + 1 + rate / 16384
