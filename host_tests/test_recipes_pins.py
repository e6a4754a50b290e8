"""The manual's advice on a Pico's pins, in the emulated chip's PWM registers."""

import ast
import re

import pytest
from pytest import approx
from rig import manual
from rig.pins import Run

PAGE = manual.page("examples")
PINS = manual.pico_pins()
# What each pin should do, and what the slice that its function selects holds for it.
TWO_MOTORS_AND_A_SERVO = """
from machine import PWM, Pin, mem32
from fpsin.drive import Stepper
first, second, (servo,) = {}
motors = [Stepper([PWM(Pin(k), freq=20000) for k in pins], 1000) for pins in (first, second)]
PWM(Pin(servo), freq=50).duty_ns(1500000)
def held(pin):
    registers = 0x40050000 + 20 * (pin // 2 % 8)
    divider, compare, top = (mem32[registers + at] for at in (4, 12, 16))
    return 125e6 * 16 / divider / (top + 1), (compare >> 16 * (pin & 1) & 65535) / (top + 1)
led = PWM(Pin(25), freq=20000)  # the Pico's own
found = []
for turning, resting in (motors, motors[::-1]):
    resting.off()
    turning.level(30000)
    for angle in range(0, 32768, 8192):
        turning.point(angle)
        led.duty_u16(60000)
        found.append([held(pin) for pin in first + second + (servo,)])
print("found", found, "end")
"""


def expected():
    for motor in (0, 4):
        for coil in (0, 2, 1, 3):  # A+, B+, A-, B-
            yield [(20000, 30000 / 65535 * (k == motor + coil)) for k in range(8)] + [(50, 0.075)]


def is_as_commanded(pins, folder):
    run = Run("stepper.py", folder, files={"/main.py": TWO_MOTORS_AND_A_SERVO.format(pins)})
    run.until(lambda: " end" in run.console)
    found = ast.literal_eval(re.search("found (.*) end", run.console)[1])
    wanted = [approx(each, rel=0.002, abs=0.001) for row in expected() for each in row]
    return [each for row in found for each in row] == wanted


def test_the_pages_pins_for_two_motors_a_servo_and_the_picos_led(tmp_path):
    assert is_as_commanded(PINS, tmp_path)


def test_with_gp9_the_led_drives_a_motor(tmp_path):
    assert not is_as_commanded([(2, 3, 4, 5), (6, 7, 8, 9), (10,)], tmp_path)


def test_a_soft_reset_stops_both_motors_and_not_the_servo(tmp_path):
    main = f"""
import machine, os
if "once" in os.listdir():
    print("running", [k for k in range(8) if machine.mem32[0x40050000 + 20 * k] & 1], "end")
else:
    open("once", "w").close()
    for pin in {sum(PINS, ())}: machine.PWM(machine.Pin(pin), freq=1000, duty_u16=9)
    machine.soft_reset()
"""
    run = Run("stepper.py", tmp_path, files={"/main.py": main})
    run.until(lambda: " end" in run.console)
    assert f"running [{PINS[2][0] // 2}] end" in run.console


@pytest.mark.parametrize(
    "pins", [[(2, 3, 4, 5), (18, 19, 20, 21), (10,)], [(4, 5, 12, 13), (6, 7, 8, 9), (28,)]]
)
def test_pins_that_break_its_rule_do_clash(pins, tmp_path):
    rule = re.search(r"on slice `(.*?)`", PAGE)[1]
    first, second, servo = ({eval(rule, {"n": pin}) for pin in each} for each in pins)
    assert first & (second | servo) and not is_as_commanded(pins, tmp_path)
