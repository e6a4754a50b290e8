"""Runs on the board, after bench.py: vectors, beside the same in floats."""

from array import array

from fpsin.motor import svpwm
from fpsin.vector import fpatan2, fphypot, rcos, rotate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .bench import Both, compiled, heading, math, row

ROTATE = """
def f(point, x, y, angle):
    sine, cosine = sin(angle * k), cos(angle * k)
    point[0] = round(x * cosine - y * sine)
    point[1] = round(x * sine + y * cosine)
"""
# As in docs/vectors.md.
CURRENT_LOOP = """
KP, KI = 256, 16  # 256 turns a count of error into a unit of q or d
LIMIT = 3300 * 256  # of each integral: with both at it, svpwm is still undistorted
point, integrals, duty = [0, 0], [0, 0], [0, 0, 0]


def control(axis, error):
    total = integrals[axis] + KI * error
    integrals[axis] = LIMIT if total > LIMIT else -LIMIT if total < -LIMIT else total
    return (KP * error + integrals[axis]) >> 8


def step(a, b, angle, wanted_q):
    beta = ((a + 2 * b) * 18919 + 16384) >> 15  # Clarke: 18919 is 32768 / sqrt(3)
    rotate(point, a, beta, -angle)  # Park: d and q
    svpwm(duty, angle, control(1, wanted_q - point[1]), control(0, -point[0]))
"""


def main() -> None:
    sin, cos, k = (math.sin, math.cos, math.pi / 16384) if math else (None, None, None)
    atan2, sqrt = (math.atan2, math.sqrt) if math else (None, None)
    heading("Vectors")
    row("rsin", "f(1000, a)", f=Both("fpsin.vector", "rsin"))
    row("rcos", "f(1000, a)", f=rcos)
    row("rsin with math.sin", "r(1000 * f(a * k))", r=round, f=sin, k=k)
    row("rsin from a table", "1000 * t[a >> 7 & 255] >> 12", t=array("h", range(256)))
    turn, point = "f(p, 1000, -500, a)", [0, 0]
    row("rotate", turn, f=Both("fpsin.vector", "rotate"), p=point)
    floats = compiled(ROTATE, sin=sin, cos=cos, k=k, round=round)
    row("rotate with math.sin", turn, 32, f=floats, p=point)
    for name, function in (("fpatan2", fpatan2), ("fphypot", fphypot)):
        row(name, "f(a, x)", 250, f=Both("fpsin.vector", name), x=-12345)
        row(name + ", beyond 32767", "f(a, x)", 250, f=function, x=-12345678)
    row("fpatan2 with math.atan2", "r(f(a, x) * k)", r=round, f=atan2, x=-12345, k=k and 1 / k)
    row("fphypot with math.sqrt", "r(f(a * a + x * x))", 200, r=round, f=sqrt, x=-12345)
    row("bare math.atan2", "f(a, x)", f=atan2, x=-12345)
    row("bare math.sqrt", "f(a * a + x * x)", 200, f=sqrt, x=-12345)
    step = compiled(CURRENT_LOOP + "f = step", rotate=rotate, svpwm=svpwm)
    row("a current loop's step", "f(300, -500, a, 200)", 64, f=step)
