"""Viper's own ways to take q and d, and to reach a duty."""

from typing import Any

from .._shared.modulation import SUPPLY, modulate, voltage
from .._shared.types import Duty
from ._duty import SIGNED, refusal


def spwm(duty: Duty, angle: int, q: Any, d: Any) -> None:
    _drive(duty, angle, q, d, False)


def svpwm(duty: Duty, angle: int, q: Any, d: Any) -> None:
    _drive(duty, angle, q, d, True)


def _drive(duty: Duty, angle: int, q: Any, d: Any, centred: bool) -> None:
    # What looks in range is taken as it is: testing both for a long int costs 350 cycles.
    torque = int(q)
    flux = int(d)
    if ((torque + SUPPLY) | (flux + SUPPLY)) >> 14:
        torque = voltage("q", q)
        flux = voltage("d", d)
    modulate(store_phases, duty, angle, torque, flux, centred)


def check(duty: Any, count: int) -> None:
    # Asking what it is would be slow, so try it and see.
    try:
        _ = SIGNED < duty  # raises for an array of another type: see typecode()
        last = duty[count - 1]
        duty[count - 1] = last
    except Exception:
        raise refusal(duty, count)


def store_phases(duty: Any, a: int, b: int, c: int) -> None:
    try:
        is_array = SIGNED < duty
        duty[2] = c  # first the item that it may lack
    except Exception:
        raise refusal(duty, 3)
    if is_array:  # where a subscript costs 385 cycles
        address = uint(ptr16(duty))
        ptr16(address)[0] = a
        ptr16(address + 2)[0] = b
    else:
        duty[0] = a
        duty[1] = b
