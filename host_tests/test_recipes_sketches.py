"""Whole AccelStepper sketches, ported by the manual's table, with ticks between any two calls."""

import pytest
from pytest import approx
from rig.accelstepper import AccelStepper
from rig.manual import PORT, SNIPPETS
from rig.shafts import CLOCK, ON_EACH, STEPPER, TICKING

BOARD = f"""{STEPPER}{TICKING}{CLOCK}
from axis import Axis
motor, dice = Ticking(), Dice()
axis = Axis(motor, 1000, 1000, 1)
target, speed, amplitude = 0, 0, 60000
motor.level(amplitude)
time.sleep_ms = motor.run
"""
PORTS = {}


def ported(text, within=0):
    """The port of the sketch below, whose shaft must end within so many steps of the sketch's.

    A name in braces is that row of the table.
    """
    return lambda sketch: PORTS.setdefault(sketch, (text.format(**PORT), within))


@ported("""
target, speed = 409, 500
while {currentPosition} != 409: {runSpeedToPosition}
""")
def a_loop_until_a_position(stepper):
    while stepper.position != 409:
        stepper.set_speed(500), stepper.run_speed()


@ported("speed = -300\nwhile motor.ticks <= 1000: {runSpeed}\n{delay}", within=1)
def a_speed_for_a_time(stepper):
    stepper.set_speed(-300)
    while stepper.seconds < 1:
        stepper.run_speed()


@ported(
    """
target, v, a = 500, 200, 400
{setMaxSpeed}
while motor.ticks <= 1000: {run}
{delay}
""",
    within=5,  # its first steps come early
)
def limits_after_the_target_and_run_while_a_button_is_held(stepper):
    stepper.move_to(500), stepper.set_limits(200, 400)
    stepper.run(lambda: stepper.seconds >= 1)


@ported(
    """
axis.set_limits(200, 400)
target = 500
while {isRunning}:
    if {currentPosition} >= 100: {stop}
    {run}
""",
    within=2,  # it brakes for a step more, and position() is the nearest step
)
def a_stop_at_a_switch(stepper):
    stepper.set_limits(200, 400), stepper.move_to(500)
    stepper.run(lambda: stepper.position >= 100)
    stepper.stop(), stepper.run()


@ported(
    """
while motor.ticks < 900:
    speed = 500
    if {currentPosition} >= 360: speed = 0
    {runSpeed}
""",
    within=1,  # a pass takes up to two ticks
)
def a_speed_and_then_0_at_a_limit_in_each_pass(stepper):
    for _ in range(450):
        stepper.set_speed(500)
        if stepper.position >= 360:
            stepper.set_speed(0)
        stepper.run_speed()


@ported("""
axis.set_limits(400, 2000)
for target in (40, 40, -7):
    end = motor.ticks + 400
    while motor.ticks < end:
        if ({distanceToGo}) == 0:
            {disableOutputs}
        else:
            {enableOutputs}
            {run}
    assert abs(motor.shaft - target) < 0.01 and not any(coil.duty for coil in motor.coils)
""")
def outputs_disabled_whenever_it_has_arrived_and_never_enabled(stepper):
    stepper.set_limits(400, 2000)
    for target in (40, 40, -7):
        stepper.move_to(target), stepper.run()  # a step writes the pins, and so enables them


@ported("""
axis.set_limits(400, 2000)
target = 90
{disableOutputs}
{enableOutputs}
while {currentPosition} < 45: {run}
{delay}
time.sleep_ms(300)
assert abs(motor.shaft - 45) < 1.5 and ({isRunning})
while ({distanceToGo}) != 0: {run}
""")
def outputs_disabled_after_the_target_and_a_delay_half_way(stepper):
    stepper.set_limits(400, 2000), stepper.move_to(90)
    stepper.run(lambda: stepper.position >= 45), stepper.run()


@ported(
    """
target, a = 9999, 4000
for v in (300, 50, 200):
    end = motor.ticks + 400
    while motor.ticks < end:
        {setMaxSpeed}
        {run}
    assert abs(axis.speed() - v) < 0.1
{delay}
""",
    within=12,  # it drops to a lower top speed at once, where we brake: 8 steps from 300 to 50
)
def a_top_speed_from_a_knob_during_a_move(stepper):
    stepper.set_limits(300, 4000), stepper.move_to(9999)
    for top, end in ((300, 0.4), (50, 0.8), (200, 1.2)):
        stepper.set_max_speed(top)
        stepper.run(lambda end=end: stepper.seconds >= end)


