"""Levels and colours for LEDs, and swings for servos."""

from ._beat import Beat
from ._colour import gamma, rainbow

__all__ = ("Beat", "gamma", "rainbow")

BACKEND = "python"
