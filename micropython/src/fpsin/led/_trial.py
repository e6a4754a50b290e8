"""The self-test's calls to this part."""

from fpsin.led import Beat, gamma, rainbow

from .._shared.types import Trial

__all__ = ("DIGEST", "trial")

DIGEST = 527451  # from `make derive`


class Strip:
    n = 2
    bpp = 4
    ORDER = (1, 0, 2)

    def __init__(self) -> None:
        self.buf = bytearray(8)


def trial() -> Trial:
    strip, beat = Strip(), Beat(1000, -500, 2500000, -8192)
    yield None  # from here on, the heap is locked
    now = 0x3FFFFE00  # just before the ticks wrap
    for step in range(4):
        rainbow(strip, 1234 + 9000 * step, 9000, 255 - 50 * step)
        yield strip.buf
        rainbow(strip, 5000 * step, 3000, 200, True)
        yield strip.buf
        yield gamma(30000 * step - 27000)
        yield gamma(30000 * step)
        for _ in range(2):
            yield beat.value(now)
            now = (now - 0x3FFFFF00) & 0x3FFFFFFF
        beat.scale(-4000000 * step, 999)
        beat.tune(777 + 1000000 * step)
