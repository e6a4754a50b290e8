"""Viper's own tick, with a short `try`. On Xtensa, one of over 2 KB loses its handler."""

from .._shared.types import Compute, Fail, Slots, Words, Write, Writers
from ._mailbox import advance, place
from ._modulator import begin_writing, end_writing, is_on


def _tick(
    words: Words, slots: Slots, writers: Writers, fail: Fail, compute: Compute, write: Write
) -> None:
    state: Words = words
    if is_on(state):
        advance(state, words, slots)
    interrupting = begin_writing(state, place(state) & 32767)
    if is_on(state):
        compute(state)
        try:  # Ctrl-C does not land in native code, so only an output can raise
            write(state, writers)
        except BaseException as error:
            fail(error)
            raise error
    end_writing(state, interrupting)
