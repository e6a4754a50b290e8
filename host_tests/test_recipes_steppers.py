"""The manual's recipes for a stepper's position, as they are printed, on MicroPython."""

import numpy as np
import pytest
from pytest import approx

# The shaft is where the coils' field has taken it: the drive's own count plays no part.
MOTOR = """
import math, sys
from support import Dice, Output
from fpsin.drive import Stepper
class Motor(Stepper):
    def __init__(self, shaft=0):
        self.coils, self.shaft, self.path = [Output() for _ in range(4)], shaft, []
        super().__init__(self.coils, 1000)
    def run(self, ticks):
        for _ in range(ticks):
            self.tick(None)
            a, minus_a, b, minus_b = (coil.duty for coil in self.coils)
            if a or minus_a or b or minus_b:
                field = math.atan2(b - minus_b, a - minus_a) * 2 / math.pi
                self.shaft += (field - self.shaft + 2) % 4 - 2
            self.path.append(self.shaft)
    def arrive(self):
        while self.busy():
            self.run(1)
            self.path = [min(self.path), max(self.path)]
        return self.shaft
motor = Motor()
motor.level(60000)
"""
SWITCH = """
class Pin:
    IRQ_FALLING, at, handler = 0, -10, None
    def value(): return motor.shaft > Pin.at
    def irq(handler, *_, **__): Pin.handler = handler
class time:
    mishap = None
    def sleep_ms(ms):
        for _ in range(ms):
            motor.run(1)
            if not Pin.value() and Pin.handler: Pin.handler(Pin)
        if len(motor.path) == 100 and time.mishap: time.mishap()
"""
NO_MACHINE = MOTOR + "class machine: Pin = None\nsys.modules['machine'] = machine"


@pytest.mark.parametrize(
    ("mishap", "ends_at"),
    [
        ("motor.off()", 0),
        ("time.mishap = motor.off", -2),
        ("time.mishap = motor.stop", -2),
        ("time.mishap = lambda: setattr(motor, 'tick', id)", -2),  # the timer stops
        ("Pin.at = -999", -30),
    ],
)
def test_homing_that_cannot_end_raises_and_leaves_nothing_waiting(follow, mishap, ends_at):
    more = f"""{SWITCH}
{mishap}
try:
    home(motor, Pin, 30)
except RuntimeError:
    motor.level(60000)
    motor.run(50)
    print((motor.shaft, motor.position(), Pin.handler))
"""
    shaft, position, handler = follow("Homing against an end switch", more, before=NO_MACHINE)
    assert shaft == approx(ends_at, abs=0.02) == position / 8192 and handler is None


def test_homing_twice_stays_at_the_switch(follow):
    more = SWITCH + "print([(home(motor, Pin), motor.run(9), motor.shaft)[2] for _ in 'ab'])"
    assert follow("Homing against an end switch", more, before=NO_MACHINE) == approx(
        [-10] * 2, abs=0.03
    )


@pytest.mark.parametrize(("home", "steps"), [(0, 1002), (3000, -7), (-(2**45), 1)])
def test_a_restored_motor_has_the_same_coils_and_the_same_position(follow, home, steps):
    title = "A position kept over a power-off"
    more = f"""
motor.set_position({home})
forget()
motor.move_to({home} + 8192 * {steps}, 200, 50)
shaft = motor.arrive()
save(motor)
print(shaft)
"""
    shaft = follow(title, more, before=MOTOR)
    more = f"""
motor = Motor({shaft})
found = [restore(motor)]
motor.level(60000)
motor.run(3)
found += [motor.shaft, motor.position()]
whole = open("place").read()
for size in range(whole.index("end")):  # as a power cut may leave it
    with open("place", "w") as file: file.write(whole[:size])
    assert not restore(motor)
forget()
print(found + [restore(motor)])
"""
    found = follow(title, more, before=MOTOR)
    assert found == [True, approx(steps, abs=0.001), home + 8192 * steps, False]


def test_a_joystick_never_passes_its_limits(follow):
    more = """
dice = Dice()
steer(motor, 10)
while motor.shaft < 940: motor.run(1)
steer(motor, 1)
motor.arrive()
for _ in range(60):
    end = dice(0, 1)  # make for one end, and change the stick on the way in
    steer(motor, (-10, 10)[end])
    near = dice(1, 70)
    while motor.busy() and abs(motor.shaft - 1000 * end) > near and dice(0, 999): motor.run(1)
    for _ in range(3):
        steer(motor, dice(-10, 10) * dice(0, 1))
        motor.run(dice(1, 150))
    motor.path = [min(motor.path), max(motor.path)]
steer(motor, 0)
motor.run(201)
print(motor.path[:2] + [motor.velocity()])
"""
    assert follow("A joystick with soft limits", more, before=MOTOR) == approx(
        [0, 1000, 0], abs=0.01
    )


@pytest.mark.parametrize("goal", [(2300, 700), (-3, 900), (0, -50), (40, 40), (0, 0)])
@pytest.mark.parametrize("stop_at", [None, 130])
def test_two_axes_keep_to_their_line(follow, goal, stop_at):
    more = f"""
other = Motor()
other.level(60000)
line((motor, other), [8192 * each for each in {goal}], 250, 200)
while motor.busy() or other.busy() or not motor.path:
    for each in (motor, other):
        if len(each.path) == {stop_at}: each.speed(0, 100)
        each.run(1)
print((motor.path, other.path))
"""
    x, y = np.array(follow("Two axes in a line", more, before=MOTOR))
    assert np.abs(x * goal[1] - y * goal[0]).max() <= 0.1 * np.hypot(*goal)
    assert stop_at or (x[-1], y[-1]) == approx(goal, abs=0.001)


def test_an_awaited_move_says_whether_it_arrived_and_never_hangs(follow):
    more = """
async def timer():
    while True:
        motor.run(5)
        await asyncio.sleep_ms(1)
async def later(action):
    await asyncio.sleep_ms(5)
    action()
async def main():
    asyncio.create_task(timer())
    found = [await go(motor, 8192 * 30, 100, 50), round(motor.shaft)]
    first = asyncio.create_task(go(motor, 8192 * 9000, 100, 50))
    await later(first.cancel)
    found += [await go(motor, 0, 100, 50), round(motor.shaft)]
    asyncio.create_task(later(motor.off))
    found += [await go(motor, 8192 * 9000, 100, 50), await go(motor, 0, 100, 50), motor.busy()]
    print(found)
asyncio.run(main())
"""
    found = follow("Awaiting a move", more, before=MOTOR)
    assert found == [True, 30, True, 0, False, False, False]


def test_a_dial_takes_the_shorter_way_for_ever(follow):
    more = """
motor.set_position(ROUND << 20)
print([dial(motor, each) or motor.arrive() for each in (350, 10, 170, 300, 60, -30)])
"""
    steps = follow("A dial that takes the shorter way round", more, before=MOTOR)
    assert np.array(steps) * 360 / 2038 == approx([-10, 10, 170, 300, 420, 330], abs=0.001)
