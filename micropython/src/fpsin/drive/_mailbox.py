"""The mailbox: how calls and ticks share a motor, when each may interrupt the other anywhere.

Only a tick changes the profile and the odometer, and only one tick at a time. A call leaves word
here, with one store, and raises _PENDING. So a tick sees all of a call or none of it, and the
tick lowers _PENDING before it looks, so it misses none. There are three kinds of word:

- A halt adds one to _HALTS. The tick then comes to rest, before it does anything else.
- A hold says where: it stores _HELD, then adds one to _HOLDS. Until a tick has moved the odometer
  there, place() answers with _HELD. A halt that lands in a tick holds too, which undoes that
  tick's step.
- A command is an array that no call changes once it is posted. It bears the count of halts from
  when its call began, so any later halt voids it. The last instant speed has a slot of its own,
  which the tick reads first: a command that follows it goes on from it.

A tick only ever copies a count, and never resets one, so it cannot wipe what comes meanwhile.
point() is both a halt and a hold. Its one store is _POINTED, and a tick that finds that does the
rest for it. Its own tick only writes the duties. _modulator.py says how the outputs stay safe.
"""

from typing import Any

from .._marks import native, noinline
from .._shared.types import Slots, Words
from ._commands import KIND, STEADY
from ._odometer import count_laps, nearest, reading, set_reading, turn
from ._profile import begin, come_to_rest, drop_fraction, next_step, under_way

# Its items of a drive's state.
_PENDING = 11  # 0, 1 or _RESTING
_ADVANCING = 12  # 1 while a tick is at the profile and the odometer
_HALTS = 13
_HALTS_SEEN = 14
_HOLDS = 15
_HOLDS_SEEN = 16
_HELD = 17
_POINTED = 18  # 0, or an angle plus a turn

_RESTING = 2  # the last word was a point(), whose own tick need not collect it
_STAMP = 0  # a command's item for its count of halts
_BEGUN = 1 << 29  # in place of that count, which wraps below this


def halts(state: Words) -> int:
    return state[_HALTS]


def post(state: Words, slots: Slots, command: Words, halts_before: int) -> None:
    command[_STAMP] = halts_before
    slots[1] = command
    if command[KIND] == STEADY:
        slots[0] = command
    state[_PENDING] = 1


def halt(state: Words) -> None:
    state[_POINTED] = 0  # in case Ctrl-C has cut a point() short
    _count(state, _HALTS)
    if state[_ADVANCING]:
        _hold(state, place(state))


def point_at(state: Words, angle: int) -> None:
    state[_POINTED] = angle | 32768
    state[_PENDING] = 1
    _rest_at(state, angle)
    state[_PENDING] = _RESTING


def place(state: Words) -> int:
    """The odometer's reading, as the last call has left it."""
    return state[_HELD] if state[_HOLDS] ^ state[_HOLDS_SEEN] else reading(state)


def is_busy(state: Words, slots: Slots) -> bool:
    count = state[_HALTS]
    latest: Words = slots[1]
    if latest[_STAMP] == count:
        return True
    return under_way(state) if state[_HALTS_SEEN] == count else False


def _count(state: Words, item: int) -> None:
    """Add one, but never come round to the count that a tick saw last, which is the next item."""
    seen = state[item + 1]
    state[item] = (seen + ((state[item] - seen) & (_BEGUN // 2 - 1)) + 1) & (_BEGUN - 1)
    state[_PENDING] = 1


def _hold(state: Words, where: int) -> None:
    state[_HELD] = where
    _count(state, _HOLDS)


def _rest_at(state: Words, angle: int) -> None:
    """Doing it again, or within itself, does no harm."""
    _count(state, _HALTS)
    where = nearest(place(state), angle)
    _hold(state, where)
    count_laps(state, where)  # since a drive that is off may be pointed round and round
    state[_POINTED] = 0


def advance(state: Words, words: Words, slots: Slots) -> None:
    """Move on by one tick, unless this one interrupts another that is doing so."""
    if state[_PENDING] & _RESTING:
        state[_PENDING] = 1
    elif not state[_ADVANCING]:
        state[_ADVANCING] = 1
        if state[_PENDING]:
            _collect(words, slots)
        turn(state, next_step(state, words))
        state[_ADVANCING] = 0


def abandon_tick(state: Words) -> None:
    """After an exception, which may have cut advance() short."""
    state[_ADVANCING] = 0


@native
@noinline
def _collect(words: Any, slots: Slots) -> None:
    state: Words = words
    state[_PENDING] = 0
    if state[_POINTED]:
        _rest_at(state, state[_POINTED])
    # In this order, so that whatever is seen here, the halt that came before it is seen too.
    instant, latest = slots
    holds = state[_HOLDS]
    count = state[_HALTS]
    if count != state[_HALTS_SEEN]:
        come_to_rest(state)
        state[_HALTS_SEEN] = count
    if holds != state[_HOLDS_SEEN]:
        set_reading(state, state[_HELD])
        drop_fraction(state)
        state[_HOLDS_SEEN] = holds
    _begin_once(words, instant, count)
    _begin_once(words, latest, count)


def _begin_once(words: Any, posted: Any, count: int) -> None:
    command: Words = posted
    if command[_STAMP] == count:
        begin(words, posted)
    command[_STAMP] = _BEGUN
