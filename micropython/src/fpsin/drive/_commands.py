"""Commands: what speed(), move() and move_to() ask for, computed ahead so that a tick need not."""

from array import array

from .._shared.fixed import MASK
from .._shared.types import Words
from ._braking import bit_length, braking_curve
from ._odometer import IN_LAP, LAP_BITS

# A speed is in angle units a tick, with bits of fraction: this many, or more for a slow approach.
COARSE = 14
FINEST = 28
FASTEST = 1 << 27  # with any fraction. With the coarse one, it is a quarter of a turn.
SPEEDS = 0x1FFFFFFF  # a speed is stored modulo 2**29, so that the sum of two is a small int

# The kinds of motion.
STEADY = 0
RAMP = 1
MOVE = 2
APPROACH = 3

# The items of a command, which has only those of its kind. Item 0 is the mailbox's.
KIND = 1
TICKS = 2  # of a ramp or a move; for an approach, from rest to its top speed
SPEED = 3  # a ramp's last, a quarter of a move's peak, or an approach's top
FRACTION = 4  # the bits of fraction in that speed
DISTANCE = 5  # of a move
BACKWARDS = 6
TARGET = 5  # of an approach, within its lap of the odometer
TARGET_LAPS = 6
FACTOR = 7  # of its braking curve
SHIFT = 8


def ramp(speed: int, ticks: int) -> Words:
    """To this speed over so many ticks, or with none at once."""
    return array("i", (0, RAMP if ticks else STEADY, ticks or 1, speed & SPEEDS, COARSE))


def ease(angle: int, ticks: int) -> Words:
    distance = abs(angle)
    peak = (distance << COARSE) * 245850922 // (2 * 78256779 * ticks)  # pi / 2 of the mean
    if peak >= FASTEST:  # which was rounded down
        raise ValueError("the move would pass rate / 4 turns a second: give it more ms")
    return array("i", (0, MOVE, ticks, peak >> 2, COARSE, distance, angle < 0))


def approach(target: int, top: int, ticks: int) -> Words:
    """To a count of the odometer, at a top speed that has the finest fraction."""
    excess = max(bit_length(top - 1) - 27, 0)
    factor, shift = braking_curve(top, ticks)
    goal = (target & IN_LAP, (target >> LAP_BITS) & MASK, factor, shift + FINEST // 2)
    return array("i", (0, APPROACH, ticks, top >> excess, FINEST - excess) + goal)
