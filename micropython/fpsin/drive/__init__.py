"""Motors that a timer drives with one call a tick. Nothing here limits the current."""

from .._backend import ints, native, use_viper
from .._shared.check import integer
from .._shared.fixed import clamp
from .._shared.modulation import SUPPLY, voltage

# One by one, from the lowest up: an import within an import takes 600 bytes more of stack.
from . import _motion, _tick, _drive  # noqa: F401  # isort: skip
from ._drive import Drive

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from .._shared.types import Output

__all__ = ("Stepper", "ThreePhase")


class ThreePhase(Drive):
    """A three-phase motor on three PWM outputs, with the duties of svpwm `rate` times a second."""

    def __init__(self, outputs: "Iterable[Output]", rate: int) -> None:
        super().__init__(outputs, 3, rate, _tick.three_phase)

    @ints
    def level(self, q: int, d: int = 0) -> None:
        """Switch on, with these voltages from the next tick."""
        self._switch_on(_voltages(q, d))


class Stepper(Drive):
    """A bipolar stepper on the PWM outputs A+, A-, B+ and B-, with the duties of microstep."""

    def __init__(self, outputs: "Iterable[Output]", rate: int) -> None:
        super().__init__(outputs, 4, rate, _tick.stepper)

    @ints
    def level(self, amplitude: int) -> None:
        """Switch on, with this amplitude from the next tick."""
        self._switch_on(clamp(integer("amplitude", amplitude), 0, 65535))


@native
def _voltages(q: object, d: object) -> int:
    """Both in one word, which a single store changes."""
    torque = voltage("q", q)
    return (voltage("d", d) + SUPPLY) << 15 | (torque + SUPPLY)


BACKEND = use_viper(globals(), "drive", _drive.BACKEND)
