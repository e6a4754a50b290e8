"""The self-test's calls to this part."""

from fpsin.vector import fpatan2, fphypot, rcos, rotate, rsin

from .._shared.types import Trial

__all__ = ("DIGEST", "trial")

DIGEST = 72023  # from `make derive`


def trial() -> Trial:
    point = [0, 0]
    # Lists, since freezing a tuple makes long ints of all beyond 8191.
    points = [[30, 7], [0, 0], [-765432, 1234567], [-9000, -8000], [5000000, -16777216]]
    yield None  # from here on, the heap is locked
    for x, y in points:
        yield rsin(x, y)
        yield rcos(x, y)
        yield fpatan2(y, x)
        yield fphypot(x, y)
        rotate(point, x, y, x + 12345)
        yield point
