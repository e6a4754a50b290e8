"""Each row of the manual's table for AccelStepper, as it is printed, against a model of that.

test_recipes_sketches.py has whole sketches, and test_recipes_axis.py the stop in depth.
"""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from rig import targets
from rig.accelstepper import AccelStepper
from rig.manual import PORT, TEXT
from rig.shafts import STEPPER
from support import Output

from fpsin.drive import Stepper
from fpsin_tools import paths

CODE = {
    name: compile(code, name, "exec" if " = " in code else "eval") for name, code in PORT.items()
}


@pytest.fixture(autouse=True)
def with_its_file(monkeypatch):
    monkeypatch.syspath_prepend(paths.RECIPES)


class Ported:
    """A program that calls the table's left column, and so runs its right one."""

    def __init__(self, v, a, rate=1000, making="Axis(...)"):
        self.outputs, self.rate, self.seconds = [Output() for _ in range(4)], rate, 0
        self.motor = Stepper(self.outputs, rate)
        self.names = {"motor": self.motor, "target": 0, "speed": 0}
        exec("from axis import HALF_STEP, Axis", self.names)
        self.axis = eval(making.replace("...", f"motor, {rate}, 1, 1"), self.names)
        self.call("setMaxSpeed", axis=self.axis, v=v, a=a)
        self.call("enableOutputs", amplitude=9000)

    def call(self, name, **values):
        self.names |= values
        return eval(CODE[name], self.names)

    def run(self, until=lambda: False, by="run"):
        """As "runToPosition" does, with a tick in each pass. Returns the highest speed."""
        fastest = 0
        self.call(by)
        while self.call("isRunning") and not until():
            self.motor.tick(None)
            self.seconds += 1 / self.rate
            fastest = max(fastest, abs(self.axis.speed()))
            self.call(by)
        return fastest

    def run_speed(self, v, until):
        self.call("setSpeed", v=v)
        return self.run(until, "runSpeed")

    @property
    def step(self):
        return self.call("currentPosition")


def test_each_row_is_called_here():
    text = Path(__file__).read_text()
    assert len(PORT) == 18 and [name for name in PORT if f'"{name}"' not in text] == []


@pytest.mark.parametrize(
    ("v", "a", "steps", "rate"),
    [
        (400, 2000, 1000, 1000),
        (400, 100, -50, 1000),
        (1, 1, 5, 100),  # its defaults
        (1000, 1, 300, 50),  # only the speed set: the ramp would take 17 minutes
        (1 / 3600, 1, -2, 1),  # its slowest
        (4000, 1e7, 900, 4000),  # its fastest
        (2, 50000, 3, 1000),
    ],
)
def test_a_move_ends_on_the_same_step_in_about_the_same_time(v, a, steps, rate):
    theirs, ours = AccelStepper(v, a), Ported(v, a, rate)
    theirs.move_to(steps)
    theirs.run()
    ours.call("moveTo", p=steps)
    assert ours.run() <= v * 1.001 + 1 / 8192
    assert ours.step == theirs.position == steps
    # Its first and last steps come early, since it has only whole ones.
    early = 2 * math.sqrt(2 / a) + 1 / v + 5 / rate
    assert ours.seconds == approx(theirs.seconds, abs=0.02 * theirs.seconds + early)


def test_beyond_the_rate_it_is_only_slower():
    ours = Ported(4000, 20000)
    ours.call("moveTo", p=300)
    assert ours.run() == approx(1000) and ours.step == 300


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("v", "a"), [(400, 400), (1000, 50000), (50, 20)])
@pytest.mark.parametrize("at", [5, 150, 290, 299])
def test_a_stop_ends_where_its_does_and_not_past_the_target(at, v, a, sign):
    theirs, ours = AccelStepper(v, a), Ported(v, a, 1000 if v > 100 else 100)
    theirs.move_to(300 * sign)
    theirs.run(lambda: theirs.position == at * sign)
    theirs.stop()
    theirs.run()
    ours.call("moveTo", p=300 * sign)
    ours.run(lambda: ours.step == at * sign)
    ours.call("stop")
    ours.run()
    assert ours.step == approx(theirs.position, abs=3) and abs(ours.step) <= 300
    ours.call("stop")  # at rest
    ours.run()
    assert not ours.call("isRunning")


