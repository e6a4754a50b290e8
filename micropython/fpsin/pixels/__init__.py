"""Whole LED effects in one call: a sum of waves, seen through a palette."""

from .._backend import use_viper

__all__ = ("Waves",)

BACKEND = use_viper(globals(), "pixels")
if BACKEND == "python":
    from ._waves import Waves
