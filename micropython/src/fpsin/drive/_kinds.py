"""The two drives, which differ in their outputs and their level."""

from collections.abc import Iterable

from .._shared.types import Output
from ._drive import Drive
from ._modulator import decay_slowly, is_on
from ._tick import amplitude_scaler, coil_ticker, phase_ticker, voltage_scaler


class ThreePhase(Drive):
    """A three-phase motor on three PWM outputs, with the duties of svpwm `rate` times a second."""

    def __init__(self, outputs: Iterable[Output], rate: int) -> None:
        super().__init__(outputs, 3, rate)
        self._connect(ThreePhase, phase_ticker, self._writers, voltage_scaler(self._state))

    def level(self, q: int, d: int = 0) -> None:
        """Switch on, with these voltages from the next tick."""
        self._scale(q, d)
        if not is_on(self._state):
            self._switch_on()

    def scale(self, q: int, d: int) -> None:
        """These voltages from the next tick. It never switches on."""
        self._scale(q, d)


class Stepper(Drive):
    """A bipolar stepper on the PWM outputs A+, A-, B+ and B-, with the duties of microstep."""

    def __init__(self, outputs: Iterable[Output], rate: int, slow_decay: bool = False) -> None:
        super().__init__(outputs, 4, rate)
        writers = decay_slowly(self._state, self._writers) if slow_decay else self._writers
        self._connect(Stepper, coil_ticker, writers, amplitude_scaler(self._state))

    def level(self, amplitude: int) -> None:
        """Switch on, with this amplitude from the next tick."""
        self._scale(amplitude)
        if not is_on(self._state):
            self._switch_on()

    def scale(self, amplitude: int) -> None:
        """This amplitude from the next tick. It never switches on."""
        self._scale(amplitude)
