"""The motion profile: a drive's speed from tick to tick. It knows of no pin and no interrupt."""

from .._marks import native, noinline
from .._shared.fixed import clamp
from .._shared.types import Words
from ._approach import aim, on_target, wanted_speed
from ._commands import (
    APPROACH,
    COARSE,
    FASTEST,
    FRACTION,
    KIND,
    MOVE,
    RAMP,
    SPEED,
    SPEEDS,
    STEADY,
    TICKS,
)
from ._easing import ALL_THE_WAY, begin_easing, eased_speed, eased_step

# Its items of a drive's state.
_KIND = 19
_SPEED = 20
_FRACTION = 21  # the bits of fraction in _SPEED and _FINE
_FINE = 22  # the part of an angle unit that the motor has turned beyond the whole ones
_LEFT = 23  # the ticks of a ramp or a move that are to come; for an approach, not 0
# The acceleration, or a move's rate of progress, is _SLOPE + _REMAINDER / _TICKS.
_SLOPE = 24
_REMAINDER = 25
_TICKS = 26
_CARRY = 27  # what has built up of the remainder


def under_way(state: Words) -> bool:
    return state[_LEFT] > 0


def come_to_rest(state: Words) -> None:
    state[_KIND] = STEADY
    state[_SPEED] = 0
    state[_LEFT] = 0


def drop_fraction(state: Words) -> None:
    state[_FINE] = 0


@native
@noinline
def begin(state: Words, command: Words) -> None:
    """Start on a command, from wherever the last tick left the motor."""
    kind = command[KIND]
    ticks = command[TICKS]
    speed = _take_over(state, kind)
    speed = _set_fraction(state, speed, command[FRACTION])
    change = 0  # over all the ticks
    carry = ticks >> 1
    if kind == STEADY:
        speed = _signed(command[SPEED])
    elif kind == RAMP:
        change = _signed(command[SPEED]) - speed
    elif kind == MOVE:
        begin_easing(state, command)
        change = ALL_THE_WAY
    else:  # Rounded up, since the braking curve counts on all of the acceleration.
        change = ((command[SPEED] - 1) >> (command[FRACTION] - state[_FRACTION])) + 1
        aim(state, command, change)
        carry = state[_CARRY] % ticks  # or a call before each tick would hold back a gentle start
        if not speed and state[_KIND] != APPROACH:
            state[_FINE] = 1 << (state[_FRACTION] - 1)  # from middle to middle of an angle unit
    state[_KIND] = kind
    state[_SPEED] = speed & SPEEDS
    state[_LEFT] = ticks if kind else 0
    state[_SLOPE] = (change // ticks) & SPEEDS
    state[_REMAINDER] = change % ticks
    state[_TICKS] = ticks
    state[_CARRY] = carry


def _take_over(state: Words, kind: int) -> int:
    """The speed that a motion of this kind starts from."""
    speed = _signed(state[_SPEED])
    if state[_KIND] != MOVE:
        return speed
    smooth = eased_speed(state)
    if kind == APPROACH and state[_LEFT]:  # which may not jump from the last step
        return clamp(smooth, speed - (1 << COARSE), speed + (1 << COARSE))
    return smooth


def _set_fraction(state: Words, speed: int, most: int) -> int:
    """Take as many bits of fraction as this speed has room for, and return it with them."""
    fraction = state[_FRACTION]
    fine = state[_FINE]
    while fraction < most and speed >= -FASTEST // 2 and speed <= FASTEST // 2:
        speed <<= 1
        fine <<= 1
        fraction += 1
    excess = fraction - most if fraction > most else 0
    state[_FRACTION] = fraction - excess
    state[_FINE] = fine >> excess
    return speed >> excess


def next_step(state: Words, words: Words) -> int:
    """One tick's turn, in whole angle units. `words` is the state too, as a real call needs it."""
    kind = state[_KIND]
    if kind:
        change = _next_change(state)
        if kind == RAMP:
            state[_SPEED] = (state[_SPEED] + change) & SPEEDS
            state[_LEFT] = state[_LEFT] - 1
            if not state[_LEFT]:
                state[_KIND] = STEADY
        elif kind == MOVE:
            _ease_on(change, words)
        else:
            _approach_on(change, words)
    fine = _signed(state[_SPEED]) + state[_FINE]
    fraction = state[_FRACTION]
    step = fine >> fraction
    state[_FINE] = fine - (step << fraction)
    return step


def _next_change(state: Words) -> int:
    """By Bresenham's method: over all the ticks, they add up to the whole change exactly."""
    change = state[_SLOPE]
    carry = state[_CARRY] + state[_REMAINDER]
    if carry >= state[_TICKS]:
        carry -= state[_TICKS]
        change += 1
    state[_CARRY] = carry
    return change


@native
@noinline
def _ease_on(change: int, state: Words) -> None:
    if state[_LEFT]:
        state[_LEFT] = state[_LEFT] - 1
        state[_SPEED] = (eased_step(state, change) << COARSE) & SPEEDS
    else:
        come_to_rest(state)


@native
@noinline
def _approach_on(change: int, state: Words) -> None:
    speed = _signed(state[_SPEED])
    acceleration = state[_SLOPE] + 1  # rounded up, and so never 0
    if speed >= -acceleration and speed <= acceleration:  # noqa: SIM102  (for the generator)
        if on_target(state):
            come_to_rest(state)
            return
    wanted = wanted_speed(state, state[_FINE], state[_FRACTION], acceleration)
    state[_SPEED] = clamp(wanted, speed - change, speed + change) & SPEEDS


def _signed(speed: int) -> int:
    return (speed ^ (1 << 28)) - (1 << 28)
