"""Whole AccelStepper sketches, and their ports by the manual: where the shaft is a second later."""

import pytest
from pytest import approx
from rig.accelstepper import AccelStepper
from rig.manual import SNIPPETS
from rig.shafts import CLOCK, ON_EACH, STEPPER

PORTS = {}


def ported(text, within=0):
    """The port of the sketch below, whose shaft must end within so many steps of the sketch's."""
    return lambda sketch: PORTS.setdefault(sketch, (text, within))


@ported(SNIPPETS["A loop until a position"])
def a_loop_until_a_position(stepper):
    while stepper.position != 4096:
        stepper.set_speed(500), stepper.run_speed()


@ported("axis.set_speed(-300), time.sleep_ms(1000), axis.set_speed(0)", within=1)
def a_speed_for_a_time(stepper):
    stepper.set_speed(-300)
    while stepper.seconds < 1:
        stepper.run_speed()


@ported(
    """
axis.set_limits(200, 400), axis.move_to(500)
time.sleep_ms(1000)
axis.set_speed(0)
""",
    within=5,  # its first steps come early
)
def limits_after_the_target_and_run_while_a_button_is_held(stepper):
    stepper.move_to(500), stepper.set_limits(200, 400)
    stepper.run(lambda: stepper.seconds >= 1)


@ported(
    """
axis.set_limits(200, 400), axis.move_to(500)
while axis.is_running():
    if axis.position() >= 100: axis.stop()
    time.sleep_ms(1)
""",
    within=2,  # it brakes for a step more, and position() is the nearest step
)
def a_stop_at_a_switch(stepper):
    stepper.set_limits(200, 400), stepper.move_to(500)
    stepper.run(lambda: stepper.position >= 100)
    stepper.stop(), stepper.run()


@ported(SNIPPETS["Calls at each pass"] + "for _ in range(600): jog(1000), time.sleep_ms(1)")
def a_limit(stepper):
    for _ in range(600):
        stepper.set_speed(1000)
        if stepper.position >= 360 and stepper.speed > 0:
            stepper.set_speed(0)
        stepper.run_speed()


@ported("""
for _ in range(2400):
    axis.move_to(100, speed=500 if axis.position() < 90 else 5), time.sleep_ms(1)
    assert motor.shaft < 100.001
""")
def slowly_for_the_last_ten_steps(stepper):
    for _ in range(2400):
        stepper.move_to(100), stepper.set_speed(500 if stepper.position < 90 else 5)
        stepper.run_speed_to_position()


@ported("axis.set_limits(50, 1), axis.move_to(300, 900), time.sleep_ms(1000), axis.set_speed(0)", 1)
def a_steady_move_beyond_the_top_speed_for_a_time(stepper):
    stepper.set_limits(50, 1), stepper.move_to(300), stepper.set_speed(900)
    while stepper.seconds < 1:
        stepper.run_speed_to_position()


@ported("""
axis.set_limits(400, 2000)
for target in (60, -30, 45):
    for _ in range(999):
        axis.move_to(target)
        if not axis.is_running(): break
        time.sleep_ms(1)
    assert not axis.is_running()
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
    script = f"""{STEPPER}{CLOCK}
def sleep_ms(ms):  # a whole path would not fit a board
    for _ in range(ms): motor.run(1), motor.path.clear()
time.sleep_ms = sleep_ms
from axis import Axis
axis = Axis(motor, 1000, 1000, 1)
{port}
time.sleep_ms(1000)
print((motor.shaft, axis.is_running()))
"""
    shaft, running = printed(script, target)
    assert shaft == approx(theirs.position, abs=within + 0.01) and not running
