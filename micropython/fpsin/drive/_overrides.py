"""Viper's own tick, with a short `try`. On Xtensa, one of over 2 KB loses its handler."""

from .._shared.types import Words, WorkOut, Write, Writers
from ._drive import Drive
from ._motion import ON
from ._tick import _enter, _leave


def _tick(drive: Drive, words: Words, writers: Writers, work_out: WorkOut, write: Write) -> None:
    state: Words = words
    if not state[ON]:
        return
    interrupting = _enter(drive, state, words)
    work_out(state)
    try:  # Ctrl-C does not land in native code, so only an output can raise
        write(state, writers)
        _leave(drive, state, interrupting)
    except BaseException as error:
        drive._fail(error)
        raise error
