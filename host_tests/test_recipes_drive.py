"""The manual's recipes for motors, as they are printed, on MicroPython."""

import itertools
import re

import numpy as np
import pytest
from pytest import approx
from rig import targets
from rig.manual import RECIPES, TEXT
from rig.pins import Run, coil_voltages

SENSOR = "Three phases: following a position sensor"
V_OVER_F = "Three phases: a voltage that follows the speed"
SIMULATED_MOTOR = """
import math
from support import Output
from fpsin.drive import ThreePhase
outputs, shaft, speed = [Output() for _ in range(3)], 0.2, 0  # radians, and those a millisecond
friction, counts = 0, 4096  # as a q; and the sensor's in a turn

def run(ms):
    global shaft, speed
    for _ in range(ms):
        a, b, c = (output.duty / 8 for output in outputs)
        alpha, beta = (2 * a - b - c) / 3, (b - c) / math.sqrt(3)
        q = beta * math.cos(7 * shaft) - alpha * math.sin(7 * shaft)
        speed += 1e-6 * q - 0.1 * speed  # the torque, less the back voltage's drag
        speed -= max(-1e-6 * friction, min(speed, 1e-6 * friction))
        shaft += speed

def read():
    return int((shaft + 1.234) * counts / (2 * math.pi)) % 4096

class time:
    sleep_ms = run
"""
FOLLOWING = """
speeds = []
with ThreePhase(outputs, 1000) as motor:
    offset = align(motor, read)
    for q in (1000, -500):
        for _ in range(1500):
            follow(motor, read, offset, q)
            run(1)
        speeds.append(speed)
"""


@pytest.mark.parametrize("target", [targets.unix, targets.cortex_m3], ids=["unix", "cortex-m3"])
def test_a_motor_that_follows_its_sensor_gets_its_whole_torque(follow, target):
    before = "import sys\nsys.modules['time'] = sys"  # the Cortex-M3 has none; the motor brings one
    speeds = follow(SENSOR, SIMULATED_MOTOR + FOLLOWING + "print(speeds)", target, before)
    assert speeds == approx([0.01, -0.005], rel=0.01)


def test_following_a_sensor_does_not_switch_the_motor_on_again(follow):
    more = SIMULATED_MOTOR + FOLLOWING + "follow(motor, read, offset, 1000)\n"
    assert follow(SENSOR, more + "print([output.duty for output in outputs])") == [0, 0, 0]


def test_alignment_has_no_dead_point_with_friction_at_11_percent(follow):
    more = f"""{SIMULATED_MOTOR}
friction, found, motor = 88, [], ThreePhase(outputs, 1000)
for degrees in range(360):
    shaft, speed = math.radians(degrees) / 7, 0
    offset = align(motor, read)
    error = (56 * read() - offset) * 360 / 32768 - math.degrees(7 * shaft)
    for _ in range(50):
        follow(motor, read, offset, 800)
        run(1)
    found.append(((error + 180) % 360 - 180, speed))
print(found)
"""
    errors, speeds = np.array(follow(SENSOR, more)).T
    assert np.abs(errors).max() < 6 and speeds.min() > 0.005


def test_the_level_that_the_page_names_after_align_does_not_jerk_the_shaft(follow):
    right, wrong = re.search(r"open loop with `(.*?)`. `(.*?)` would jerk", TEXT).groups()
    more = f"""{SIMULATED_MOTOR}
motor = ThreePhase(outputs, 1000)
align(motor, read)
found = [shaft]
for call in (lambda: motor.{right}, lambda: motor.{wrong}):
    call(), motor.tick(None), motor.tick(None), run(300)
    found.append(shaft)
print(found)
"""
    assert np.degrees(np.diff(follow(SENSOR, more))) == approx([0, 90 / 7], abs=0.01)


@pytest.mark.parametrize("fault", ["counts = -4096", "counts = 0", "POLE_PAIRS = 14"])
def test_alignment_refuses_a_sensor_that_does_not_follow_and_switches_off(follow, fault):
    more = f"""{SIMULATED_MOTOR}
{fault}
try:
    align(ThreePhase(outputs, 1000), read)
except RuntimeError:
    print([output.duty for output in outputs])
"""
    assert follow(SENSOR, more) == [0, 0, 0]


def test_on_a_stepper_as_printed_each_three_phase_recipe_ends_with_the_coils_off(follow):
    before = "from support import Output, raises\nfrom fpsin.drive import Stepper\n"
    before += "outputs = [Output() for _ in range(4)]\nmotor = Stepper(outputs, 1000)"
    coils = "[output.duty for output in outputs]"
    more = f"raises(TypeError, align, motor, int)\nmotor.tick(None)\nprint({coils})"
    assert follow(SENSOR, more, before=before) == [0] * 4
    more = f"motor.level(9000)\non_tick(0)\non_tick(0)\nprint(({coils}, repr(motor.fault)[:9]))"
    assert follow(V_OVER_F, more, before=before) == ([0] * 4, "TypeError")


