"""PWM duties for three-phase motors and bipolar steppers. Levels out of range saturate."""

from . import _backend, _check, q15  # noqa: F401  (first, as nested imports eat a small stack)

__all__ = ("microstep", "spwm", "svpwm")

if not _backend.native("_motor_viper"):
    from ._motor_plain import microstep, spwm, svpwm
else:
    from ._motor_viper import microstep, spwm, svpwm  # type: ignore[assignment]