def test_a_stop_at_step_990_of_1000_ends_at_1000():
    ours = Ported(400, 400)
    ours.call("moveTo", p=1000)
    ours.run(lambda: ours.step == 990)
    ours.call("stop")
    ours.run()
    assert ours.step == 1000


@pytest.mark.parametrize("d", [7, -40])
def test_a_relative_move_on_the_way_ends_on_a_whole_step(d):
    theirs, ours = AccelStepper(400, 2000), Ported(400, 2000)
    theirs.move_to(-100)
    theirs.run(lambda: theirs.position == -30)
    theirs.move_to(theirs.position + d)
    theirs.run()
    ours.call("moveTo", p=-100)
    ours.run(lambda: ours.step == -30)
    ours.call("move", d=d)
    ours.run()
    assert ours.motor.position() == 8192 * theirs.position == 8192 * (d - 30)


@pytest.mark.parametrize(("v", "rate"), [(1 / 3600, 1), (0.5, 1000), (-333, 1000), (4000, 4000)])
def test_a_steady_speed_counts_as_running(v, rate):
    ours = Ported(4000, 10, rate)
    ours.run_speed(v, lambda: ours.seconds * abs(v) >= 2)
    assert ours.call("isRunning") and ours.step == approx(v * ours.seconds, abs=0.5)
    assert ours.axis.speed() == approx(v, abs=1 / 8192)
    ours.call("setCurrentPosition", p=-7)
    assert not ours.call("isRunning") and ours.step == -7


@pytest.mark.parametrize("v", [4000, -401])
def test_a_steady_speed_is_held_to_the_top_speed(v):
    ours = Ported(400, 2000)
    assert ours.run_speed(v, lambda: ours.seconds > 0.1) == approx(400, abs=0.01)


@pytest.mark.parametrize(("v", "a", "most"), [(4000, 20000, 1000), (800, 1, 800), (300, 1, 300)])
def test_only_the_rate_lowers_a_steady_speed(v, a, most):
    ours = Ported(v, a)
    assert ours.run_speed(v, lambda: ours.seconds > 0.01) == approx(most, abs=0.01)


def test_a_moves_ramp_takes_500_seconds_at_most_and_a_stop_as_long_as_it_must():
    ours = Ported(10, 0.01, 10)
    ours.call("moveTo", p=5000)
    assert ours.run() == approx(500 * 0.01, abs=0.001) and "to `500 * a`" in TEXT
    ours.run_speed(8, ours.motor.velocity), ours.call("stop"), ours.run()
    assert ours.step - 5000 == approx(8**2 / (2 * 0.01), abs=1)


@pytest.mark.parametrize(("p", "v"), [(300, 100), (-300, 100), (40, -333)])
def test_a_loop_of_moveto_setspeed_and_runspeedtoposition_goes_steadily_and_rests_there(p, v):
    theirs, ours = AccelStepper(1000, 1), Ported(1000, 1)
    for _ in range(3 * abs(p)):
        theirs.move_to(p), theirs.set_speed(v), theirs.run_speed_to_position()
    path = []
    for _ in range(round(3000 * theirs.seconds)):
        ours.call("moveTo", p=p), ours.call("setSpeed", v=v), ours.call("runSpeedToPosition")
        path.append(ours.motor.tick(None) or ours.motor.position() / 8192)
    share = np.minimum(np.arange(1, len(path) + 1) / 1000 / theirs.seconds, 1)
    assert path == approx(theirs.position * share, abs=0.5) and path[-1] == theirs.position == p


def test_setspeed_0_halts_at_once_and_so_does_a_stop_after_it():
    theirs, ours = AccelStepper(1000, 200), Ported(1000, 200)
    theirs.set_speed(400), theirs.run_speed(), theirs.set_speed(0), theirs.stop()
    ours.run_speed(400, lambda: ours.step == 1)
    ours.call("setSpeed", v=0), ours.call("runSpeed"), ours.call("stop")
    for _ in range(9):
        ours.call("run"), ours.motor.tick(None)
    assert ours.step == theirs.position == 1 and not ours.call("isRunning")


