"""A call that a loop makes again at each pass ends where it does when made once."""

import pytest
from pytest import approx
from rig.shafts import ON_EACH, STEPPER, TICKS

TWICE = f"""{STEPPER}
from axis import Axis
def end(again):
    motor = Motor(0, RATE)
    motor.level(60000)
    axis = Axis(motor, RATE, 400, 4000)
    START
    motor.run(RATE // 20)
    for tick in range(RATE // 2):
        if again or not tick: CALL
        motor.run(1), motor.path.clear()
    return motor.shaft, motor.velocity(), motor.busy()
print((end(False), end(True)))
"""
CALLS = [
    ("motor.speed(50)", "motor.speed(0, 200)"),
    ("motor.speed(50)", "motor.speed(-12.3, 77)"),
    ("motor.speed(50)", "motor.speed(0.7)"),
    ("motor.speed(50)", "motor.move_to(99999, 60, 50)"),  # which it passes first
    ("motor.speed(0)", "motor.move_to(-333333, 60, 90)"),
    ("motor.speed(50)", "motor.move_to(999999, 60, 50, 7.7)"),
    ("motor.speed(50)", "motor.move_to(0, 60, 50, 0)"),
    ("motor.speed(50)", "motor.stop()"),
    ("axis.move_to(-99)", "axis.move_to(20)"),
    ("axis.move_to(-99)", "axis.move_to(20, speed=77.7)"),
    ("axis.move_to(-99)", "axis.move_to(20, speed=1.3)"),  # which is still on its way
    ("axis.move_to(-99)", "axis.move_to(20, speed=0.00031)"),  # which velocity() rounds up
    ("axis.move_to(-99)", "axis.set_speed(33.3)"),
    ("axis.move_to(-99)", "axis.stop()"),
    ("axis.set_speed(240)", "axis.stop()"),
]


@ON_EACH
@pytest.mark.parametrize("rate", [250, 1000, 5000])
@pytest.mark.parametrize(("start", "call"), CALLS)
def test_a_motor(start, call, rate, target, printed):
    script = TWICE.replace("RATE", str(rate)).replace("START", start).replace("CALL", call)
    once, at_each_pass = printed(script, target)
    assert at_each_pass == once and once[0]


@ON_EACH
def test_the_manuals_way_to_slow_down(target, printed):
    script = TWICE.replace("RATE", "1000").replace("START", "motor.speed(100)")
    _, at_each_pass = printed(script.replace("CALL", "motor.speed(0, 200)"), target)
    assert at_each_pass == approx((20 + 39.8, 0, False), abs=0.001)


@ON_EACH
@pytest.mark.parametrize("pace", [5, 20, 150])
def test_a_servo(pace, target, printed):
    script = f"""{TICKS}
from easing import Easing
once, again, found = Easing(1000), Easing(1000), []
for us in (2000, 1200):
    once.aim(us, 700)
    for _ in range(900 // {min(pace, 100)}):
        time.now += {pace}
        again.aim(us, 700)
        found.append((once.step(), once.busy()) == (again.step(), again.busy()))
print((set(found), again.step(0), again.busy()))
"""
    assert printed(script, target) == ({True}, 1200, False)