@ported("""
target = 100
while motor.ticks < 900:
    speed = 500 if {currentPosition} < 90 else 20
    {runSpeedToPosition}
assert max(motor.path) < 100.001
""")
def slowly_for_the_last_ten_steps(stepper):
    for _ in range(900):
        stepper.move_to(100), stepper.set_speed(500 if stepper.position < 90 else 20)
        stepper.run_speed_to_position()


@ported(
    """
axis.set_limits(50, 1)
target, speed = 300, 900
while motor.ticks < 1000: {runSpeedToPosition}
{delay}
""",
    within=1,
)
def a_steady_move_beyond_the_top_speed_for_a_time(stepper):
    stepper.set_limits(50, 1), stepper.move_to(300), stepper.set_speed(900)
    while stepper.seconds < 1:
        stepper.run_speed_to_position()


@ported("""
axis.set_limits(400, 2000)
for target in (60, -30, 45):
    while {isRunning}: {run}
assert motor.ticks < 1250 and abs(motor.path[0] + 30) + abs(motor.path[1] - 60) < 0.01
""")
def to_and_fro_with_the_target_at_each_pass(stepper):
    stepper.set_limits(400, 2000)
    for target in (60, -30, 45):
        while stepper.move_to(target) or stepper.running:
            stepper.step()


@ON_EACH
@pytest.mark.parametrize("sketch", PORTS, ids=lambda sketch: sketch.__name__)
def test_the_shaft_rests_where_the_sketch_leaves_it(sketch, target, printed):
    port, within = PORTS[sketch]
    sketch(theirs := AccelStepper(1000, 1))
    script = f"""{BOARD}
def is_due():
    assert motor.ticks < 5000, "it never ends"
    return dice(0, 9999) < 6000
motor.is_due = is_due
{port}
time.sleep_ms(300)
print((motor.shaft, axis.is_running()))
"""
    shaft, running = printed(script, target)
    assert shaft == approx(theirs.position, abs=within + 0.01) and not running


@ON_EACH
def test_the_manuals_whole_loop(target, printed):
    loop = SNIPPETS["From AccelStepper"].replace("\n", "\n    ")
    script = f"""{BOARD}
axis.set_limits(800, 8000)
motor.is_due = lambda: dice(0, 9999) < 3000
class Button:
    def __init__(self, name): self.name = name
    def value(self): return self.name not in phases[0][0]
class limit:
    def value(): return motor.shaft < 300
out, back, stop = Button("out"), Button("back"), Button("stop")
phases = [  # what is held, and for how many ticks
    ("", 20), ("out", 5), ("", 195), ("stop", 5), ("", 495), ("out stop", 50),
    ("out", 800), ("back", 900), ("out", 100), ("out fault", 999),
]
found, began, fault, faults = [], 0, OSError(5), []
def sleep_ms(ms):
    global began
    if "fault" in phases[0][0]: motor.coils[0].error = fault
    try:
        motor.run(ms)
    except OSError as error:  # which a timer does not pass on
        faults.append(error)
    motor.coils[0].error = None
    if motor.ticks - began >= phases[0][1]:
        found.append((motor.shaft, any(coil.duty for coil in motor.coils)))
        began = motor.ticks
        phases.pop(0)
time.sleep_ms = sleep_ms
try:
    {loop}
except OSError as error:
    assert error is fault and faults == [fault]
    print((found, motor.path, [coil.duty for coil in motor.coils]))
"""
    found, reach, duties = printed(script, target)
    shafts, on = zip(*found, strict=True)
    assert on == (False, True, True, True, False, False, False, False, True)
    assert shafts[4] - shafts[2] == approx(800**2 / (2 * 8000), abs=2) and shafts[5] == shafts[4]
    assert shafts[6] == reach[1] == approx(301.5, abs=1.5)  # two or three ticks past the switch
    assert [shafts[0], shafts[7], reach[0]] == approx([0, 0, 0], abs=0.01) and duties == [0] * 4