def test_moveto_setspeed_and_run_rest_at_the_target():
    theirs, ours = AccelStepper(400, 2000), Ported(400, 2000)
    theirs.move_to(300), theirs.set_speed(100), theirs.run()
    ours.call("moveTo", p=300), ours.call("setSpeed", v=100), ours.run()
    assert ours.step == theirs.position == 300


def test_the_distance_to_go_and_waiting_for_it():
    theirs, ours = AccelStepper(400, 2000), Ported(400, 2000)
    assert ours.call("distanceToGo") == 0
    theirs.move_to(-100)
    theirs.run(lambda: theirs.position == -30)
    ours.call("moveTo", p=-100)
    assert ours.call("distanceToGo") == -100
    ours.run(lambda: ours.step == -30)
    assert ours.call("distanceToGo") == theirs.target - theirs.position
    ours.call("move", d=50)
    assert ours.call("distanceToGo") == 50
    ours.run()
    assert (ours.step, ours.call("distanceToGo")) == (20, 0)
    ours.call("moveTo", p=900)
    ours.run(lambda: ours.step == 100)
    ours.call("stop"), ours.call("run")
    assert ours.call("distanceToGo") == approx(400**2 / (2 * 2000), abs=1)
    ours.run()
    assert ours.step == approx(100 + 400**2 / (2 * 2000), abs=1) and ours.call("distanceToGo") == 0


@pytest.mark.parametrize("name", ["disableOutputs", "delay"])
def test_a_move_that_is_cut_short_keeps_its_target(name):
    ours = Ported(400, 2000)
    ours.call("moveTo", p=100)
    ours.run(lambda: ours.step == 30)
    ours.call(name)
    for _ in range(99):
        ours.motor.tick(None)
    assert any(output.duty for output in ours.outputs) == (name == "delay")
    assert ours.call("isRunning") and (ours.step, ours.call("distanceToGo")) == (30, 70)
    ours.call("enableOutputs"), ours.call("setAcceleration"), ours.run()
    assert ours.motor.position() == 8192 * 100


@pytest.mark.parametrize("target", [100, -7])
def test_the_distance_is_0_only_when_the_motor_is_there(target):
    ours = Ported(400, 200)
    ours.call("moveTo", p=target)
    ours.run(lambda: ours.call("distanceToGo") == 0)
    assert ours.motor.position() == 8192 * target


@pytest.mark.parametrize("target", [targets.unix, targets.cortex_m0], ids=["unix", "cortex-m0"])
def test_a_nan_is_refused_and_changes_nothing(follow, target):
    more = """
from support import raises
nan = float("nan")
for rest in (True, False):
    axis.stop() if rest else axis.move_to(200)
    assert "nan" in raises(ValueError, axis.set_speed, nan)
    assert "nan" in raises(ValueError, axis.move_to, 9, nan)
    raises(ValueError, axis.set_limits, nan, 1), raises(ValueError, axis.set_limits, 1, nan)
    assert axis.is_running() != rest and axis.distance_to_go() == (0 if rest else 200)
print(motor.arrive())
"""
    assert follow("Counting in steps", more, target, STEPPER) == approx(200, abs=0.001)


def test_a_sketch_in_half_steps_goes_half_as_far_in_the_same_time():
    full, half = Ported(400, 2000), Ported(400, 2000, making=PORT["HALF4WIRE"])
    for ours in (full, half):
        ours.call("moveTo", p=301)
        assert ours.run() == approx(400, abs=0.1) and ours.step == 301
    assert half.motor.position() == 4096 * 301
    assert half.seconds == approx(full.seconds, abs=0.005)


def test_two_axes_on_a_board_keep_their_own_targets_and_refuse_a_wrong_limit(follow):
    more = """
from support import raises
other = Motor()
other.level(60000)
second = Axis(other, 1000, 100, 500)
raises(ValueError, second.set_limits, 0, 1), raises(ValueError, second.set_limits, 1, -1)
second.move(-3000)
other.run(1000)
second.stop()
found = [axis.distance_to_go(), second.position() + second.distance_to_go()]
print(found + [motor.arrive(), other.arrive()])
"""
    found = follow("Counting in steps", more, targets.cortex_m0, STEPPER)
    assert found == approx([200, -100, 200, -100], abs=0.1)
