"""A stepper in steps, steps a second and steps a second squared, as in Arduino's AccelStepper.

Copy this file to your board. It needs fpsin's part `drive`: see docs/drive.md.

    axis = Axis(motor, rate=1000, max_speed=400, acceleration=2000)
    axis.move_to(200)
"""

from math import ceil, copysign, isnan

from fpsin import TURN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fpsin.drive import Stepper

FULL_STEP, HALF_STEP = 8192, 4096  # in the drive's angle units
LONGEST_RAMP_S = 500  # a drive takes ten minutes at most
STANDSTILL = 1e-9  # steps a second, for a move at speed 0, which a drive refuses


class Axis:
    """Move the motor only through its axis, which must know of each target.

    rate:  the ticks in a second, as given to the drive and to its timer
    step:  FULL_STEP, or HALF_STEP for a HALF4WIRE sketch
    """

    def __init__(
        self,
        motor: "Stepper",
        rate: int,
        max_speed: float,
        acceleration: float,
        step: int = FULL_STEP,
    ) -> None:
        self._motor, self._rate, self._step = motor, rate, step
        self._end: int | None = None  # of the last move or stop, in angle units
        self._speed: float | None = None  # if the last call was set_speed
        self._stop_ms: int | None = None  # stop()'s ramp, once known; 0 in a move with no ramp
        self.set_limits(max_speed, acceleration)

    def set_limits(self, max_speed: float, acceleration: float) -> None:
        """For the next move or stop. The speed is held to one full step a tick."""
        if not (max_speed > 0 and acceleration > 0):
            raise ValueError("max_speed and acceleration must be above 0")
        self._max_speed = min(max_speed, self._rate * FULL_STEP / self._step)
        self._move_speed = min(self._max_speed, LONGEST_RAMP_S * acceleration)
        self._ramp_ms = max(round(1000 * self._move_speed / acceleration), 1)
        ramp_ticks = ceil(self._ramp_ms * self._rate / 1000)
        self._acceleration = self._move_speed * self._rate / ramp_ticks  # as the drive gives it
        if self._stop_ms:  # so that another stop() brakes by these
            self._stop_ms = None

    def move_to(self, target: int, speed: "float | None" = None) -> None:
        """Start for this step, from whatever it is doing. At a `speed`, it goes with no ramp."""
        end = self._step * target
        if speed is None:
            self._motor.move_to(end, self._hz(self._move_speed), self._ramp_ms)
        else:
            self._go_steadily(end, abs(self._held(speed)) or STANDSTILL)
        self._end, self._speed, self._stop_ms = end, None, None if speed is None else 0

    def move(self, steps: int) -> None:
        """Start for the step that is so many from here."""
        self.move_to(self.position() + steps)

    def stop(self) -> None:
        """Brake in one ramp, which may end between two steps. A move with no ramp halts at once."""
        speed = self.speed()
        if self._stop_ms == 0 or speed * self._motor.velocity() <= 0:
            self._motor.stop()  # it is at rest, or has just been told to halt or to reverse
        elif self._stop_ms:
            self._motor.speed(0, self._stop_ms)  # the same again, so the drive's ramp runs on
        else:
            self._brake(speed)
        self._speed = None

    def set_speed(self, speed: float) -> None:
        """Turn steadily from now on, at up to the top speed. Below 0 is backwards."""
        speed = self._held(speed)
        self._motor.speed(self._hz(speed))
        self._end, self._speed, self._stop_ms = None, speed, None

    def speed(self) -> float:
        """The present speed, with its sign: after set_speed, that one."""
        if self._speed is not None and self._motor.busy():  # it waits for its first tick
            return self._speed
        return self._motor.velocity() / self._step

    def is_running(self) -> bool:
        """Whether it turns, or has a way to go."""
        return self.speed() != 0 or self.distance_to_go() != 0

    def position(self) -> int:
        """The nearest step."""
        return self._nearest_step(self._motor.position())

    def set_position(self, position: int) -> None:
        """Stop at once, and call this place by that step."""
        self._motor.set_position(self._step * position)

    def distance_to_go(self) -> int:
        """The steps to the target, or to the end of a stop. It is 0 only once that is reached."""
        end, here = self._end, self._motor.position()
        if end is None or end == here or not self._motor.busy():
            return 0
        return self._nearest_step(end) - self._nearest_step(here) or (1 if end > here else -1)

    def _go_steadily(self, end: int, speed: float) -> None:
        # The drive's shortest ramp gains or loses `speed` in a millisecond. From a higher speed,
        # that would overshoot, so begin again from rest; but not for a knob's noise, or rounding.
        too_fast = abs(self.speed()) > 1.1 * speed + 1 / self._step
        self._motor.move_to(end, self._hz(speed), 1)  # first, so that a bad target changes nothing
        if too_fast:
            self._motor.stop()
            self._motor.move_to(end, self._hz(speed), 1)

    def _brake(self, speed: float) -> None:
        # Rounded down to whole ticks, so that it does not pass a target that it was braking for.
        ticks = int(min(abs(speed) / self._acceleration, LONGEST_RAMP_S) * self._rate)
        ms = 1000 * ticks // self._rate
        self._motor.speed(0, ms)
        # The mean speed is half. A quarter step more keeps distance_to_go() from 0 until it rests.
        steps = self.speed() / 2 * ms / 1000 + copysign(0.25, speed)
        self._end, self._stop_ms = self._motor.position() + round(steps * self._step), ms

    def _held(self, speed: float) -> float:
        if isnan(speed):
            raise ValueError("speed must be a number, not nan")
        return max(-self._max_speed, min(speed, self._max_speed))

    def _nearest_step(self, angle: int) -> int:
        return (angle + self._step // 2) // self._step

    def _hz(self, speed: float) -> float:
        return speed * self._step / TURN
