"""Runs on the board, after bench.py: a program ported from degrees or radians, beside floats."""

import fpsin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .bench import Both, heading, math, row


def main() -> None:
    sine = Both("fpsin", "fpsin")
    degrees, radians = Both("fpsin", "from_degrees"), Both("fpsin", "from_radians")
    sin, to_radians = (math.sin, math.radians) if math else (None, None)
    heading("Degrees and radians")
    row("from_degrees of an int", "c(a)", c=degrees)
    row("fpsin(from_degrees(an int))", "f(c(a & 255))", f=sine, c=degrees)
    row("4096 * sin(radians(an int))", "4096 * f(c(a & 255))", f=sin, c=to_radians)
    row("to_degrees", "f(a)", f=Both("fpsin", "to_degrees"))
    row("to_degrees with floats", "r(a * k)", r=round, k=math and 360 / fpsin.TURN)
    for reach in (1, 7, 10000) if math else ():
        # Evenly spread, and looked up in each line alike: the look-up takes some 400 cycles.
        spread = [reach * (k - 62.3) / 64 for k in range(128)]
        within = ", x within " + str(reach)
        row("fpsin(from_radians(x))" + within, "f(c(x[a & 127]))", 128, f=sine, c=radians, x=spread)
        row("fpsin(from_degrees(x))" + within, "f(c(x[a & 127]))", 128, f=sine, c=degrees, x=spread)
        row("4096 * sin(x)" + within, "4096 * f(x[a & 127])", 128, f=sin, x=spread)
