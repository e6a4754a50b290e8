"""Runs on the board, after bench.py: a motor's duties, beside the same in floats."""

from array import array

from fpsin import motor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .bench import Both, compiled, heading, math, ratio, row

SVPWM = """
def f(duty, angle, q, d):
    sine, cosine = sin(angle * k), cos(angle * k)
    a = d * cosine - q * sine
    beta = (d * sine + q * cosine) * 0.8660254
    b, c = beta - a / 2, -beta - a / 2
    middle = 32768 - 4 * (max(a, b, c) + min(a, b, c))
    duty[0] = min(max(int(middle + 8 * a), 0), 65535)
    duty[1] = min(max(int(middle + 8 * b), 0), 65535)
    duty[2] = min(max(int(middle + 8 * c), 0), 65535)
"""
MICROSTEP = """
def f(duty, angle, amplitude):
    a, b = int(amplitude * cos(angle * k)), int(amplitude * sin(angle * k))
    duty[0], duty[1] = (a, 0) if a > 0 else (0, -a)
    duty[2], duty[3] = (b, 0) if b > 0 else (0, -b)
"""
# Duties at one level, for 256 angles. Into an array('H'), where viper stores them fastest.
TABLE = """
@micropython.viper
def f(duty: ptr16, angle: int, table: ptr16):
    for k in range({0}):
        duty[k] = table[(angle >> 7 & 255) * {0} + k]
"""


def main() -> None:
    sin, cos, k = (math.sin, math.cos, math.pi / 16384) if math else (None, None, None)
    floats = {"sin": sin, "cos": cos, "k": k, "int": int, "min": min, "max": max}
    duty = [0] * 4
    heading("One update of a motor")
    update = "f(d, a, 3000, 500)"
    row("svpwm", update, f=Both("fpsin.motor", "svpwm"), d=duty)
    row("svpwm into an array('H')", update, f=motor.svpwm, d=array("H", duty))
    row("svpwm, duties saturating", "f(d, a, 8000, 500)", f=motor.svpwm, d=duty)
    row("svpwm, q beyond 8192", "f(d, a, 9000, 500)", f=motor.svpwm, d=duty)
    row("svpwm with math.sin", update, 32, f=compiled(SVPWM, **floats), d=duty)
    row("spwm", update, f=Both("fpsin.motor", "spwm"), d=duty)
    row("microstep", "f(d, a, 40000)", f=Both("fpsin.motor", "microstep"), d=duty)
    row("microstep with math.sin", "f(d, a, 40000)", 32, f=compiled(MICROSTEP, **floats), d=duty)
    words, table = array("H", duty), array("H", bytes(2048))
    for name, count in (("svpwm", 3), ("microstep", 4)):
        look_up = compiled(TABLE.format(count))
        row(name + " from a table, in viper", "f(d, a, t)", f=look_up, d=words, t=table)
    ratio("svpwm with math.sin", "svpwm")