def test_a_steppers_voltage_follows_its_speed_with_the_edit_that_the_page_gives(tmp_path):
    script = (
        RECIPES[V_OVER_F].replace(", 0)", ")").replace("500, 25", "9000, 200")
        + """
from support import Output
from fpsin.drive import Stepper
outputs = [Output() for _ in range(4)]
motor = Stepper(outputs, 1000)
motor.level(0)
motor.speed(128)
on_tick(None), on_tick(None)
print(motor.fault, round(sum(output.duty ** 2 for output in outputs) ** 0.5, -3))
"""
    )
    assert targets.unix(script, tmp_path) == "None 35000.0\n"


def test_the_adapter_gives_each_coil_its_sine(follow):
    before = """
from support import Output
class Pin:
    def value(self, high): self.high = high
ain1, ain2, bin1, bin2, pwma, pwmb = Pin(), Pin(), Pin(), Pin(), Output(), Output()
def volts():
    return (ain1.high - ain2.high) * (pwma.duty or 0), (bin1.high - bin2.high) * (pwmb.duty or 0)
"""
    more = """
from fpsin.drive import Stepper
with Stepper(outputs, 1000) as motor:
    motor.level(12000)
    turn = [motor.point(angle) or volts() for angle in range(0, 32768, 1024)]
print(turn + [volts()])
"""
    *turn, last = follow("One PWM input and direction pins", more, targets.esp32, before)
    expected = 12000 * np.exp(2j * np.pi * np.arange(32) / 32)
    assert np.array(turn) @ (1, 1j) == approx(expected, abs=2) and last == (0, 0)


def test_the_voltage_follows_the_speed_until_off(follow):
    before = """
import micropython
from support import Output
from fpsin.drive import ThreePhase
outputs = [Output() for _ in range(3)]
motor = ThreePhase(outputs, 1000)
"""
    more = """
motor.level(0)
motor.speed(-100, 200)
duties = []
for tick in range(201):
    if tick == 200: motor.off()
    micropython.heap_lock()
    on_tick(None)
    micropython.heap_unlock()
    duties.append([output.duty for output in outputs])
print(duties)
"""
    _, *duties, last = follow(V_OVER_F, more, targets.esp32, before)
    q = np.abs(np.array(duties) @ np.exp(2j * np.pi * np.arange(3) / 3)) * 2 / 3 / 8
    assert q == approx(500 + 25 * np.arange(1, 200) / 2, abs=4) and last == [0, 0, 0]


def test_a_needle_follows_a_noisy_reading_and_then_rests(follow):
    more = """
from support import Dice, Output
from fpsin.drive import Stepper
motor, dice, path = Stepper([Output() for _ in range(4)], 1000), Dice(), []
motor.level(12000)
for level in [50000] * 130 + [10000] * 130:
    show(motor, level + dice(-400, 400))
    for _ in range(20):
        motor.tick(None)
    path.append(motor.position())
print(path)
"""
    steps = np.array(follow("A dial and a gauge", more, targets.esp32)) / 8192
    for level, resting in ((50000, steps[90:130]), (10000, steps[220:])):
        assert np.ptp(resting) == 0 and resting[0] == approx(150 * level / 65536, abs=2)
    assert np.abs(np.diff(steps, 2)).max() / 0.02**2 < 1.01 * 4 * 30 / 0.15


HOMING = """
from machine import PWM, Pin, Timer
from fpsin.drive import Stepper
with Stepper([PWM(Pin(pin), freq=20000, duty_u16=0) for pin in (4, 5, 12, 13)], 1000) as motor:
    timer = Timer(freq=1000, callback=motor.tick)
    motor.level(30000)
    home(motor, Pin(3, Pin.IN, Pin.PULL_UP))
    motor.move_to(8192, 30, 20)
    while motor.busy():
        pass
    time.sleep_ms(5)
    print("at", motor.position(), "now")
    time.sleep(1)
"""


def test_homing_stops_at_a_bouncing_switch_and_counts_from_there(tmp_path):
    main = RECIPES["Homing"] + HOMING
    run = Run("stepper.py", tmp_path, (4, 5, 12, 13), {"/main.py": main})
    switch = run.pico.mcu.gpio[3]
    switch.set_input_value(True)
    run.start().wait(0.1)
    closed = run.pico.seconds - run.probes[0].rises[0]
    for level in itertools.islice(itertools.cycle((False, True)), 7):
        switch.set_input_value(level)
        run.wait(0.0002)
    run.until(lambda: "now" in run.console)
    times, vector = coil_voltages(run.probes)
    steps = np.unwrap(np.angle(vector)) * 2 / np.pi
    at_the_switch = np.interp(closed, times, steps)
    assert at_the_switch < -3 and steps.min() == approx(at_the_switch, abs=0.15)
    assert steps[-1] - steps.min() == approx(1, abs=0.005) and "at 8192" in run.console
