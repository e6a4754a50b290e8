"""Commands: what speed(), move() and move_to() ask for, computed ahead so that a tick need not."""

from copy import copy

from .._shared.fixed import MASK
from .._shared.record import Record
from ._braking import bit_length, braking_curve
from ._odometer import IN_LAP, LAP_BITS, Origin

# A speed is in angle units a tick, with bits of fraction: this many, or more for a slow approach.
COARSE = 14
FINEST = 28
SPEED_BITS = 27  # of its size, with any fraction. With the coarse one, that is a quarter of a turn.
FASTEST = 1 << SPEED_BITS
SPEEDS = 4 * FASTEST - 1  # a speed is stored modulo 2**29, so that the sum of two is a small int

# The kinds of motion, a bit each, which viper tests faster than it compares. A new one needs a
# function here, and a branch in the profile's begin() and next_step().
STEADY = 0
RAMP = 1
MOVE = 2
APPROACH = 4


class Command(Record):
    stamp: int  # for the mailbox
    kind: int
    ticks: int  # of a ramp or a move; for an approach, from rest to `speed`
    speed: int  # a ramp's last, a quarter of a move's peak, or an approach's hz
    fraction: int  # the bits of fraction in that speed
    # Of a move:
    distance: int
    backwards: int
    # Of an approach:
    target: int  # within its lap of the odometer
    target_laps: int
    factor: int  # of its braking curve
    shift: int
    top: int  # its highest speed, from 0 to `speed`


def ramp(speed: int, ticks: int) -> Command:
    """To this speed over so many ticks, or with none at once."""
    command: Command = Command()
    command.kind = RAMP if ticks else STEADY
    command.ticks = ticks or 1
    command.speed = speed & SPEEDS
    command.fraction = COARSE
    return command


def ease(angle: int, ticks: int) -> Command:
    """By this angle, from rest to rest."""
    peak = (abs(angle) << COARSE) * 245850922 // (2 * 78256779 * ticks)  # pi / 2 of the mean
    if peak >= FASTEST:  # which was rounded down
        raise ValueError("the move would pass rate / 4 turns a second: give it more ms")
    command: Command = ramp(peak >> 2, ticks)
    command.kind = MOVE
    command.distance = abs(angle)
    command.backwards = 1 if angle < 0 else 0
    return command


def approach(speed: int, ticks: int) -> Command:
    """With no target yet, at up to a speed that has the finest fraction. It takes long ints."""
    excess = max(bit_length(speed - 1) - SPEED_BITS, 0)
    command: Command = ramp(speed >> excess, ticks)
    command.kind = APPROACH
    command.fraction = FINEST - excess
    command.factor, command.shift = braking_curve(speed, FINEST, ticks)
    command.top = command.speed
    return command


def aimed(limits: Command, position: int, origin: Origin) -> Command:
    """A copy of an approach, with this position as its target."""
    laps, rest = origin
    rest = (position & IN_LAP) - rest
    command: Command = copy(limits)
    command.target = rest & IN_LAP
    command.target_laps = ((position >> LAP_BITS) - laps + (rest >> LAP_BITS)) & MASK
    return command
