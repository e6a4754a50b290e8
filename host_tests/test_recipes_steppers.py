"""The manual's recipes for a stepper's position, as they are printed, on MicroPython."""

import numpy as np
import pytest
from pytest import approx
from rig import targets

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
# Time passes only in sleep_ms. The switch is pressed from 0 to 120 steps, unless a test moves it.
CLOCK = """
class time:
    mishap = None
    def sleep_ms(ms):
        motor.run(ms)
        if len(motor.path) == 100 and time.mishap: time.mishap()
        if len(motor.path) > 2000: motor.path = [min(motor.path), max(motor.path)]
class Switch:
    low, high, closed, dice = 0, 120, 0, Dice()
    def value():
        edge = min(abs(motor.shaft - Switch.low), abs(motor.shaft - Switch.high))
        if edge < 0.1:  # it bounces
            return Switch.dice(0, 1)
        return Switch.closed ^ (not Switch.low < motor.shaft < Switch.high)
def start_at(steps):
    motor.shaft = steps
    motor.point(8192 * steps)
    motor.set_position(0)
"""
HOMING = "Homing"


@pytest.mark.parametrize("closed", [0, 1])
@pytest.mark.parametrize(("toward", "edge"), [(-1, 120), (1, 0)])
def test_homing_finds_the_same_zero_from_every_start(follow, toward, edge, closed):
    starts = [edge - toward * steps for steps in (-115, -12, -10, 0, 1, 180, 500, 2100)]
    more = f"""{CLOCK}
Switch.closed, found = {closed}, []
for start in {starts}:
    start_at(start)
    for _ in range(2):  # the second time from the switch itself
        motor.path = []
        home(motor, Switch, {closed}, {toward})
        motor.run(9)
        deepest = max({toward} * (each - {edge}) for each in motor.path)
        found.append((motor.shaft, motor.position(), deepest))
print(found)
"""
    shafts, positions, deepest = np.array(follow(HOMING, more, before=MOTOR)).T
    assert shafts == approx(edge, abs=0.15) and not positions.any()
    assert (deepest[::2] < np.maximum(toward * (np.array(starts) - edge), 0) + 0.15).all()


@pytest.mark.parametrize(
    ("mishap", "ends_at", "words"),
    [
        ("motor.off()", 500, "is off"),
        ("time.mishap = motor.off", 496, "is off"),
        ("time.mishap = motor.stop", 496, "stopped"),
        ("time.mishap = lambda: setattr(motor, 'tick', id)", 496, "stopped"),  # the timer stops
        ("Switch.high = 9999", 700, "polarity"),  # it never opens
        ("Switch.closed = 1", 700, "polarity"),  # normally closed, and nobody said so
        ("Switch.low, Switch.high = -9999, -2600", -2500, "no switch within 3000 steps"),
    ],
)
def test_homing_that_cannot_end_says_why_and_leaves_nothing_waiting(follow, mishap, ends_at, words):
    more = f"""{CLOCK}
start_at(500)
{mishap}
try:
    home(motor, Switch)
except RuntimeError as error:
    motor.level(60000)
    motor.run(50)
    print((motor.shaft, motor.position(), str(error)))
"""
    shaft, position, message = follow(HOMING, more, before=MOTOR)
    assert shaft == approx(ends_at, abs=0.05) == 500 + position / 8192 and words in message


def test_homing_asks_nothing_of_a_pin_that_an_esp_lacks(follow):
    more = "class pin:\n value = iter([0, 0, 1, 1, 0]).__next__\nclass time: sleep_ms = id\n"
    more += "from support import Output\nfrom fpsin.drive import Stepper\n"
    more += "motor = Stepper([Output()] * 4, 1000)\nmotor.level(1)\ntime.sleep_ms = motor.tick\n"
    more += "home(motor, pin)\nprint(motor.position())"
    assert follow(HOMING, more, targets.esp32, "import sys\nsys.modules['time'] = sys") == 0


@pytest.mark.parametrize("before", ["", "motor.move_to(10**7, 99, 9)", "motor.speed(-200)"])
def test_a_visit_arrives_and_lets_go_whatever_was_asked_while_off(follow, before):
    more = f"""{CLOCK}
found = []
for steps in (40, -3, -3):
    motor.off()
    {before}
    motor.path = []
    visit(motor, 60000, 8192 * steps, 50, 100)
    found.append((motor.shaft, min(motor.path), max(motor.path), max(x.duty for x in motor.coils)))
print(found)
"""
    found = np.array(follow("Moving, and letting go", more, before=MOTOR))
    assert found == approx(np.array([(40, 0, 40, 0), (-3, -3, 40, 0), (-3, -3, -3, 0)]), abs=0.01)


def test_a_visit_that_is_cut_short_raises_and_the_next_one_arrives(follow):
    more = f"""{CLOCK}
time.mishap = motor.off
try:
    visit(motor, 60000, 8192 * 40, 50, 100)
except RuntimeError:
    cut = motor.shaft
visit(motor, 60000, 8192 * 40, 50, 100)
print((cut, motor.shaft))
"""
    assert follow("Moving, and letting go", more, before=MOTOR) == approx((10, 40), abs=0.15)


def test_a_move_while_off_waits_with_busy_true_as_the_table_of_symptoms_says(follow):
    more = "motor.off()\nmotor.move_to(8192, 9, 9)\nmotor.run(999)\nfound = [motor.busy()]\n"
    more += "motor.level(60000)\nprint(found + [motor.arrive()])"
    assert follow("Moving, and letting go", more, before=MOTOR) == [True, approx(1, abs=0.001)]


@pytest.mark.parametrize(("home", "steps"), [(0, 1002), (3000, -7), (-(2**45), 1)])
def test_a_restored_motor_has_the_same_coils_and_the_same_position(follow, home, steps):
    title = "Keeping a position"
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
    steps = follow("A dial and a gauge", more, before=MOTOR)
    assert np.array(steps) * 360 / 2038 == approx([-10, 10, 170, 300, 420, 330], abs=0.001)
