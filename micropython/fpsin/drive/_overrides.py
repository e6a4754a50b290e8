"""Viper's own tick, with a short `try`. On Xtensa, one of over 2 KB loses its handler."""

from .._shared.types import Words, WorkOut, Write, Writers
from ._drive import Drive
from ._motion import ON
from ._tick import _enter, _leave


def _tick(drive: Drive, words: Words, writers: Writers, work_out: WorkOut, write: Write) -> None:
    state: Words = words
    on = state[ON]
    if on:
        interrupting = _enter(drive, state, words)
    if on:  # again, since before 1.26 a Cortex-M0+ cannot jump over both
        work_out(state)
        try:  # Ctrl-C does not land in native code, so only an output can raise
            write(state, writers)
            _leave(drive, state, interrupting)
        except BaseException as error:
            drive._fail(error)
            raise error
