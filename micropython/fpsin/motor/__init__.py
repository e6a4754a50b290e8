"""PWM duties for three-phase motors and bipolar steppers. Levels out of range saturate."""

from .._backend import use_viper

__all__ = ("microstep", "spwm", "svpwm")

BACKEND = use_viper(globals(), "motor")
if BACKEND == "python":
    from ._pwm import microstep, spwm, svpwm
