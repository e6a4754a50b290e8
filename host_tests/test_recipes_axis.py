"""recipes/axis.py: its moves and stops. test_recipes_axis_races.py has ticks within its calls."""

import itertools
import runpy
from functools import partial

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx
from rig.motors import interrupted, started
from rig.shafts import ON_EACH, STEPPER

from fpsin_tools import paths

Axis = runpy.run_path(str(paths.RECIPES / "axis.py"), run_name="axis")["Axis"]
RATES = st.sampled_from([250, 333, 1000, 2000, 5000])
SIGNS = st.sampled_from([1, -1])


def made(history, v=400, a=2000, rate=1000, step=8192):
    """A motor and its axis, after these calls: each a name, its arguments, and ticks after it."""
    motor = started(rate)
    axis = Axis(motor, rate, v, a, step)
    for name, *values, ticks in history:
        getattr(axis, name)(*values)
        for _ in range(ticks):
            motor.tick(None)
    return motor, axis


def path_of(motor, each_pass=lambda: None):
    """In angle units, from here until it rests."""
    path = [motor.position()]
    while motor.busy() or motor.velocity():
        each_pass(), motor.tick(None), path.append(motor.position())
        assert len(path) < 20000
    return np.array(path)


@given(RATES, st.sampled_from([8192, 4096]), st.floats(0.05, 1), st.integers(1, 400), st.data())
@settings(max_examples=60)
def test_a_stop_brakes_evenly_and_short_of_the_target_however_often(rate, step, share, ramp, data):
    v, sign = share * rate * 8192 / step, data.draw(SIGNS)
    a, target = v * rate / ramp, data.draw(st.integers(1, round(400 * v / rate)))
    history = [("move_to", sign * target, data.draw(st.integers(0, 2 * ramp + 100)))]
    (motor, axis), (other, again) = (made(history, v, a, rate, step) for _ in range(2))
    speed, left = axis.speed(), []
    axis.stop()
    path = path_of(motor, lambda: left.append(sign * axis.distance_to_go()))
    assert list(path) == list(path_of(other, again.stop))[: len(path)]
    assert other.position() == motor.position() and axis.distance_to_go() == 0
    steps = sign * path / step
    assert np.diff(steps).min(initial=0) >= 0 and steps[-1] <= target
    # The drive takes whole ticks and whole ms, which also round the acceleration.
    grain = max(1 / rate, 0.001)
    assert steps[-1] - steps[0] == approx(speed**2 / (2 * a), abs=2.5 * abs(speed) * grain + 0.01)
    assert left == approx(np.round(steps[-1]) - np.round(steps[:-1]), abs=2)
    assert min(left, default=1) > 0


@pytest.mark.parametrize("rate", [250, 1000, 5000])
def test_a_stop_while_braking_for_a_target_ends_just_short_of_it(rate):
    for ticks in range(rate // 2, rate, rate // 11):
        motor, axis = made([("move_to", 100, ticks), ("stop", 0)], 200, 400, rate)
        path = path_of(motor) / 8192
        assert 0 <= 100 - path[-1] <= 0.016 * (100 - path[0]) + 200 * max(1 / rate, 0.001)


CALLS = st.tuples(
    st.sampled_from(["move_to", "move", "set_speed"]),
    st.integers(-400, 400) | st.integers(-40, 40),
    st.sampled_from([0, 0, 1, 3]) | st.integers(0, 70),
)


@given(st.lists(CALLS, min_size=1, max_size=3))
@example([("set_speed", 20, 9), ("set_speed", -400, 0)])
@example([("set_speed", 20, 9), ("set_speed", -400, 0), ("move_to", 30, 0)])
@example([("set_speed", 11, 9), ("move_to", -400, 1)])  # about to reverse
@example([("move_to", 400, 30)])  # gaining speed
@example([("move_to", 400, 90), ("move", 5, 3)])  # it must pass its target
@settings(max_examples=60)
def test_a_stop_never_turns_back_wherever_a_tick_falls(history):
    for line in itertools.count():
        motor, axis = made(history, rate=250)
        start = motor.position()
        came = interrupted(axis.stop, line, partial(motor.tick, None), "axis")
        steps = np.diff([start, *path_of(motor)])
        assert (steps >= 0).all() or (steps <= 0).all()
        if not came:
            return


@pytest.mark.parametrize("waiting", [("set_speed", 400), ("move_to", 99), ("move_to", 99, 400)])
@pytest.mark.parametrize("off", [False, True])
def test_a_stop_at_rest_or_while_off_drops_what_waits(waiting, off):
    motor, axis = made([])
    if off:
        motor.off()
    getattr(axis, waiting[0])(*waiting[1:])
    assert axis.is_running()
    axis.stop()
    assert not (axis.is_running() or motor.busy() or axis.speed() or axis.distance_to_go())
    motor.level(9000), motor.tick(None)
    assert list(path_of(motor)) == [0]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("again", "way"), [(400, 40), (100, 2.5), (0, 0), (-400, 0)])
