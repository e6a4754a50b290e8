"""The law of move_to(): head for the target as fast as still lets the motor stop there."""

from .._shared.fixed import clamp, signed
from .._shared.types import Words
from ._braking import stopping_speed
from ._commands import COARSE, FACTOR, SHIFT, TARGET, TARGET_LAPS
from ._odometer import IN_LAP, LAP_BITS, laps_at, reading

# Its items of a drive's state.
_TARGET = 33
_TARGET_LAPS = 34
_FACTOR = 35
_SHIFT = 36
_TOP = 37

_BITS = 14  # that a distance drops when it is far, or gains when it is near
_MOST = 1 << _BITS  # angle units that are near, and more laps than any braking takes


def aim(state: Words, command: Words, top: int) -> None:
    state[_TARGET] = command[TARGET]
    state[_TARGET_LAPS] = command[TARGET_LAPS]
    state[_FACTOR] = command[FACTOR]
    state[_SHIFT] = command[SHIFT]
    state[_TOP] = top


def on_target(state: Words) -> bool:
    if _units_to_go(state):
        return False
    return _laps_to_go(state) == 0


def wanted_speed(state: Words, fine: int, fraction: int, acceleration: int) -> int:
    """The speed to make for. It and the last argument have so many bits of fraction, as `fine`,
    the part of an angle unit that the motor is past its place, has too.
    """
    laps = _laps_to_go(state)
    distance = _units_to_go(state)
    exponent = 0
    if (laps + 2) >> 2:  # beyond -2..1. Viper shifts faster than it compares.
        distance = (clamp(laps, -_MOST, _MOST) << (LAP_BITS - _BITS)) + (distance >> _BITS)
        exponent = _BITS
    else:
        distance += laps << LAP_BITS
        if not (distance + _MOST) >> (_BITS + 1):  # near: to the middle of the target's angle unit
            distance = (distance << _BITS) + _MOST // 2 - (fine >> (fraction - _BITS))
            exponent = -_BITS
    size = -distance if distance < 0 else distance
    speed = stopping_speed(size, state[_FACTOR], state[_SHIFT] - fraction - (exponent >> 1))
    # A speed holds for a whole tick, so it is the curve's for the middle of that tick.
    speed = clamp(speed - (acceleration >> 1), acceleration, state[_TOP])
    if exponent < 0 and size <= speed >> (fraction - COARSE):  # the last step
        speed = size << (fraction - COARSE)
    return -speed if distance < 0 else speed


def _laps_to_go(state: Words) -> int:
    laps = laps_at(state, reading(state))
    return signed(state[_TARGET_LAPS]) - laps


def _units_to_go(state: Words) -> int:
    """Besides the laps."""
    return state[_TARGET] - (reading(state) & IN_LAP)
