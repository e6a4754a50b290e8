"""Motors that a timer drives with one call a tick. Nothing here limits the current."""

from ._drive import Stepper, ThreePhase

__all__ = ("Stepper", "ThreePhase")

BACKEND = "python"
