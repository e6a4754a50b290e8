"""Motors for the recipes to turn, as text to put ahead of a script on a target."""

import pytest

from rig import targets

# For a test of one of these models: with CPython's floats and ints, the Unix port's, and 32 bits.
ON_EACH = pytest.mark.parametrize(
    "target", [targets.cpython, targets.unix, targets.cortex_m0], ids=["cpython", "unix", "m0"]
)

# The shaft is where the coils' field has taken it: the drive's own count plays no part.
STEPPER = """
import math, sys
from support import Dice, Output
from fpsin.drive import Stepper
class Motor(Stepper):
    def __init__(self, shaft=0, rate=1000):
        self.coils, self.shaft, self.path = [Output() for _ in range(4)], shaft, []
        super().__init__(self.coils, rate)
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
class time:  # it passes only in sleep_ms
    mishap = None
    def sleep_ms(ms):
        motor.run(ms)
        if len(motor.path) == 100 and time.mishap: time.mishap()
        if len(motor.path) > 2000: motor.path = [min(motor.path), max(motor.path)]
"""
# After STEPPER: a motor whose tick comes before any of the calls to it, as `is_due` decides.
TICKING = """
class Ticking(Motor):
    is_due, ticks = bool, 0
    def run(self, ticks):
        self.ticks += ticks
        super().run(ticks)
        self.path = [min(self.path), max(self.path)]  # a whole path would not fit a board
def ticking(method):
    def call(self, *values):
        if self.is_due(): self.run(1)
        return method(self, *values)
    return call
for name in "busy position velocity speed move_to stop set_position level off".split():
    setattr(Ticking, name, ticking(getattr(Stepper, name)))
"""
CLOCK = 'sys.modules["time"] = time\n'  # for what imports it
# A clock that a script winds on, for the emulated cores too, which have none.
TICKS = """
import sys
class time:
    now = 0
    def ticks_ms(): return time.now & 0x3FFFFFFF
    def ticks_diff(late, early):
        way = (late - early) & 0x3FFFFFFF
        return way - 0x3FFFFFFF - 1 if way >> 29 else way
sys.modules["time"] = time
"""
# A three-phase motor with inertia, friction and a sensor, and the recipe that follows it.
ROTOR = """
import math, sys
from support import Dice, Output
from fpsin.drive import Stepper, ThreePhase
outputs, dice = [Output() for _ in range(3)], Dice()
motor = ThreePhase(outputs, 1000)
shaft, speed = 0.2, 0  # radians, and those a millisecond
pairs, inertia, friction = 7, 1, 0  # the friction is as a q
counts, noise = 4096, 0  # the sensor's in a turn, and either way

class time:
    def sleep_ms(ms):
        global shaft, speed
        a, b, c = (output.duty / 8 for output in outputs)
        alpha, beta = (2 * a - b - c) / 3, (b - c) / math.sqrt(3)
        grip = 1e-6 * friction / inertia
        for _ in range(ms):
            q = beta * math.cos(pairs * shaft) - alpha * math.sin(pairs * shaft)
            speed += (1e-6 * q - 0.1 * speed) / inertia  # the torque, less the back voltage's drag
            speed -= max(-grip, min(speed, grip))
            shaft += speed

def read():
    return (int((shaft + 1.234) * counts / (2 * math.pi)) + dice(-noise, noise)) % 4096

sys.modules["time"] = time
from alignment import align, follow
"""
