"""The odometer: how far a drive has turned, in small ints that a tick counts without allocating.

The place and the laps both hold bits 27 and 28 of the count. Those tell whether the laps are one
behind or ahead, so the two need not be read or stored at one moment.
"""

from typing import TypeAlias

from .._firmware import LONG_INTS, small
from .._shared.fixed import MASK, signed
from .._shared.record import Record

LAP_BITS = 27
IN_LAP = (1 << LAP_BITS) - 1
_PLACES = (4 << LAP_BITS) - 1

Origin: TypeAlias = list[int]  # a position less the count there, as laps and a rest


class Odometer(Record):
    place: int  # the count's low 29 bits; its low 15 are the angle
    laps: int  # the count's bits from 27 up. It would take 2**41 turns to run out.


def set_reading(odometer: Odometer, place: int) -> None:
    odometer.place = place
    count_laps(odometer, place)


def turn(odometer: Odometer, step: int) -> None:
    before = odometer.place
    place = (before + step) & _PLACES
    odometer.place = place
    if (place ^ before) >> LAP_BITS:
        count_laps(odometer, place)


def count_laps(odometer: Odometer, place: int) -> None:
    """Call it at least once a lap."""
    odometer.laps = laps_at(odometer, place) & MASK


def laps_at(odometer: Odometer, place: int) -> int:
    """The whole laps up to a place that is within a lap of the last one counted."""
    laps = signed(odometer.laps)
    return laps + (((place >> LAP_BITS) - laps + 1) & 3) - 1


def nearest(place: int, angle: int) -> int:
    """Where this angle is reached from this place, the shorter way round."""
    return (place + ((angle - place + 16384) & 32767) - 16384) & _PLACES


def set_origin(origin: Origin, odometer: Odometer, place: int, position: int) -> None:
    """So that this place has this position."""
    origin[0] = (position >> LAP_BITS) - laps_at(odometer, place)
    origin[1] = (position & IN_LAP) - (place & IN_LAP)
    if LONG_INTS:
        origin[0] = small(origin[0])
        origin[1] = small(origin[1])


def position_at(odometer: Odometer, place: int, laps: int, rest: int) -> int:
    """From an origin's laps and rest. No step is a long int unless the result is."""
    rest += place & IN_LAP
    laps += laps_at(odometer, place) + (rest >> LAP_BITS)
    return (laps << LAP_BITS) + (rest & IN_LAP)
