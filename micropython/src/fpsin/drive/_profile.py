"""The motion profile: a drive's speed from tick to tick. It knows of no pin."""

from .._marks import native, noinline
from .._shared.fixed import clamp, height_of, portion, share_of, signed
from .._shared.record import Record
from ..q15 import fpcos15, fpsin15
from ._braking import stopping_speed
from ._commands import APPROACH, COARSE, FASTEST, MOVE, RAMP, SPEEDS, STEADY, Command
from ._odometer import IN_LAP, LAP_BITS, Odometer, laps_at

_PROGRESS_BITS = 10  # of fraction in a move's progress
_ALL_THE_WAY = 16384 << _PROGRESS_BITS  # half a turn of the cosine

_BITS = 14  # that a distance drops when it is far, or gains when it is near
_MOST = 1 << _BITS  # angle units that are near, and more laps than any braking takes


class Profile(Record):
    kind: int
    speed: int
    fraction: int  # the bits of fraction in `speed` and `fine`
    fine: int  # the part of an angle unit that the motor has turned beyond the whole ones
    left: int  # the ticks of a ramp or a move that are to come; for an approach, not 0
    # The acceleration, or a move's rate of progress, is slope + remainder / ticks.
    slope: int
    remainder: int
    ticks: int
    carry: int  # what has built up of the remainder
    # Of a move:
    distance: int
    done: int  # of the distance
    progress: int  # the cosine's angle
    backwards: int
    peak: int  # a quarter of the highest speed
    # Of an approach:
    target: int
    target_laps: int
    factor: int
    shift: int
    top: int
    # For velocity(), in case it interrupts begin(). The fraction is 0 at other times.
    old_speed: int
    old_fraction: int


class Motion(Odometer, Profile):
    """An approach looks at both."""


def come_to_rest(state: Profile) -> None:
    state.kind = STEADY
    state.speed = 0
    state.left = 0


def last_velocity(state: Profile, rate: int) -> int:
    """The last tick's speed in angle units a second, rounded."""
    speed = state.old_speed
    fraction = state.old_fraction
    if not fraction:
        fraction = -1
        while fraction != state.fraction:  # again, if a tick has changed it meanwhile
            fraction = state.fraction
            speed = _last_speed(state)
    if not speed:
        return 0
    speed = _signed(speed)
    size = -speed if speed < 0 else speed
    size = (size >> 13) * rate + (((size & 8191) * rate) >> 13)  # in two parts, for small ints
    size = ((size >> (fraction - COARSE)) + 1) >> 1
    return -size if speed < 0 else size


def _last_speed(state: Profile) -> int:
    """A move that has made its last step is at rest."""
    return 0 if state.kind & MOVE and not state.left else state.speed


def _signed(speed: int) -> int:
    return (speed ^ (2 * FASTEST)) - 2 * FASTEST


