"""PWM duties for three-phase motors and bipolar steppers. Levels out of range saturate."""

from ._pwm import microstep, spwm, svpwm

__all__ = ("microstep", "spwm", "svpwm")

BACKEND = "python"