def test_a_stop_just_after_a_new_speed_brakes_from_that_or_halts(again, way, sign):
    history = [("move_to", 20 * sign, 0), ("set_speed", 400 * sign, 10)]
    motor, axis = made([*history, ("set_speed", again * sign, 0)])
    assert axis.speed() == again * sign
    axis.stop(), axis.stop(), motor.tick(None)  # until then, the distance is from the old speed
    assert sign * axis.distance_to_go() == approx(way, abs=1)
    assert sign * path_of(motor)[-1] / 8192 == approx(4 + way, abs=0.25)


@pytest.mark.parametrize("v", [1e6, -1e6])
@pytest.mark.parametrize("rate", [1, 7, 333, 1000, 16383, 49999])
def test_it_can_stop_from_the_drives_top_speed(rate, v):
    motor, _ = made([("set_speed", v, 1), ("stop", 0)], 1e6, 1e7, rate)
    assert (v * np.diff(path_of(motor))).min(initial=0) >= 0


def test_a_stop_after_new_limits_brakes_by_those():
    motor, axis = made([("set_speed", 400, 1), ("stop", 1)], a=100)
    path = path_of(motor, lambda: (axis.set_limits(400, 2000), axis.stop()))
    assert (path[-1] - path[0]) / 8192 == approx(40, abs=0.5)


def test_a_stop_after_a_stop_halts_a_motor_that_was_moved_behind_its_back():
    motor, axis = made([("set_speed", 400, 1), ("stop", 9)])
    motor.speed(50), motor.tick(None), axis.stop()
    assert len(path_of(motor)) < 300


@given(RATES, st.floats(5, 250), st.floats(1, 50), st.integers(1, 10), SIGNS, st.booleans())
@example(1000, 5, 100, 10, 1, True)
@settings(max_examples=40)
def test_a_move_that_slows_down_near_its_target_does_not_overshoot(
    rate, slow, times, before, sign, at_each_pass
):
    motor, axis = made([("move_to", 30 * sign, slow * times, 0)], 1000, 1, rate)
    while sign * axis.position() < 30 - before:
        motor.tick(None)
    move = partial(axis.move_to, 30 * sign, slow)
    move()
    path = sign * path_of(motor, move if at_each_pass else lambda: None) / 8192
    assert path.max() == path[-1] == 30
    assert len(path) / rate == approx((30 - path[0]) / slow, abs=3 / rate + 0.002)


@pytest.mark.parametrize("rate", [1000, 5000])
def test_a_speed_from_a_noisy_knob_loses_no_way(rate):
    motor, axis = made([], 1000, 1, rate)
    for speed in np.random.default_rng(1).uniform(290, 310, rate):
        axis.move_to(9999, speed), motor.tick(None)
    assert axis.position() == approx(300, abs=1)


def test_a_move_at_a_speed_is_held_to_the_top_and_leaves_the_limits_alone():
    motor, axis = made([("move_to", 200, -4000, 0)])
    assert len(path_of(motor)) == approx(500, abs=3)
    axis.move_to(0)
    assert len(path_of(motor)) == approx(500 + 200, abs=5)


def test_a_move_at_a_speed_waits_at_0_and_halts_at_once_for_a_stop():
    motor, axis = made([("move_to", 200, 400, 100), ("move_to", 200, 0, 999)], a=1)
    assert (axis.position(), axis.distance_to_go(), axis.speed()) == (40, 160, 0)
    axis.move_to(200, 400), motor.tick(None), axis.set_limits(400, 2), axis.stop()
    assert len(path_of(motor)) == 1 and axis.position() == 40


@pytest.mark.parametrize("values", [(1.5, 5), (2**50, 5), (9, "5"), (9, float("nan"))])
def test_a_wrong_move_at_a_speed_changes_nothing(values):
    motor, axis = made([("move_to", 200, 400, 100)])
    with pytest.raises((TypeError, ValueError)):
        axis.move_to(*values)
    assert len(path_of(motor)) == approx(400, abs=3) and axis.position() == 200


@ON_EACH
def test_on_a_board_a_stop_or_a_lower_speed_at_each_pass_halts_the_shaft(target, printed):
    script = f"""{STEPPER}
from axis import Axis
def shaft(limits, start, each_pass):
    global motor, axis
    motor = Motor()
    motor.level(60000)
    axis = Axis(motor, 1000, *limits)
    start()
    for _ in range(1000):
        each_pass(), motor.run(1), motor.path.clear()
    return round(motor.shaft, 1), axis.is_running(), axis.distance_to_go()
def begin(): axis.move_to(1000), motor.run(250)
def halt(): axis.set_speed(400), motor.run(10), axis.set_speed(0), axis.stop()
def slow(): axis.move_to(12, 500), motor.run(20), axis.move_to(12, 5), motor.run(200)
print([
    shaft((100, 100), lambda: (begin(), axis.stop()), int),
    shaft((100, 100), begin, lambda: axis.stop()),
    shaft((1000, 200), halt, int),
    shaft((1000, 1), slow, lambda: axis.move_to(12, 5) if motor.shaft < 12.01 else 1 / 0),
])
"""
    braked = 2 * 100 * 0.25**2 / 2
    shafts, running, left = zip(*printed(script, target), strict=True)
    assert shafts == approx([braked, braked, 4, 12], abs=0.06)
    assert not any(running + left)


