"""A wave's shape, as the pair of bytes that each pixel keeps for _frame.py."""

from typing import Any

from .._marks import native, noinline
from .._shared.check import INTS, integer
from ..q15 import fpcos15, fpsin15


@noinline
def _angle(value: object) -> int:
    """It raises, but for NumPy's integers."""
    return integer("what shape returns", value)


@native
def store_pairs(
    at: int, end: int, width: int, zigzag: int, step: int, shape: Any, pairs: bytearray
) -> None:
    """Each pixel's cosine, and minus its sine, as 128 +- 127. A step of -1 means: call shape."""
    column = 0
    y = 0
    while at < end:
        x = width - 1 - column if y & zigzag else column
        if step < 0:
            value = shape(x, y)
            # An int skips the check, which would cost as much as the shape.
            angle: int = value if isinstance(value, INTS) else _angle(value)
        else:
            angle = step * x
        pairs[at] = (33153 + fpcos15(angle)) // 258
        pairs[at + 1] = (33153 - fpsin15(angle)) // 258
        at += 2
        column += 1
        if column == width:
            column = 0
            y += 1
