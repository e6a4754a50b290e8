"""x"""

from .._backend import ints, native
from .._shared.check import integer
from .._shared.fixed import clamp
from .._shared.modulation import SUPPLY, voltage
from ._drive import Drive
from ._tick import stepper, three_phase

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from .._shared.types import Output


class ThreePhase(Drive):
    """A three-phase motor on three PWM outputs, with the duties of svpwm `rate` times a second."""

    def __init__(self, outputs: "Iterable[Output]", rate: int) -> None:
        super().__init__(outputs, 3, rate, three_phase)

    @ints
    def level(self, q: int, d: int = 0) -> None:
        """Switch on, with these voltages from the next tick."""
        self._switch_on(_voltages(q, d))


class Stepper(Drive):
    """A bipolar stepper on the PWM outputs A+, A-, B+ and B-, with the duties of microstep."""

    def __init__(self, outputs: "Iterable[Output]", rate: int) -> None:
        super().__init__(outputs, 4, rate, stepper)

    @ints
    def level(self, amplitude: int) -> None:
        """Switch on, with this amplitude from the next tick."""
        self._switch_on(clamp(integer("amplitude", amplitude), 0, 65535))


@native
def _voltages(q: object, d: object) -> int:
    """Both in one word, which a single store changes."""
    torque = voltage("q", q)
    return (voltage("d", d) + SUPPLY) << 15 | (torque + SUPPLY)
