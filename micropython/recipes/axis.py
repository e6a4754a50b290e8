"""A stepper in steps, steps a second and steps a second squared, as in Arduino's AccelStepper.

Copy this file to your board. It needs fpsin's part `drive`: see docs/drive.md.

    axis = Axis(motor, rate=1000, max_speed=400, acceleration=2000)
    axis.move_to(200)
"""

from math import ceil, isnan

from fpsin import TURN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fpsin.drive import Stepper

FULL_STEP, HALF_STEP = 8192, 4096  # in the drive's angle units
LONGEST_RAMP_S = 500  # a drive takes ten minutes at most
BRAKING_SHARE = 0.98  # of the acceleration is planned for, and the rest kept in hand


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
        self._target: int | None = None  # of the last move, or None after set_speed
        self.set_limits(max_speed, acceleration)

    def set_limits(self, max_speed: float, acceleration: float) -> None:
        """For the next move or stop. The speed is held to one full step a tick."""
        if not (max_speed > 0 and acceleration > 0):
            raise ValueError("max_speed and acceleration must be above 0")
        fastest = self._rate * FULL_STEP / self._step
        self._max_speed = min(max_speed, fastest, LONGEST_RAMP_S * acceleration)
        self._ramp_ms = max(round(1000 * self._max_speed / acceleration), 1)

    def move_to(self, target: int) -> None:
        """Start for this step, from whatever it is doing."""
        self._motor.move_to(self._step * target, self._hz(self._max_speed), self._ramp_ms)
        self._target = target

    def move(self, steps: int) -> None:
        """Start for the step that is so many from here."""
        self.move_to(self.position() + steps)

    def stop(self) -> None:
        """Brake, and come to rest on a whole step. A target that comes sooner stays."""
        busy, speed, here = self._motor.busy(), self.speed(), self._motor.position()
        if not speed:
            self._motor.stop()
            return
        if busy and self._target is None:  # a new speed still waits for its tick: take it back
            self._motor.speed(self._motor.velocity() / TURN)
        way = 1 if speed > 0 else -1
        end = self._first_step_to_rest_on(way * here, way * speed)
        if busy and self._target is not None and way * self._target * self._step >= way * here:
            end = min(end, way * self._target)
        self.move_to(way * end)

    def set_speed(self, speed: float) -> None:
        """Turn steadily from now on, at up to the top speed. Below 0 is backwards."""
        if isnan(speed):
            raise ValueError("speed must be a number, not nan")
        self._motor.speed(self._hz(max(-self._max_speed, min(speed, self._max_speed))))
        self._target = None

    def speed(self) -> float:
        """The present speed, with its sign."""
        return self._motor.velocity() / self._step

    def is_running(self) -> bool:
        """Whether it turns, or is about to."""
        return self._motor.busy() or self._motor.velocity() != 0

    def position(self) -> int:
        """The nearest step."""
        return (self._motor.position() + self._step // 2) // self._step

    def set_position(self, position: int) -> None:
        """Stop at once, and call this place by that step."""
        self._motor.set_position(self._step * position)

    def distance_to_go(self) -> int:
        """The steps to the target. It is 0 only once the motor is there, or the move has ended."""
        if self._target is None:
            return 0
        left = self._step * self._target - self._motor.position()
        if not (left and self._motor.busy()):
            return 0
        return self._target - self.position() or (1 if left > 0 else -1)

    def _first_step_to_rest_on(self, here: int, speed: float) -> int:
        """Going forward from `here`, in angle units, by speed**2 / (2 * acceleration).

        The motor runs on while stop() works this out, and if it passed the step, it would turn
        back. So there are two margins. One tick's travel saves a short stop. BRAKING_SHARE lets a
        long one make up for several ticks, by braking harder.
        """
        ramp_s = ceil(self._ramp_ms * self._rate / 1000) / self._rate  # whole ticks, as in a drive
        braking = speed * speed * ramp_s / (2 * BRAKING_SHARE * self._max_speed)
        one_tick = speed / self._rate
        whole, part = divmod(here, self._step)  # a float could not hold a large position
        return whole + ceil(part / self._step + braking + one_tick)

    def _hz(self, speed: float) -> float:
        return speed * self._step / TURN
