"""The calls of fpsin.motor. _shared/modulation.py has their arithmetic."""

from .._marks import native, overridden
from .._shared.check import integer
from .._shared.fixed import clamp
from .._shared.modulation import bridge, modulate, voltage
from .._shared.types import Duty
from ..q15 import fpcos15, fpsin15
from ._duty import check, store_phases


# Viper makes these two calls of modulate() again, in _overrides.py: change both.
@native
@overridden
def spwm(duty: Duty, angle: int, q: int, d: int) -> None:
    """Three duties by sine PWM. q and d are Q12 of half the supply; undistorted to 4096."""
    modulate(store_phases, duty, angle, voltage("q", q), voltage("d", d), False)


@native
@overridden
def svpwm(duty: Duty, angle: int, q: int, d: int) -> None:
    """Three duties by space-vector PWM. Like spwm, but undistorted to 4729."""
    modulate(store_phases, duty, angle, voltage("q", q), voltage("d", d), True)


@native
def microstep(duty: Duty, angle: int, amplitude: int) -> None:
    """Duties A+, A-, B+, B- for two H-bridges. Amplitude 0..65535; 8192 is a full step."""
    check(duty, 4)
    peak = clamp(integer("amplitude", amplitude), 0, 65535)
    bridge(duty, 0, fpcos15(angle), peak)
    bridge(duty, 2, fpsin15(angle), peak)
