"""Runs on the board, after bench.py: single values."""

import sys
from array import array

import fpsin
from fpsin import _backend, _sin_plain, q15

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .bench import compiled, heading, math, ratio, row

FLOOR = "empty viper call"
FLOAT = "round(4096 * math.sin(...))"
TABLE = "table look-up"


def plain_fpsin15() -> object:
    """A second copy of its module, loaded as if this firmware had no emitter."""
    del sys.modules["fpsin.q15"]
    _backend.speed_up = lambda part, module: False
    __import__("fpsin.q15")
    return sys.modules["fpsin.q15"].fpsin15


def main() -> None:
    heading("One value (back end: " + fpsin.BACKEND + ")")
    row(FLOOR, "f(a)", f=compiled("@micropython.viper\ndef f(a: int) -> int: return a"))
    row("fpsin", "f(a)", f=fpsin.fpsin)
    row("fpcos", "f(a)", f=fpsin.fpcos)
    row("fpsin15", "f(a)", f=q15.fpsin15)
    row("fpcos15", "f(a)", f=q15.fpcos15)
    row("fpsin, plain kernel", "f(a)", f=_sin_plain.fpsin)
    row("fpsin15, plain kernel", "f(a)", f=plain_fpsin15())
    sin, k = (math.sin, math.pi / 16384) if math else (None, None)
    row(FLOAT, "round(4096 * f(a * k))", f=sin, k=k)
    row("  the same, with round in a local", "r(4096 * f(a * k))", r=round, f=sin, k=k)
    row("bare math.sin", "f(a * k)", f=sin, k=k)
    row(TABLE, "t[(a >> 5) & 1023]", t=array("h", map(fpsin.fpsin, range(0, 32768, 32))))
    for name in ("fpsin", "fpcos", "fpsin15", "fpcos15"):
        ratio(name, FLOOR)
    for name in ("fpsin", "fpcos"):
        ratio(FLOAT, name)
        ratio(TABLE, name)
    ratio("fpsin, plain kernel", FLOAT)
