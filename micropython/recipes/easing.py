"""Move a servo smoothly to each new aim.

Copy this file to your board. It needs only fpsin's one file: see docs/motors-and-leds.md.

    easing = Easing(1500)
    easing.aim(2000, 1000)
    while easing.busy():
        servo.duty_ns(1000 * easing.step())
        time.sleep_ms(FRAME_MS)  # or do other work

A new aim does not end the move under way. It eases from that move's path to the aim, along half a
cosine. So the speed does not jump, and the pulse always lies between the aims.
"""

import time
from builtins import isinstance, max, min, round  # a global is found far faster than a builtin

from fpsin import ONE, fpcos

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FRAME_MS = 20  # between two of a servo's pulses
FINE = 16  # parts of a microsecond, so that the roundings of several moves do not add up
# While a move is under way, the next begins at least 1 / SPACING of its own length after it, and
# still ends on time. So however often a knob gives a new aim, step() has few moves to work out.
SPACING = 8
# By the clock, a step covers at most so many ms, or 1 / LEAST_STEPS of the move if that is more.
# So after a pause the move goes on from where it was, and does not lunge to catch up.
LONGEST_STEP_MS = 100
LEAST_STEPS = 16
HALF_TURN_BITS = 14
HALF_TURN = 1 << HALF_TURN_BITS
SMALL_MS = 65535  # the most that HALF_TURN can multiply without allocating


class Easing:
    """One servo's pulse, in microseconds. It begins at rest, at `us`."""

    def __init__(self, us: int) -> None:
        self._start = FINE * round(us)  # where the last move that has ended did
        # Each is (end, begins, length), the oldest first. As objects, a knob took a fifth longer.
        self._moves: list[tuple[int, int, int]] = []
        self._now = 0  # ms since it was last at rest: a move begins at such a time
        self._ticks: Any = None  # the clock at the last step, if that read it
        # Only aim() writes the first, and only step() the second, so each may interrupt the other.
        self._aim = self._taken = (self._start, 0)

    def aim(self, us: int, ms: int) -> None:
        """Be at `us` after `ms`, in whole frames. The same aim again changes nothing."""
        if ms < 0:
            raise ValueError("ms must be 0 or more")
        aim = FINE * round(us), round(ms) // FRAME_MS or 1
        if aim != self._aim:
            self._aim = aim

    def busy(self) -> bool:
        """True from an aim until step() has given the pulse that ends its move."""
        return self._aim is not self._taken or len(self._moves) > 0

    def step(self, ms: "int | None" = None) -> int:
        """The pulse to send now. It reads the clock, unless told the ms since the last step."""
        if ms is None:
            last, self._ticks = self._ticks, time.ticks_ms()
            # After a pause of six days, the difference may be below 0.
            ms = FRAME_MS if last is None else abs(time.ticks_diff(self._ticks, last))
            if ms > LONGEST_STEP_MS:
                ms = self._ms_to_cover(ms)
        elif not isinstance(ms, int):
            raise TypeError("ms must be an int")
        elif ms < 0:
            raise ValueError("ms must be 0 or more")
        elif ms == 0:  # it only reads the pulse: a new aim waits for a step that takes time
            return self._pulse(self._now)
        else:
            self._ticks = None
        self._now = self._now + ms if self._moves else 0
        aim = self._aim
        if aim is not self._taken:
            # It came at some time in the last `ms`. To count more than a frame would be a lunge.
            self._add_move(aim, self._now - min(ms, FRAME_MS))
            self._taken = aim
        return self._pulse(self._now)

    def _ms_to_cover(self, ms: int) -> int:
        """Of so many that have passed: few enough for every move under way."""
        for _, _, length in self._moves:
            ms = min(ms, max(LONGEST_STEP_MS, length // LEAST_STEPS))
        return ms

    def _add_move(self, aim: "tuple[int, int]", asked: int) -> None:
        moves, begins = self._moves, asked
        end, frames = aim
        if moves:
            _, last_begins, _ = moves[-1]
            if last_begins >= asked:
                moves.pop()  # it has not begun, so this one takes its place
        if moves:
            _, last_begins, last_length = moves[-1]
            spacing = max(frames // SPACING, 1) * FRAME_MS
            begins = max(last_begins + min(spacing, last_length), asked)
        moves.append((end, begins, asked + frames * FRAME_MS - begins))

    def _pulse(self, now: int) -> int:
        pulse, ended = self._start, None
        for move in self._moves:
            end, begins, length = move
            elapsed = now - begins
            if elapsed >= length:
                pulse = self._start = end
                ended = move
            elif elapsed > 0:
                if elapsed <= SMALL_MS:
                    angle = HALF_TURN * elapsed // length
                else:
                    angle = _long_angle(elapsed, length)
                pulse += (end - pulse) * (ONE - fpcos(angle)) // (2 * ONE)
        while ended and ended in self._moves:  # it counts no more, nor do those before it
            self._moves.pop(0)
        return (pulse + FINE // 2) // FINE


def _long_angle(elapsed: int, length: int) -> int:
    """HALF_TURN * elapsed // length, by long division, which does not allocate."""
    angle = 0
    for _ in range(HALF_TURN_BITS):
        elapsed *= 2
        angle = 2 * angle + elapsed // length
        elapsed %= length
    return angle
