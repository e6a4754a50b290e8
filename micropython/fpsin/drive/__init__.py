"""Motors that a timer drives with one call a tick. Nothing here limits the current."""

from .._backend import MICROPYTHON, use_viper

TYPE_CHECKING = False

__all__ = ("Stepper", "ThreePhase")

BACKEND = use_viper(globals(), "drive")
if BACKEND == "python":
    if TYPE_CHECKING or not MICROPYTHON:
        from ._kinds import Stepper, ThreePhase
    else:  # the same text in fewer modules, which a small board has the RAM for
        from .._generated.plain_drive import Stepper, ThreePhase
