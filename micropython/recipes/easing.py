"""Move a servo smoothly to each new aim.

Copy this file to your board. It needs only fpsin's one file: see docs/motors-and-leds.md.

    easing = Easing(1500)
    easing.aim(2000, 1000)
    while easing.busy():
        servo.duty_ns(1000 * easing.step())
        time.sleep_ms(FRAME_MS)  # in a loop of any other pace, tell step() the time

A new aim does not end the move under way. It eases from that move's path to the aim, along half a
cosine. So the speed does not jump, and the pulse always lies between the aims.
"""

from fpsin import ONE, TURN, fpcos

FRAME_MS = 20  # between two of a servo's pulses
FINE = 16  # parts of a microsecond, so that the roundings of several moves do not add up
# While a move is under way, the next begins at least 1 / SPACING of its own length after it, and
# still ends on time. So however often a knob gives a new aim, step() has few moves to work out.
SPACING = 8


class _Move:
    """It takes `length` ms to reach `us`, and begins in `wait` ms."""

    def __init__(self, us: int, length: int, wait: int) -> None:
        self.us, self.length = us, length
        self.elapsed = -wait


class Easing:
    """One servo's pulse, in microseconds. It begins at rest, at `us`."""

    def __init__(self, us: int) -> None:
        self._start = round(us)  # where the last move that has ended did
        self._moves: list[_Move] = []  # the oldest first
        # Only aim() writes the first, and only step() the second, so each may interrupt the other.
        self._aim = self._taken = (self._start, 0)

    def aim(self, us: int, ms: int) -> None:
        """Be at `us` after `ms`, in whole frames. The same aim again changes nothing."""
        if ms < 0:
            raise ValueError("ms must be 0 or more")
        aim = round(us), max(round(ms) // FRAME_MS, 1)
        if aim != self._aim:
            self._aim = aim

    def busy(self) -> bool:
        """True from an aim until step() has given the pulse that ends its move."""
        return self._aim is not self._taken or len(self._moves) > 0

    def step(self, ms: int = FRAME_MS) -> int:
        """The pulse to send now, `ms` after the last step."""
        if not isinstance(ms, int):
            raise TypeError("ms must be an int")
        if ms < 0:
            raise ValueError("ms must be 0 or more")
        moves, aim = self._moves, self._aim
        if aim is not self._taken:
            self._add_move(aim[0], aim[1], ms)
            self._taken = aim
        for at in range(len(moves) - 1, -1, -1):
            move = moves[at]
            move.elapsed += ms
            if move.elapsed >= move.length:  # it has arrived, and those before it count no more
                self._start = move.us
                del moves[: at + 1]
                break
        pulse = FINE * self._start
        for move in moves:
            if move.elapsed > 0:
                share = ONE - fpcos(TURN // 2 * move.elapsed // move.length)  # 0..2 * ONE
                pulse += (FINE * move.us - pulse) * share // (2 * ONE)
        return (pulse + FINE // 2) // FINE

    def _add_move(self, us: int, frames: int, ms: int) -> None:
        """For an aim that came at some time in the last `ms`."""
        moves, length = self._moves, frames * FRAME_MS
        if moves and moves[-1].elapsed <= 0:
            moves.pop()  # it has not begun, so this one takes its place
        wait = left = 0
        if moves:
            left = moves[-1].length - moves[-1].elapsed
            spacing = max(frames // SPACING, 1) * FRAME_MS
            wait = max(min(spacing - moves[-1].elapsed, left), 0)
        if ms > max(left, FRAME_MS):  # at rest by now, so count a pause as one frame: no lunge
            moves.append(_Move(us, length, ms - FRAME_MS))
        else:
            moves.append(_Move(us, length - wait, wait))
