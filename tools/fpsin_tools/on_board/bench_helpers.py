"""Runs on the board, after bench.py: the motor and LED helpers, beside the same in floats."""

from array import array

from fpsin import led, motor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .bench import Both, Strip, compiled, heading, math, ratio, row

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
RAINBOW = """
def f(strip, angle, step, brightness):
    buf, (red, green, blue), half = strip.buf, strip.ORDER, brightness / 2
    for at in range(0, len(buf), 3):
        x = angle * k
        buf[at + red] = int(half + half * sin(x))
        buf[at + green] = int(half + half * sin(x - 2.0943951))
        buf[at + blue] = int(half + half * sin(x - 4.1887902))
        angle += step
"""
GAMMA = """
def f(level):
    light = level / 655.35
    return int(65535 * (light / 903.3 if light <= 8 else ((light + 16) / 116) ** 3))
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
    ratio("svpwm with math.sin", "svpwm")
    heading("One update of LEDs")
    paint, strip = "f(s, a, 109, 200)", Strip(300)
    row("rainbow, 300 pixels", paint, 4, f=Both("fpsin.led", "rainbow"), s=strip)
    row("rainbow with math.sin", paint, 1, f=compiled(RAINBOW, **floats), s=strip)
    row("Beat.value", "b.value(a)", b=Both("fpsin.led", "Beat(2000)"))
    row("Beat with math.sin", "i(32767.5 * (1 + f(a % 2000 * k)))", i=int, f=sin, k=k and 16 * k)
    row("Beat.tune", "b.tune(1000 + (a & 1))", 16, b=led.Beat(2000))
    row("Beat.scale", "b.scale(-50, a)", 32, b=led.Beat(2000))
    row("gamma", "f(a)", f=Both("fpsin.led", "gamma"))
    row("gamma with floats", "f(a)", 64, f=compiled(GAMMA, int=int) if math else None)
    ratio("rainbow with math.sin", "rainbow, 300 pixels")