@ON_EACH
def test_on_a_board_it_brakes_as_asked_runs_until_it_is_back_and_loses_no_step(target, printed):
    script = f"""{STEPPER}
from axis import Axis
def made(rate, *limits):
    global motor, axis
    motor = Motor(0, rate)
    motor.level(60000)
    axis = Axis(motor, rate, *limits)
def shafts_while(condition):
    furthest = motor.shaft
    while condition():
        motor.run(1), motor.path.clear()
        furthest = max(furthest, motor.shaft)
    return furthest, motor.shaft
braked = []
for rate, top in ((1000, 1), (1024, 7.7), (3000, 0.01)):
    for call in (lambda: axis.stop(), lambda: axis.move_to(150)):
        made(rate, 1000, 5000)
        axis.set_speed(1000), motor.run(1), axis.set_limits(top, 5000), call()
        start = motor.shaft
        braked.append(shafts_while(lambda: axis.speed() > top + 0.001)[1] - start)
made(1000, 500, 200)
axis.set_speed(500), axis.move_to(0)
carried = shafts_while(axis.is_running)
made(1000, 400, 2000)
for _ in range(50):
    axis.move_to(17), shafts_while(lambda: axis.position() != 17), axis.set_position(0)
print((braked, carried, motor.shaft))
"""
    braked, (furthest, back), travel = printed(script, target)
    assert braked == approx([100] * 6, abs=1) and furthest == approx(625, abs=1)
    assert (back, travel) == approx((0, 850), abs=0.01)


@pytest.mark.parametrize("rate", [1000, 1024, 3000, 20000])
@pytest.mark.parametrize("top", [0.01, 1, 7.7, 333, 999])
@pytest.mark.parametrize("call", [("stop",), ("move_to", 750)])
def test_it_brakes_as_hard_at_any_top_speed_and_any_rate(call, top, rate):
    motor, axis = made([("set_speed", 1000, 1), ("move_to", 750, 9)], 1000, 5000, rate)
    start = motor.position()
    axis.set_limits(top, 5000), getattr(axis, call[0])(*call[1:])
    ticks = 0
    while axis.speed() > top * len(call[1:]) + 0.001:
        ticks += not motor.tick(None)
    end = axis.speed()
    assert end == approx(top * len(call[1:]), abs=0.001)
    assert ticks == approx(rate * (1000 - end) / 5000, abs=1.001)
    assert (motor.position() - start) / 8192 == approx((1000**2 - end**2) / 10000, abs=1)


@given(RATES, st.lists(st.floats(1, 200), min_size=1, max_size=9), st.integers(2, 60))
@settings(max_examples=30)
def test_a_top_speed_from_a_knob_never_takes_it_past_its_target(rate, tops, target):
    motor, axis = made([("move_to", target, 0)], 200, 5000, rate)
    knob = itertools.cycle([200] * 9 + tops)
    path = path_of(motor, lambda: (axis.set_limits(next(knob), 5000), axis.move_to(target)))
    assert path.max() == path[-1] == 8192 * target


@pytest.mark.parametrize("at_each_pass", [False, True])
def test_a_move_that_a_speed_carries_off_its_target_runs_until_it_is_back(at_each_pass):
    history = [("set_speed", 500, 0), ("move_to", 0, 0), ("move_to", 0, 0)]
    (motor, axis), path = made(history, 500, 200), []
    while axis.is_running():
        path.append(motor.tick(None) or motor.position() / 8192)
        if at_each_pass:
            axis.move_to(0)
    assert max(path) == approx(625, abs=1) and path[-1] == 0
    axis.move_to(0)
    assert not axis.is_running() and not path_of(motor).any()


@pytest.mark.parametrize("step", [8192, 4096])
@pytest.mark.parametrize("move", [(17,), (-17,), (17, 90), (1,)])
def test_the_position_is_the_target_only_once_it_is_there(move, step):
    (motor, axis), travel = made([], step=step), 0
    for _ in range(50):
        axis.move_to(*move)
        while axis.position() != move[0]:
            assert axis.distance_to_go() == move[0] - axis.position()
            assert abs(axis.position() - motor.position() / step) <= 1
            motor.tick(None)
        assert axis.distance_to_go() == 0
        travel += motor.position()
        axis.set_position(0)
    assert travel == 50 * move[0] * step


def test_a_move_that_waits_is_not_there_and_a_new_position_ends_it():
    motor, axis = made([("move_to", 1, 100, 8), ("move_to", 1, 0, 9)])
    assert (axis.position(), axis.distance_to_go(), axis.is_running()) == (0, 1, True)
    axis.set_position(5)
    assert (axis.position(), axis.distance_to_go(), axis.is_running()) == (5, 0, False)
