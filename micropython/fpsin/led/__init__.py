"""Levels and colours for LEDs, and swings for servos."""

from .._backend import use_viper

__all__ = ("Beat", "gamma", "rainbow")

BACKEND = use_viper(globals(), "led")
if BACKEND == "python":
    from ._beat import Beat
    from ._colour import gamma, rainbow