@native
@noinline
def begin(state: Profile, command: Command) -> None:
    """Start on a command, from wherever the last tick left the motor."""
    state.old_speed = _last_speed(state)
    state.old_fraction = state.fraction
    kind = command.kind
    ticks = command.ticks
    speed = _take_over(state, kind)
    speed = _set_fraction(state, speed, command.fraction)
    change = 0  # over all the ticks
    carry = ticks >> 1
    if kind & RAMP:
        change = _signed(command.speed) - speed
    elif kind & MOVE:
        _begin_move(state, command)
        change = _ALL_THE_WAY
    elif kind & APPROACH:
        # Rounded up, since the braking curve counts on all of the acceleration, and a top speed
        # that came to 0 would end the move.
        lost = command.fraction - state.fraction
        change = ((command.speed - 1) >> lost) + 1
        state.top = ((command.top - 1) >> lost) + 1
        _begin_approach(state, command)
        carry = state.carry % ticks  # or a call before each tick would hold back a gentle start
        if not speed and state.kind != APPROACH:
            state.fine = 1 << (state.fraction - 1)  # from middle to middle of an angle unit
    elif not kind:
        speed = _signed(command.speed)
    else:
        assert not kind, "this kind of motion has no beginning"
    state.kind = kind
    state.speed = speed & SPEEDS
    state.left = ticks if kind else 0
    state.slope = (change // ticks) & SPEEDS
    state.remainder = change % ticks
    state.ticks = ticks
    state.carry = carry
    state.old_fraction = 0


def _take_over(state: Profile, kind: int) -> int:
    """The speed that a motion of this kind starts from."""
    speed = _signed(state.speed)
    if not state.kind & MOVE:
        return speed
    smooth = _eased_speed(state)
    if kind & APPROACH and state.left:  # which may not jump from the last step
        return clamp(smooth, speed - (1 << COARSE), speed + (1 << COARSE))
    return smooth


def _set_fraction(state: Profile, speed: int, most: int) -> int:
    """Take as many bits of fraction as this speed has room for, and return it with them."""
    fraction = state.fraction
    fine = state.fine
    while fraction < most and speed >= -FASTEST // 2 and speed <= FASTEST // 2:
        speed <<= 1
        fine <<= 1
        fraction += 1
    excess = fraction - most if fraction > most else 0
    state.fraction = fraction - excess
    state.fine = fine >> excess
    return speed >> excess


def next_step(state: Profile, words: Motion) -> int:
    """One tick's turn, in whole angle units. `words` is the same, as a real call needs it."""
    kind = state.kind
    if kind:
        change = _next_change(state)
        if kind & RAMP:
            state.speed = (state.speed + change) & SPEEDS
            state.left -= 1
            if not state.left:
                state.kind = STEADY
        elif kind & MOVE:
            _move_on(change, words)
        elif kind & APPROACH:
            _approach_on(change, words)
        else:
            assert not kind, "this kind of motion has no step"
    fine = _signed(state.speed) + state.fine
    fraction = state.fraction
    step = fine >> fraction
    state.fine = fine - (step << fraction)
    return step


def _next_change(state: Profile) -> int:
    """By Bresenham's method: over all the ticks, they add up to the whole change exactly."""
    change = state.slope
    carry = state.carry + state.remainder
    if carry >= state.ticks:
        carry -= state.ticks
        change += 1
    state.carry = carry
    return change


# A move follows half a turn of the cosine, from rest to rest.


def _begin_move(state: Profile, command: Command) -> None:
    state.distance = command.distance
    state.backwards = command.backwards
    state.peak = command.speed
    state.done = 0
    state.progress = 0


@native
@noinline
def _move_on(change: int, state: Profile) -> None:
    if state.left:
        state.left -= 1
        state.speed = (_eased_step(state, change) << COARSE) & SPEEDS
    else:
        come_to_rest(state)


def _eased_step(state: Profile, more: int) -> int:
    """The angle that so much more progress turns the motor by."""
    progress = state.progress + more
    state.progress = progress
    distance = state.distance
    # Between two angles of the cosine, go straight: a long move would otherwise jerk.
    done = _covered(distance, progress >> _PROGRESS_BITS)
    step = _covered(distance, (progress >> _PROGRESS_BITS) + 1) - done
    done += (step * (progress & ((1 << _PROGRESS_BITS) - 1))) >> _PROGRESS_BITS
    step = done - state.done
    state.done = done
    return -step if state.backwards else step


def _eased_speed(state: Profile) -> int:
    """The speed on the curve itself. The steps are whole angle units, and so rougher."""
    share = share_of(fpsin15(state.progress >> _PROGRESS_BITS))
    speed = 4 * portion(state.peak, share)
    return -speed if state.backwards else speed


def _covered(distance: int, angle: int) -> int:
    """distance * (1 - cos(angle)) / 2"""
    return portion(distance, height_of(-fpcos15(angle)))


# An approach heads for its target as fast as still lets the motor stop there. With a top speed of
# 0, it ends wherever the motor comes to rest.


def _begin_approach(state: Profile, command: Command) -> None:
    state.target = command.target
    state.target_laps = command.target_laps
    state.factor = command.factor
    state.shift = command.shift


@native
@noinline
def _approach_on(change: int, state: Motion) -> None:
    speed = _signed(state.speed)
    acceleration = state.slope + 1  # rounded up, and so never 0
    laps = laps_at(state, state.place)
    laps = signed(state.target_laps) - laps
    units = state.target - (state.place & IN_LAP)
    if not (laps | units and state.top) and speed >= -acceleration and speed <= acceleration:
        come_to_rest(state)
    else:
        wanted = _wanted_speed(state, laps, units, acceleration)
        state.speed = clamp(wanted, speed - change, speed + change) & SPEEDS


def _wanted_speed(state: Profile, laps: int, distance: int, acceleration: int) -> int:
    """The speed to make for, with so many laps to go and this distance besides."""
    fraction = state.fraction
    exponent = 0
    if (laps + 2) >> 2:  # beyond -2..1. Viper shifts faster than it compares.
        distance = (clamp(laps, -_MOST, _MOST) << (LAP_BITS - _BITS)) + (distance >> _BITS)
        exponent = _BITS
    else:
        distance += laps << LAP_BITS
        if not (distance + _MOST) >> (_BITS + 1):  # near: to the middle of the target's angle unit
            distance = (distance << _BITS) + _MOST // 2 - (state.fine >> (fraction - _BITS))
            exponent = -_BITS
    size = -distance if distance < 0 else distance
    speed = state.top
    if speed >= state.slope:  # from a lower one it stops in a tick, and so needs no curve
        speed = stopping_speed(size, exponent, state.factor, state.shift, fraction)
        # A speed holds for a whole tick, so it is the curve's for the middle of that tick.
        speed = clamp(speed - (acceleration >> 1), acceleration, state.top)
    if exponent < 0 and size <= speed >> (fraction - _BITS):  # the last step
        speed = size << (fraction - _BITS)
    return -speed if distance < 0 else speed
