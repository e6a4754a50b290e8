"""Positions: the odometer's count, less its count at the place that was last given a name."""

from .._shared.types import Words
from ._mailbox import place
from ._odometer import IN_LAP, LAP_BITS, laps_at


class Origin:
    def __init__(self, state: Words) -> None:
        self._state = state
        # A mark is a place's laps, the rest of its count, and its name. One is in use while the
        # other is written, so that an interrupt never reads half of one.
        self._mark = [0, 0, 0]
        self._marks = (self._mark, [0, 0, 0])

    def name_here(self, name: int) -> None:
        """The motor must be at rest."""
        here = place(self._state)
        spare = self._marks[self._mark is self._marks[0]]
        spare[0] = laps_at(self._state, here)
        spare[1] = here & IN_LAP
        spare[2] = name
        self._mark = spare

    def position(self) -> int:
        """By laps and the rest, so that no step is a long int unless the result is."""
        mark = None
        while mark is not self._mark:  # again, if an interrupt has named a place meanwhile
            mark = self._mark
            laps, rest, name = mark
            here = place(self._state)
        rest = (name & IN_LAP) + (here & IN_LAP) - rest
        laps = (name >> LAP_BITS) + laps_at(self._state, here) - laps + (rest >> LAP_BITS)
        return (laps << LAP_BITS) + (rest & IN_LAP)

    def count_at(self, position: int) -> int:
        laps, rest, name = self._mark
        return (laps << LAP_BITS) + rest + position - name
