"""Viper's own tick, with a short `try`. On Xtensa, one of over 2 KB loses its handler."""

from ._drive import Fail, State
from ._mailbox import Slots, advance, place
from ._modulator import (
    Writers,
    begin_writing,
    coil_duties,
    end_writing,
    is_on,
    phase_duties,
    write_coils,
    write_phases,
)


def _tick(words: State, slots: Slots, writers: Writers, fail: Fail, has_phases: bool) -> None:
    """The same steps as in _drive.py: change both."""
    state: State = words
    if is_on(state):
        advance(state, words, slots)
    interrupting = begin_writing(state, place(state))
    if is_on(state):
        if has_phases:
            phase_duties(state)
        else:
            coil_duties(state)
        try:  # Ctrl-C does not land in native code, so only an output can raise
            if has_phases:
                write_phases(state, writers)
            else:
                write_coils(state, writers)
        except BaseException as error:
            fail(error)
            raise error
    end_writing(state, interrupting)
