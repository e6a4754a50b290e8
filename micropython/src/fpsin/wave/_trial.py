"""The self-test's calls to this part."""

from array import array

from fpsin.wave import Oscillator

from .._firmware import FLOATS
from .._shared.types import Trial

__all__ = ("DIGEST", "trial")

DIGEST = 354746  # from `make derive`


def trial() -> Trial:
    words, packed, octets = array("h", [0] * 9), bytearray(7), bytearray(5)
    unsigned, signed = array("H", [0] * 5), array("b", [0] * 5)
    try:
        odd: bytearray | memoryview = memoryview(bytearray(7))[1:]
    except NameError:  # on the smallest firmware
        odd = bytearray(6)
    wide = Oscillator(float("1031.0") if FLOATS else 1031, 8192, bits=16)
    narrow = Oscillator(-1, 1000000, 0, 0, 999)
    jobs = (
        (wide, words, 32767, 0),
        (wide, unsigned, 30000, 35000),
        (wide, packed, 20000, -5),
        (wide, odd, 20000, 5),
        (narrow, octets, 127, 128),
        (narrow, signed, 100, -20),
    )
    for tone, buffer, _, _ in jobs:
        tone.mix(buffer)  # a first meeting may allocate
    yield None  # from here on, the heap is locked
    narrow.tune(-333333)
    for tone, buffer, amplitude, offset in jobs:
        tone.scale(amplitude, offset)
        for _ in range(2):  # steady, and then during a fade
            tone.fill(buffer)
            tone.mix(buffer, 1, 2)
            yield buffer
            yield tone.sample()
            tone.fade(amplitude // 3, 11)
