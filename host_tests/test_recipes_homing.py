"""recipes/homing.py, judged by where the coils have taken the shaft."""

import numpy as np
import pytest
from pytest import approx
from rig import targets
from rig.manual import SNIPPETS, USES
from rig.pins import Run, coil_voltages
from rig.shafts import CLOCK, ON_EACH, STEPPER

from fpsin_tools import paths

# The switch is pressed from 0 to 120 steps, unless a test moves it.
BENCH = f"""{STEPPER}{CLOCK}
from homing import home
class Switch:
    low, high, turn, pressed = 0, 120, 10**6, 0
    false_in_100 = bounce_ms = bouncing = was = 0
    dice = Dice()
    def value():
        on = (motor.shaft - Switch.low) % Switch.turn < Switch.high - Switch.low
        Switch.bouncing = Switch.bounce_ms if on != Switch.was else max(Switch.bouncing - 1, 0)
        Switch.was = on
        if Switch.bouncing: on = Switch.dice(0, 999) < 500
        if Switch.dice(0, 99) < Switch.false_in_100: on = not on
        return Switch.pressed ^ (not on)
def start_at(steps):
    motor.shaft, motor.path, Switch.bouncing = steps, [], 0
    Switch.was = (steps - Switch.low) % Switch.turn < Switch.high - Switch.low
    motor.point(8192 * steps)
    motor.set_position(0)
def trials(starts, *values, **named):
    found = []
    for start in starts:
        start_at(start)
        home(motor, Switch, *values, **named)
        motor.run(9)
        found.append((motor.shaft, motor.position(), min(motor.path), max(motor.path)))
    print(found)
"""


@pytest.mark.parametrize("pressed", [0, 1])
@pytest.mark.parametrize(("toward", "edge"), [(-1, 120), (1, 0)])
def test_it_finds_the_same_zero_from_every_start(modelled, toward, edge, pressed):
    starts = np.array([edge - toward * steps for steps in (-115, -12, -1, 0, 1, 180, 500, 2100)])
    more = f"Switch.pressed = {pressed}\ntrials({starts.tolist()}, 2101, {pressed}, {toward})"
    shafts, positions, lowest, highest = np.array(modelled(BENCH + more)).T
    assert shafts == approx(edge + toward * 0.15, abs=0.1) and not positions.any()
    deepest = toward * ((lowest, highest)[toward > 0] - edge)
    assert (deepest < np.maximum(toward * (starts - edge), 0) + 0.25).all()


@pytest.mark.parametrize(
    "noise", ["false_in_100 = 1", "bounce_ms = 10", "false_in_100, Switch.bounce_ms = 5, 10"]
)
@pytest.mark.parametrize(
    ("target", "rounds"), [(targets.cpython, 2), (targets.unix, 15), (targets.cortex_m0, 1)]
)
def test_false_reads_and_bounce_move_it_by_under_3_steps(printed, noise, target, rounds):
    starts = [500 if rounds > 1 else 160, 100, 119, 121] * rounds
    found = printed(f"{BENCH}Switch.{noise}\ntrials({starts}, 600, hz=25)", target)
    assert np.array(found)[:, 0] == approx(120, abs=3)


def test_a_wide_magnet_gives_the_same_zero_from_deep_within(modelled):
    found = modelled(BENCH + "Switch.low = -280\ntrials([200, -180, -279], 900, hz=25, width=400)")
    assert np.array(found)[:, 0] == approx(119.55, abs=0.1)


def test_a_drum_never_reverses_and_goes_on_round_to_the_same_edge(modelled):
    more = "Switch.turn, Switch.false_in_100, Switch.bounce_ms = 2038, 1, 10\n"
    starts = [-500, -1, 1, 60, 119, 121]
    more += f"trials({starts}, 2038, toward=1, hz=25, one_way=True)"
    shafts, _, lowest, _ = np.array(modelled(BENCH + more)).T
    assert (
        shafts == approx([0, 0, *[2038] * 4], abs=3) and (lowest >= np.array(starts) - 0.01).all()
    )


@pytest.mark.parametrize("toward", [-1, 1])
def test_it_goes_five_steps_clear_of_the_switch_before_it_comes_back(modelled, toward):
    ((_, _, lowest, highest),) = modelled(f"{BENCH}trials([60], 600, toward={toward})")
    assert (highest - 120 if toward < 0 else -lowest) == approx(5.15, abs=0.1)


@ON_EACH
def test_a_narrow_magnet_is_found_at_the_pages_speed_and_else_the_error_names_that(printed, target):
    more = """
Switch.high, found = 1, []
for hz in (25, 60):
    start_at(50)
    try:
        found.append(home(motor, Switch, 100, hz=hz) or motor.shaft)
    except RuntimeError as error:
        found.append(str(error))
print(found)
"""
    slow, fast = printed(BENCH + more, target)
    assert 0 < slow < 1 and "lower `hz`" in fast


DRUM = "A drum that turns one way"


