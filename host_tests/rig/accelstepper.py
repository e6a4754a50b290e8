"""A model of how Arduino's AccelStepper moves, which follows David Austin's stepping law."""

import math


class AccelStepper:
    def __init__(self, top, acceleration):
        self.top, self.acceleration = top, acceleration
        self.seconds = self.position = self.target = self.speed = 0
        self._count = 0  # steps into the ramp; below zero while it brakes

    @property
    def running(self):
        return bool(self.speed) or self.position != self.target

    @property
    def _braking_steps(self):
        return int(self.speed**2 / (2 * self.acceleration))

    def move_to(self, target):
        if target != self.target:
            self.target = target
            self._plan()

    def set_speed(self, speed):
        """It holds until the next plan, which step() makes."""
        self.speed = max(-self.top, min(speed, self.top))

    def set_limits(self, top, acceleration):
        """They hold for a move that has been asked for already. Only from rest."""
        self.top, self.acceleration, self._count = top, acceleration, 0
        self._plan()

    def set_max_speed(self, top):
        """During a move: it gains speed from the present one, or drops to the top at once."""
        if top != self.top and self._count > 0:
            self.top, self._count = top, self._braking_steps
            self._plan()

    def run_speed(self):
        """One step at the speed, with no plan."""
        if self.speed:
            self.seconds += 1 / abs(self.speed)
            self.position += 1 if self.speed > 0 else -1

    def run_speed_to_position(self):
        """One step towards the target, with no plan."""
        if self.position != self.target:
            self.seconds += 1 / abs(self.speed)
            self.position += 1 if self.target > self.position else -1

    def stop(self):
        if self.speed:
            self.move_to(self.position + round(math.copysign(self._braking_steps + 1, self.speed)))

    def step(self):
        self.run_speed()
        self._plan()

    def run(self, until=lambda: False):
        while self.speed and not until():
            self.step()

    def _plan(self):
        way, braking = self.target - self.position, self._braking_steps
        if not way and braking <= 1:
            self.speed = self._count = 0
            return
        must_brake = braking >= abs(way) or way * self.speed < 0
        if way and self._count > 0 and must_brake:
            self._count = -braking
        elif way and self._count < 0 and not must_brake:
            self._count = -self._count
        if self._count:
            interval = (1 - 2 / (4 * self._count + 1)) / abs(self.speed)
            self.speed = math.copysign(min(1 / interval, self.top), self.speed)
        else:
            self.speed = math.copysign(1 / (0.676 * math.sqrt(2 / self.acceleration)), way)
        self._count += 1
