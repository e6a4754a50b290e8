"""Viper's own way to take q and d. Plain Python would pay 4,700 cycles for this extra call."""

from typing import Any

from fpsin._types import Duty
from fpsin.motor import _SUPPLY, _modulate, _voltage


def spwm(duty: Duty, angle: int, q: Any, d: Any) -> None:
    _drive(duty, angle, q, d, False)


def svpwm(duty: Duty, angle: int, q: Any, d: Any) -> None:
    _drive(duty, angle, q, d, True)


def _drive(duty: Duty, angle: int, q: Any, d: Any, centred: bool) -> None:
    # What looks in range is taken as it is: testing both for a long int costs 350 cycles.
    torque = int(q)
    flux = int(d)
    if ((torque + _SUPPLY) | (flux + _SUPPLY)) >> 14:
        torque = _voltage("q", q)
        flux = _voltage("d", d)
    _modulate(duty, angle, torque, flux, centred)
