"""Runs on the board, after bench.py: single values."""

from array import array

import fpsin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .bench import Both, compiled, heading, math, ratio, row

FLOOR = "empty viper call"
FLOAT = "round(4096 * math.sin(...))"
TABLE = "table[a & 255], of bytes"


def main() -> None:
    heading("One value (back end: " + fpsin.BACKEND + ")")
    row(FLOOR, "f(a)", f=compiled("@micropython.viper\ndef f(a: int) -> int: return a"))
    for module, name in (("", "fpsin"), ("", "fpcos"), (".q15", "fpsin15"), (".q15", "fpcos15")):
        row(name, "f(a)", f=Both("fpsin" + module, name))
    sin, k = (math.sin, math.pi / 16384) if math else (None, None)
    row(FLOAT, "round(4096 * f(a * k))", f=sin, k=k)
    row("  the same, with round in a local", "r(4096 * f(a * k))", r=round, f=sin, k=k)
    row("bare math.sin", "f(a * k)", f=sin, k=k)
    row(TABLE, "t[a & 255]", t=bytes(256))
    row(
        "table[a >> 5 & 1023], of 16 bits",
        "t[(a >> 5) & 1023]",
        t=array("h", map(fpsin.fpsin, range(0, 32768, 32))),
    )
    for name in ("fpsin", "fpcos", "fpsin15", "fpcos15"):
        ratio(name, FLOOR)
    for name in ("fpsin", "fpcos"):
        ratio(FLOAT, name)
        ratio(TABLE, name)
