"""The curve of move(): half a turn of the cosine, from rest to rest."""

from .._shared.fixed import height_of, portion, share_of
from .._shared.types import Words
from ..q15 import fpcos15, fpsin15
from ._commands import BACKWARDS, DISTANCE, SPEED

# Its items of a drive's state.
_DISTANCE = 28
_DONE = 29  # of the distance
_PROGRESS = 30  # the cosine's angle, in 1024ths of a unit
_BACKWARDS = 31
_PEAK = 32  # a quarter of the highest speed

ALL_THE_WAY = 16384 << 10  # the progress at the end


def begin_easing(state: Words, command: Words) -> None:
    state[_DISTANCE] = command[DISTANCE]
    state[_BACKWARDS] = command[BACKWARDS]
    state[_PEAK] = command[SPEED]
    state[_DONE] = 0
    state[_PROGRESS] = 0


def eased_step(state: Words, more: int) -> int:
    """The angle that so much more progress turns the motor by."""
    progress = state[_PROGRESS] + more
    state[_PROGRESS] = progress
    distance = state[_DISTANCE]
    # Between two angles of the cosine, go straight: a long move would otherwise jerk.
    done = _covered(distance, progress >> 10)
    done += ((_covered(distance, (progress >> 10) + 1) - done) * (progress & 1023)) >> 10
    step = done - state[_DONE]
    state[_DONE] = done
    return -step if state[_BACKWARDS] else step


def eased_speed(state: Words) -> int:
    """The speed on the curve itself. The steps are whole angle units, and so rougher."""
    share = share_of(fpsin15(state[_PROGRESS] >> 10))
    speed = 4 * portion(state[_PEAK], share)
    return -speed if state[_BACKWARDS] else speed


def _covered(distance: int, angle: int) -> int:
    """distance * (1 - cos(angle)) / 2"""
    return portion(distance, height_of(-fpcos15(angle)))