@pytest.mark.parametrize(
    ("start", "target"),
    [
        *((x, targets.unix) for x in (-500, 60, 121)),
        (-50, targets.cortex_m0),
        (60, targets.cpython),
    ],
)
def test_the_pages_drum_shows_each_flap_and_never_turns_back(follow, start, target):
    more = f"""
def forwards(ticks, run=motor.run):
    before, motor.path = motor.shaft, []  # a whole path would not fit a board
    run(ticks)
    assert motor.shaft > before - 0.001
motor.run = lambda ticks: [forwards(1) for _ in range(ticks)]
switch, Switch.turn, dice = Switch, 2038, Dice()
start_at({start})
{USES[DRUM]}
found = [(7, motor.arrive())]
for _ in range(12):
    show_flap(motor, dice(0, 44))
    motor.run(dice(0, 999))  # and on the way, the flap that is just ahead
    flap = (int((motor.shaft - 20) * 45 / 2038) + 1) % 45
    show_flap(motor, flap)
    found.append((flap, motor.arrive()))
show_flap(motor, flap)
print(found + [(flap, motor.arrive())])
"""
    flaps, shafts = np.array(follow(DRUM, more, target, BENCH)).T
    assert shafts % 2038 == approx(20.15 + flaps * 2038 / 45, abs=0.1)
    assert shafts[-1] == shafts[-2] > 5 * 2038


@pytest.mark.parametrize(
    ("mishap", "ends_at", "words"),
    [
        ("motor.off()", 500, "is off"),
        ("time.mishap = motor.off", 496.8, "is off"),
        ("time.mishap = motor.stop", 496.8, "stopped"),
        ("time.mishap = lambda: setattr(motor, 'tick', id)", 496.8, "no timer"),
        ("time.mishap = lambda: setattr(Switch, 'value', None)", 496.8, "callable"),
        ("Switch.high = 9999", 700, "stays pressed"),
        ("Switch.high, steps = 9999, 50", 550, "stays pressed"),  # and no further than its travel
        ("Switch.pressed = 1", 700, "`pressed`"),  # normally closed, and nobody said so
        ("Switch.value = lambda: 1", -100, "no switch within 600 steps"),  # a cut wire
        ("Switch.value, named['pressed'] = lambda: 1, 1", 700, "wires"),  # and normally closed
        ("Switch.pressed, Switch.low, Switch.high = 1, -999, 999", -100, "`pressed`"),
        ("named['one_way'] = True", 500, "needs `toward`"),
        ("steps = 0", 500, "1 or more"),
        ("steps = 600.0", 500, "must be ints"),
        ("named['toward'] = 0", 500, "toward -1 or 1"),
        ("named['pressed'] = -1", 500, "pressed must be 0 or 1"),
        ("named['hz'] = 0", 500, "hz must be above 0"),
    ],
)
def test_homing_that_cannot_end_says_why_and_leaves_nothing_waiting(
    modelled, mishap, ends_at, words
):
    more = f"""
start_at(500)
steps, named = 600, dict()
{mishap}
try:
    home(motor, Switch, steps, **named)
except Exception as error:
    motor.level(60000)
    motor.run(50)
    print((motor.shaft, motor.position(), str(error)))
"""
    shaft, position, message = modelled(BENCH + more)
    assert shaft == approx(ends_at, abs=0.1) and words in message
    assert shaft == approx(500 + position / 8192, abs=0.01)


ON_A_PICO = """
from machine import PWM, Pin, Timer
from fpsin.drive import Stepper
import time
motor = Stepper([PWM(Pin(pin), freq=20000, duty_u16=0) for pin in (2, 3, 4, 5)], 1000)
timer = Timer(freq=1000, callback=motor.tick)
motor.level(30000)
{}
motor.move_to(8192, 30, 20)
while motor.busy():
    pass
time.sleep_ms(5)
print("at", motor.position(), "now")
time.sleep(1)
"""


def test_on_a_pico_the_pages_lines_stop_at_a_bouncing_switch_and_count_from_there(tmp_path):
    files = {"/main.py": ON_A_PICO.format(SNIPPETS["Homing"].replace("3000", "3000, hz=25"))}
    files["/homing.py"] = (paths.RECIPES / "homing.py").read_text()
    run = Run("stepper.py", tmp_path, (2, 3, 4, 5), files)
    switch = run.pico.mcu.gpio[14]
    switch.set_input_value(True)
    run.until(lambda: run.probes[3].rises)  # it has begun to turn backwards
    run.wait(0.1)
    closed = run.pico.seconds - run.probes[0].rises[0]
    # For 10 ms, and mostly open. Unevenly, or home()'s even reads could fall on every closure.
    for open_for in (0.0013, 0.0024, 0.0016, 0.0027, 0.0015):
        switch.set_input_value(False), run.wait(0.0001)
        switch.set_input_value(True), run.wait(open_for)
    switch.set_input_value(False)
    run.until(lambda: "now" in run.console)
    times, vector = coil_voltages(run.probes)
    steps = np.unwrap(np.angle(vector)) * 2 / np.pi
    at_the_switch = np.interp(closed, times, steps)
    assert at_the_switch < -3 and 1 < at_the_switch - steps.min() < 2.5
    assert steps[-1] - steps.min() == approx(1, abs=0.005) and "at 8192" in run.console
