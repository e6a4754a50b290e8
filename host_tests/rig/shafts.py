"""Motors for the recipes to turn, as text to put ahead of a script on a target."""

# The shaft is where the coils' field has taken it: the drive's own count plays no part.
STEPPER = """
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
class time:  # it passes only in sleep_ms
    mishap = None
    def sleep_ms(ms):
        motor.run(ms)
        if len(motor.path) == 100 and time.mishap: time.mishap()
        if len(motor.path) > 2000: motor.path = [min(motor.path), max(motor.path)]
"""
CLOCK = 'sys.modules["time"] = time\n'  # for what imports it
