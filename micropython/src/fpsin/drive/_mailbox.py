"""The mailbox: how calls and ticks share a motor, when each may interrupt the other anywhere.

Only a tick changes the profile and the odometer, and only one tick at a time. A call leaves a
request here, with one store, and raises `pending`. So a tick sees all of a call or none of it, and
the tick lowers `pending` before it looks, so it misses none. There are three kinds of request:

- A halt adds one to `halts`. The tick then comes to rest, before it does anything else.
- A hold says where: it stores `held`, then adds one to `holds`. Until a tick has moved the odometer
  there, place() answers with `held`. A halt that lands in a tick holds too, which undoes that
  tick's step.
- A command is a record that no call changes once it is posted. Its stamp is the count of halts from
  when its call began, so any later halt voids it. The last instant speed has a slot of its own,
  which the tick reads first: a command that follows it goes on from it.

A tick only ever copies a count, and never resets one, so it cannot wipe what comes meanwhile.
point() is both a halt and a hold. Its one store is `pointed`, and a tick that finds that does the
rest for it. Its own tick only writes the duties. _modulator.py says how the outputs stay safe.
"""

from typing import Any, TypeAlias

from .._marks import native, noinline
from ._commands import STEADY, Command
from ._odometer import count_laps, nearest, set_reading, turn
from ._profile import Motion, begin, come_to_rest, last_velocity, next_step

_RESTING = 2  # the last request was a point(), whose own tick need not collect it
_BEGUN = 1 << 29  # in place of a command's stamp: the counts wrap below this

Slots: TypeAlias = list[Command]  # the last instant speed, and the last command


class Mailbox(Motion):
    pending: int  # 0, 1 or _RESTING
    advancing: int  # 1 while a tick is at the profile and the odometer
    halts: int
    halts_seen: int
    holds: int
    holds_seen: int
    held: int
    pointed: int  # 0, or an angle plus a turn


def halts(state: Mailbox) -> int:
    return state.halts


def post(state: Mailbox, slots: Slots, command: Command, halts_before: int) -> None:
    command.stamp = halts_before
    slots[1] = command
    if command.kind == STEADY:
        slots[0] = command
    state.pending = 1


def halt(state: Mailbox) -> None:
    state.pointed = 0  # in case Ctrl-C has cut a point() short
    _count_halt(state)
    if state.advancing:
        _hold(state, place(state))


def point_at(state: Mailbox, angle: int) -> None:
    state.pointed = angle | 32768
    state.pending = 1
    _rest_at(state, angle)
    state.pending = _RESTING


def place(state: Mailbox) -> int:
    """The odometer's reading, as the last call has left it."""
    return state.held if state.holds ^ state.holds_seen else state.place


def velocity_of(state: Mailbox, rate: int) -> int:
    if state.halts != state.halts_seen:
        return 0
    return last_velocity(state, rate)


def is_busy(state: Mailbox, slots: Slots) -> bool:
    count = state.halts
    latest: Command = slots[1]
    if latest.stamp == count:
        return True
    return state.left > 0 if state.halts_seen == count else False


def _one_more(seen: int, count: int) -> int:
    """The next count, but never round to the one that a tick saw last."""
    return (seen + ((count - seen) & (_BEGUN // 2 - 1)) + 1) & (_BEGUN - 1)


def _count_halt(state: Mailbox) -> None:
    state.halts = _one_more(state.halts_seen, state.halts)
    state.pending = 1


def _hold(state: Mailbox, where: int) -> None:
    state.held = where
    state.holds = _one_more(state.holds_seen, state.holds)
    state.pending = 1


def _rest_at(state: Mailbox, angle: int) -> None:
    """Doing it again, or within itself, does no harm."""
    _count_halt(state)
    where = nearest(place(state), angle)
    _hold(state, where)
    count_laps(state, where)  # since a drive that is off may be pointed round and round
    state.pointed = 0


def advance(state: Mailbox, words: Mailbox, slots: Slots) -> None:
    """Move on by one tick, unless this one interrupts another that is doing so."""
    if state.pending & _RESTING:
        state.pending = 1
    elif not state.advancing:
        state.advancing = 1
        if state.pending:
            _collect(words, slots)
        turn(state, next_step(state, words))
        state.advancing = 0


def abandon_tick(state: Mailbox) -> None:
    """After an exception, which may have cut advance() short."""
    state.advancing = 0
    state.old_fraction = 0


@native
@noinline
def _collect(words: Any, slots: Slots) -> None:
    state: Mailbox = words
    state.pending = 0
    if state.pointed:
        _rest_at(state, state.pointed)
    # In this order, so that whatever is seen here, the halt that came before it is seen too.
    instant, latest = slots
    holds = state.holds
    count = state.halts
    if count != state.halts_seen:
        come_to_rest(state)
        state.halts_seen = count
    if holds != state.holds_seen:
        set_reading(state, state.held)
        state.fine = 0
        state.holds_seen = holds
    _begin_once(words, instant, count)
    _begin_once(words, latest, count)


def _begin_once(words: Any, posted: Any, count: int) -> None:
    command: Command = posted
    if command.stamp == count:
        begin(words, posted)
    command.stamp = _BEGUN
