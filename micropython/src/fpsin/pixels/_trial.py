"""The self-test's calls to this part."""

from fpsin.pixels import Waves

from .._shared.types import Trial

__all__ = ("DIGEST", "trial")

DIGEST = 881042  # from `make derive`


class Strip:
    n = 5
    bpp = 4
    ORDER = (2, 0, 1)

    def __init__(self) -> None:
        self.buf = bytearray(20)


def trial() -> Trial:
    strip = Strip()
    waves = Waves(strip, ((0, 0, 0), (9, 9, 9)), 3, True)
    waves.add(1000, 5000)
    waves.add(-3599999, lambda x, y: 7000 * y - 3000 * x, 3)
    waves.set_palette(((255, 0, 40), (0, 120, 255), (7, 255, 0)))
    yield None  # from here on, the heap is locked
    now = 0x3FFFFE00  # just before the ticks wrap
    for step in range(4):
        waves.paint(now, 255 - 70 * step)
        yield strip.buf
        now = (now - 0x3FF00000) & 0x3FFFFFFF
