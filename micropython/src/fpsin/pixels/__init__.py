"""Whole LED effects in one call: a sum of waves, seen through a palette."""

from ._waves import Waves

__all__ = ("Waves",)

BACKEND = "python"
