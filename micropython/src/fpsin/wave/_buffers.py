"""The buffers that an oscillator writes to: which form their samples have, and how to reach one."""

from typing import Any

from .._firmware import MICROPYTHON
from .._marks import noinline, overridden
from .._shared.arrays import typecode
from .._shared.types import Buffer, Gear

# A buffer's form is a sum of these.
WIDE = 1  # a sample has 16 bits
MIXING = 2  # a sample is added to what is there
SIGNED = 4  # the items are
PACKED = 8  # two items of one byte hold a signed little-endian sample

_FORMS = {"B": 0, "H": WIDE, "b": SIGNED, "h": WIDE | SIGNED}
_NO_BUFFER = object()


def none_known() -> Any:
    """An oscillator knows its last four buffers, as a chain of [buffer, form, older ones].

    Viper unpacks a link faster than it indexes a list.
    """
    return [_NO_BUFFER, 0, [_NO_BUFFER, 0, [_NO_BUFFER, 0, [_NO_BUFFER, 0, None]]]]


def form_of(buffer: Buffer, known: Any, gear: Gear) -> int:
    """The buffer's form. It allocates for an array or a view that is not among the known ones."""
    held, its_form, older = known
    while held is not buffer:
        if older:
            held, its_form, older = older
        else:
            held = buffer
            its_form = _learn(buffer, gear)
    form: int = its_form
    return form


@noinline
def _learn(buffer: Buffer, gear: Gear) -> int:
    # A bytearray is told apart here, since a call of typecode() takes its frame from the heap.
    code = "B" if type(buffer) is bytearray else typecode(buffer)
    if not code:
        raise TypeError("buffer must be a bytearray, or a writable array of b, B, h or H")
    form = _FORMS[code]
    if MICROPYTHON:  # under CPython, a view that is held locks its array's size
        _remember(buffer, form, gear)
    return form


@noinline
def _remember(buffer: Buffer, form: int, gear: Gear) -> None:
    """The oldest link becomes the newest, since allocating is slow."""
    newest = gear[2]
    third = newest[2][2]
    link = third[2]
    third[2] = None
    link[0] = buffer  # holding on to it stops another object from turning up at its address
    link[1] = form
    link[2] = newest
    gear[2] = link


def span(form: int) -> int:
    """From the lowest sample of this form to the highest."""
    return 65535 if form & WIDE else 255


def lowest(form: int) -> int:
    """The lowest sample of this form."""
    return 0 if (form & (SIGNED | PACKED)) == 0 else -32768 if form & WIDE else -128


def misfit(form: int) -> ValueError:
    low = lowest(form)
    message = "this buffer needs a wave within " + str(low) + ".." + str(low + span(form))
    if form & PACKED:
        return ValueError("with bits=16, " + message)
    return ValueError(message if form & WIDE else message + ", or bits=16 for two bytes a sample")


@overridden
def straddles(buffer: Buffer, form: int) -> int:
    """1 if a native loop may not store each sample whole, since they lie at odd addresses."""
    return 0


def load(buffer: Buffer, index: int, form: int) -> int:
    if not form & PACKED:
        return buffer[index]
    high = ((buffer[2 * index + 1] + 128) & 255) - 128
    return (high << 8) | (buffer[2 * index] & 255)


def store(buffer: Buffer, index: int, form: int, sample: int) -> None:
    if not form & PACKED:
        buffer[index] = sample
        return
    least = -128 if form & SIGNED else 0  # that an item can hold
    buffer[2 * index] = ((sample - least) & 255) + least
    buffer[2 * index + 1] = (((sample >> 8) - least) & 255) + least
