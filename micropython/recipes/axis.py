"""A stepper in steps, steps a second and steps a second squared, as in Arduino's AccelStepper.

Copy this file to your board. It needs fpsin's part `drive`: see docs/drive.md.

    axis = Axis(motor, rate=1000, max_speed=400, acceleration=2000)
    axis.move_to(200)

It only converts units. Each call gives the drive one command, which is right whatever the motor
is doing when a tick takes it up.
"""

from math import ceil, isnan

from fpsin import TURN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fpsin.drive import Stepper

FULL_STEP, HALF_STEP = 8192, 4096  # in the drive's angle units
LONGEST_RAMP_S = 500  # a drive takes ten minutes at most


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
        self._hz_per_speed = step / TURN
        self._most_speed = rate * FULL_STEP / step  # the drive's: one full step a tick
        # What the last call asked for. A stop has neither, and a move with no ramp both.
        self._target: int | None = None
        self._speed: float | None = None
        self._deceleration = acceleration  # of the last stop
        self._setting_off = False  # set_speed has been called, and its first tick may be to come
        self.set_limits(max_speed, acceleration)

    def set_limits(self, max_speed: float, acceleration: float) -> None:
        """For the next move or stop. The speed is held to one full step a tick."""
        if not (max_speed > 0 and acceleration > 0):
            raise ValueError("max_speed and acceleration must be above 0")
        self._max_speed = min(max_speed, self._most_speed)
        top = min(self._max_speed, LONGEST_RAMP_S * acceleration)
        # The drive's ramp takes whole ms and ticks. So round it up, and let it go on to a higher
        # speed than the top: the acceleration is then the one that was asked for.
        ms = max(ceil(1000 * top / acceleration), 1)
        ticks = (ms * self._rate + 999) // 1000
        reached = min(max(acceleration * ticks / self._rate, top), self._most_speed)
        self._hz, self._ms = reached * self._hz_per_speed, ms
        self._top_hz = top * self._hz_per_speed
        self._acceleration = reached * self._rate / ticks  # less, where the drive can go no higher

    def move_to(self, target: int, speed: "float | None" = None) -> None:
        """Start for this step, from whatever it is doing. At a `speed`, it goes with no ramp."""
        motor = self._motor
        self._setting_off = self._setting_off and motor.busy() and not motor.velocity()
        if speed is None:
            motor.move_to(self._step * target, self._hz, self._ms, self._top_hz)
        else:  # by the drive's hardest ramp
            top_hz = abs(self._held(speed)) * self._hz_per_speed
            motor.move_to(self._step * target, self._rate / 4, 1, top_hz)
        self._target, self._speed = target, speed

    def move(self, steps: int) -> None:
        """Start for the step that is so many from here."""
        self.move_to(self.position() + steps)

    def stop(self) -> None:
        """Brake in one ramp, which may end between two steps. A move with no ramp halts at once."""
        has_no_ramp = self._target is not None and self._speed is not None
        if has_no_ramp or self.speed() * self._motor.velocity() <= 0:
            self._motor.stop()  # also at rest, or if it has just been told to halt or to reverse
        else:
            self._motor.move_to(0, self._hz, self._ms, 0)  # with a top of 0, any position will do
        self._deceleration = self._acceleration
        self._target = self._speed = None

    def set_speed(self, speed: float) -> None:
        """Turn steadily from now on, at up to the top speed. Below 0 is backwards."""
        speed = self._held(speed)
        self._motor.speed(speed * self._hz_per_speed)
        self._target, self._speed = None, speed
        self._setting_off = speed != 0

    def speed(self) -> float:
        """The present speed, with its sign: after set_speed, that one."""
        if self._target is None and self._speed is not None and self._motor.busy():
            return self._speed  # which waits for its first tick
        return self._motor.velocity() / self._step

    def is_running(self) -> bool:
        """Whether it turns, or has a way to go."""
        if self._setting_off and self._motor.busy():  # which carries it even off its target
            return True
        return self.speed() != 0 or self.distance_to_go() != 0

    def position(self) -> int:
        """The nearest step; but during a move, the target only once it is there."""
        here = self._motor.position()
        nearest = self._nearest_step(here)
        if nearest == self._target and self._is_under_way():
            return nearest - _sign(self._step * nearest - here)
        return nearest

    def set_position(self, position: int) -> None:
        """Stop at once, and call this place by that step."""
        self._motor.set_position(self._step * position)
        self._target = self._speed = None

    def distance_to_go(self) -> int:
        """The steps to the target, or about as many as a stop will take. 0 only once there."""
        here = self._motor.position()
        if not self._is_under_way():
            return 0
        if self._target is not None:
            end = self._step * self._target
        elif self._speed is None:  # a stop
            speed = self.speed()
            end = here + _sign(speed) * ceil(self._step * speed * speed / (2 * self._deceleration))
        else:
            return 0
        return self._nearest_step(end) - self._nearest_step(here) or _sign(end - here)

    def _is_under_way(self) -> bool:
        """To the drive, a move at a speed of 0 is over. Here it waits."""
        return self._motor.busy() or (self._speed == 0 and self._target is not None)

    def _held(self, speed: float) -> float:
        if isnan(speed):
            raise ValueError("speed must be a number, not nan")
        return max(-self._max_speed, min(speed, self._max_speed))

    def _nearest_step(self, angle: int) -> int:
        return (angle + self._step // 2) // self._step


def _sign(value: float) -> int:
    return (value > 0) - (value < 0)
