"""Motors that a timer drives with one call a tick. Nothing here limits the current."""

from .._backend import use_viper

__all__ = ("Stepper", "ThreePhase")

BACKEND = use_viper(globals(), "drive")
if BACKEND == "python":
    from ._kinds import Stepper, ThreePhase
