"""The odometer: how far a drive has turned, in small ints that a tick counts without allocating.

The place is the count's low 29 bits, and its low 15 are the angle. The laps are the count's bits
from 27 up. The two bits that both hold tell whether the laps are one behind or ahead, so the two
need not be read or stored at one moment. It would take 2**41 turns to run out of laps.
"""

from .._shared.fixed import MASK, signed
from .._shared.types import Words

# Its items of a drive's state.
_PLACE = 9
_LAPS = 10

LAP_BITS = 27
IN_LAP = 0x7FFFFFF
_PLACES = 0x1FFFFFFF


def reading(state: Words) -> int:
    return state[_PLACE]


def set_reading(state: Words, place: int) -> None:
    state[_PLACE] = place
    count_laps(state, place)


def turn(state: Words, step: int) -> None:
    before = state[_PLACE]
    place = (before + step) & _PLACES
    state[_PLACE] = place
    if (place ^ before) >> LAP_BITS:
        count_laps(state, place)


def count_laps(state: Words, place: int) -> None:
    """Call it at least once a lap."""
    state[_LAPS] = laps_at(state, place) & MASK


def laps_at(state: Words, place: int) -> int:
    """The whole laps up to a place that is within a lap of the last one counted."""
    laps = signed(state[_LAPS])
    return laps + (((place >> LAP_BITS) - laps + 1) & 3) - 1


def nearest(place: int, angle: int) -> int:
    """Where this angle is reached from this place, the shorter way round."""
    return (place + ((angle - place + 16384) & 32767) - 16384) & _PLACES
