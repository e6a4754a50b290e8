"""How a drive's angle moves: steadily, along a ramp of speed, or through an eased move."""

from .._backend import const, native, noinline
from .._shared.fixed import height_of, portion, share_of
from ..q15 import fpcos15, fpsin15

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._shared.types import Words
    from ._drive import Drive

# Phases, steps and slopes count modulo a turn, so the sum of two is a small int.
TURN = const(1 << 29)
_MASK = const(TURN - 1)
FINE_BITS = const(14)  # of a phase, below an angle unit

# The items of a drive's state. Before them come its four duties.
PHASE = const(4)
_STEP = const(5)  # the speed, in phase a tick
LEVEL = const(6)
ON = const(7)
WRITING = const(8)  # 1 during a tick or a point
NEWS = const(9)  # what the next tick is to begin: 0, or one of those below
POINTED = const(10)  # the phase for a POINT
# A ramp draws the step along a straight line, and a move its progress.
LEFT = const(11)  # ticks of the line
_TICKS = const(12)
_SLOPE = const(13)  # it rises by _SLOPE + _REMAINDER / _TICKS a tick
_REMAINDER = const(14)
_CARRY = const(15)  # what has built up of the remainder
MOVING = const(16)  # 0, or during a move 2 plus its sign
_DISTANCE = const(17)
_DONE = const(18)  # of the distance
_PROGRESS = const(19)  # through half a turn of the cosine, in 1024ths of an angle unit
_PEAK = const(20)  # a quarter of the move's largest step
WORDS = const(21)

REST = const(1)
POINT = const(2)
PLAN = const(3)  # an array of: its ticks, a ramp's last step or a distance, MOVING and _PEAK


def halt(state: "Words", news: int) -> None:
    """Come to rest. Doing it again, or within itself, does no harm."""
    state[LEFT] = 0
    state[MOVING] = 0
    state[_STEP] = 0
    if news == POINT:
        state[PHASE] = state[POINTED]


@native
@noinline
def take_news(state: "Words", drive: "Drive") -> None:
    news = state[NEWS]
    state[NEWS] = 0
    if news != PLAN:
        halt(state, news)
        return
    plan: Words = drive._plan
    if plan[0]:  # or else it has begun already, in a tick that came before its news did
        _begin(state, plan)


def _begin(state: "Words", plan: "Words") -> None:
    """Start a ramp or a move, from wherever the last tick left the motor."""
    ticks = plan[0]
    plan[0] = 0
    step = state[_STEP]
    if state[MOVING]:
        share = share_of(fpsin15(state[_PROGRESS] >> 10))
        step = (4 * (state[MOVING] - 2) * portion(state[_PEAK], share)) & _MASK
    if plan[2]:
        step = 0
        rise = 16384 << 10
    else:  # half a turn more takes both steps clear of the wrap at zero
        rise = (plan[1] ^ (TURN // 2)) - (step ^ (TURN // 2))
    state[_STEP] = step
    state[LEFT] = ticks
    state[_TICKS] = ticks
    state[_SLOPE] = (rise // ticks) & _MASK
    state[_REMAINDER] = rise % ticks
    state[_CARRY] = ticks >> 1
    state[_DISTANCE] = plan[1]
    state[MOVING] = plan[2]
    state[_PEAK] = plan[3]
    state[_DONE] = 0
    state[_PROGRESS] = 0


def advance(state: "Words", words: "Words") -> None:
    """One tick. `words` is the state too, as the object that a real call needs."""
    if state[LEFT]:
        rise = _rise(state)
        if state[MOVING]:
            _move_on(rise, words)
        else:
            state[_STEP] = (state[_STEP] + rise) & _MASK
    state[PHASE] = (state[PHASE] + state[_STEP]) & _MASK


def _rise(state: "Words") -> int:
    """The line's next rise, by Bresenham's method: they add up to the whole exactly."""
    rise = state[_SLOPE]
    carry = state[_CARRY] + state[_REMAINDER]
    if carry >= state[_TICKS]:
        carry -= state[_TICKS]
        rise += 1
    state[_CARRY] = carry
    state[LEFT] = state[LEFT] - 1
    return rise


@native
@noinline
def _move_on(rise: int, state: "Words") -> None:
    progress = state[_PROGRESS] + rise
    state[_PROGRESS] = progress
    distance = state[_DISTANCE]
    # Between two angles of the cosine, go straight: a long move would otherwise jerk.
    done = _covered(distance, progress >> 10)
    done += ((_covered(distance, (progress >> 10) + 1) - done) * (progress & 1023)) >> 10
    turned = (state[MOVING] - 2) * (done - state[_DONE])
    state[PHASE] = (state[PHASE] + (turned << FINE_BITS)) & _MASK
    state[_DONE] = done
    if not state[LEFT]:
        state[MOVING] = 0


def _covered(distance: int, angle: int) -> int:
    """distance * (1 - cos(angle)) / 2"""
    return portion(distance, height_of(-fpcos15(angle)))
