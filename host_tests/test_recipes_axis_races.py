"""recipes/axis.py does as it was last told, wherever a tick falls within its calls."""

import ast
import re

import pytest
from pytest import approx
from rig import targets
from rig.pins import Run
from rig.shafts import STEPPER, TICKING

from fpsin_tools import paths

# After each pair of calls, the shaft has a fifth of a second to do what the last command says.
PAIRS = f"""{STEPPER}{TICKING}
from axis import Axis
CALLS = (
    ("move_to", 9), ("move_to", 0), ("move_to", -5, 200), ("move_to", 30, 5), ("move_to", 30, 0),
    ("move", 3), ("stop",), ("set_speed", 150), ("set_speed", -150), ("set_speed", 0),
    ("set_position", 7), ("set_limits", 150, 9000),
    ("position",), ("distance_to_go",), ("speed",), ("is_running",),
)
assert {{x[0] for x in CALLS}} == {{x for x in dir(Axis) if x[0] != "_"}}
motor = Ticking(0, 250)
motor.level(60000)
def is_due():
    global countdown
    countdown -= 1
    return countdown == 0
motor.is_due = is_due
def is_right(start, pair, tick_at):
    global countdown, came
    countdown = 0
    motor.set_position(0), motor.run(1)
    zero, axis = motor.shaft, Axis(motor, 250, 200, 8000)
    getattr(axis, start[0])(*start[1:]), motor.run(3)
    last, countdown = start, tick_at
    for call in pair:
        before = motor.shaft - zero
        getattr(axis, call[0])(*call[1:])
        if CALLS.index(call) <= CALLS.index(("set_position", 7)): last, asked_at = call, before
        if call[0] == "set_position": zero = motor.shaft - 7
    came, countdown, here = countdown <= 0, 0, motor.shaft
    motor.path, running = [here], axis.is_running()
    motor.run(50)
    way, reach, end = motor.shaft - here, motor.path[1] - motor.path[0], motor.shaft - zero
    if reach > 0.01 and not running: return False
    name, *values = last
    if name == "set_speed": return abs(way - values[0] / 5) < 0.01
    if name == "move_to" and values[0] == 30:  # it crawls or waits
        return abs(way - values[1] / 5) < 0.01 and axis.position() + axis.distance_to_go() == 30
    if axis.is_running() or motor.velocity(): return False
    if name == "stop": return reach < 200**2 / (2 * 8000) and abs(reach - abs(way)) < 0.01
    if name == "move": return abs(end - asked_at - 3) < 1.5 and abs(end - round(end)) < 0.01
    return abs(end - values[0]) < 0.01 and (name == "move_to" or reach < 0.01)
wrong, tries = [], 0
for first in CALLS:
    for second in CALLS:
        tick_at, came = 1, True
        while came:
            if not is_right(START, (first, second), tick_at): wrong.append((first, second, tick_at))
            tick_at, tries = tick_at + 1, tries + 1
print((wrong[:5], tries))
"""
STARTS = [("stop",), ("move_to", 9), ("move_to", -5, 200), ("set_speed", -150)]


@pytest.mark.parametrize(
    ("start", "target"),
    [*((start, targets.unix) for start in STARTS), (STARTS[1], targets.cortex_m0)],
)
def test_every_pair_of_calls_with_a_tick_before_each_call_to_the_drive(start, target, printed):
    wrong, tries = printed(PAIRS.replace("START", repr(start)), target)
    assert wrong == [] and tries > 3 * 16**2


def test_on_a_pico_against_a_real_timer(tmp_path):
    main = """
import time
from machine import PWM, Pin, Timer
from fpsin.drive import Stepper
from axis import Axis
motor = Stepper([PWM(Pin(pin), freq=20000) for pin in (2, 3, 4, 5)], 1000)
timer, axis, found = Timer(freq=1000, callback=motor.tick), Axis(motor, 1000, 500, 4000), []
def passes(ms, call):
    began, furthest = time.ticks_ms(), 0
    while time.ticks_ms() - began < ms:
        call()
        furthest = max(furthest, axis.position())
    found.append((furthest, axis.position(), axis.is_running()))
    axis.set_position(0)
motor.level(9000), axis.set_speed(400), time.sleep_ms(2)
passes(130, axis.stop)
passes(200, lambda: axis.move_to(25, 500 if axis.position() < 20 else 50))
passes(80, lambda: axis.set_speed(0 if axis.position() >= 20 else 500))
speeds, lags = set(), []
for phase in range(20):
    time.sleep_us(53 * phase)
    axis.move_to(10, speed=500), axis.move_to(10, speed=phase % 2 * 5), time.sleep_ms(3)
    speeds.add((phase % 2 * 5, round(axis.speed(), 2), axis.position() < 3, axis.is_running()))
    axis.set_position(0)
for target in range(1, 6):
    late = 0
    while axis.move_to(target) or axis.is_running():
        late += motor.position() == 8192 * target
    lags.append(late)
print(found + [sorted(speeds), max(lags)], "end")
"""
    files = {"/main.py": main, "/axis.py": (paths.RECIPES / "axis.py").read_text()}
    run = Run("stepper.py", tmp_path, files=files)
    run.until(lambda: " end" in run.console)
    braked, slowed, limited, speeds, lag = ast.literal_eval(re.search(r"\[.*\]", run.console)[0])
    assert braked == approx((21, 21, False), abs=1) and slowed == (25, 25, False)
    assert limited == approx((20, 20, False), abs=1)
    assert speeds == [(0, 0, True, True), (5, 5, True, True)]
    assert lag <= 2  # passes: it rests a tick after it arrives
