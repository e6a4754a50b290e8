"""Move a servo smoothly to each new aim.

Copy this file to your board. It needs only fpsin's one file: see docs/motors-and-leds.md.

    easing = Easing(1500)
    easing.aim(2000, 1000)
    while True:
        servo.duty_ns(1000 * easing.step())
        time.sleep_ms(FRAME_MS)

A new aim does not end the move under way. It eases from that move's path to the aim, along half a
cosine. So the speed does not jump, and the pulse always lies between the aims.
"""

from fpsin import ONE, TURN, fpcos

FRAME_MS = 20  # between two calls of step()
FINE = 16  # parts of a microsecond, so that the roundings of several moves do not add up
# While a move is under way, the next begins at least 1 / SPACING of its own length after it, and
# still ends on time. So however often a knob gives a new aim, step() has few moves to work out.
SPACING = 8


class Easing:
    """One servo's pulse, in microseconds. It begins at rest, at `us`."""

    def __init__(self, us: int) -> None:
        self._frame = 0
        self._start = round(us)  # where the last move that has ended did
        self._moves: list[tuple[int, int, int]] = []  # each one's aim, first frame and last
        self._waiting: tuple[int, int, int] | None = None  # the same, for one that has not begun
        self._aim = (self._start, 0)

    def aim(self, us: int, ms: int) -> None:
        """Be at `us` after `ms`. Call it at any time; the same aim again changes nothing."""
        if ms < 0:
            raise ValueError("ms must be 0 or more")
        us, frames = round(us), max(round(ms) // FRAME_MS, 1)
        if (us, frames) != self._aim:
            self._aim = (us, frames)
            self._waiting = (us, self._frame, self._frame + frames)

    def step(self) -> int:
        """The pulse for the next frame."""
        moves = self._moves
        if self._waiting:
            us, asked, last = self._waiting
            if not moves or self._frame - moves[-1][1] >= (last - asked) // SPACING:
                moves.append((us, self._frame, last))
                self._waiting = None
        self._frame += 1
        for at in range(len(moves) - 1, -1, -1):
            us, _, last = moves[at]
            if self._frame >= last:  # it has arrived, and those before it count no more
                self._start = us
                del moves[: at + 1]
                break
        pulse = FINE * self._start
        for us, first, last in moves:
            share = ONE - fpcos(TURN // 2 * (self._frame - first) // (last - first))  # 0..2 * ONE
            pulse += (FINE * us - pulse) * share // (2 * ONE)
        return (pulse + FINE // 2) // FINE
