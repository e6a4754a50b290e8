"""Runs on the board, after bench.py: the LED helpers, beside the same in floats."""

from array import array

from fpsin import led

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .bench import Both, Strip, compiled, heading, math, ratio, row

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
WHEEL = """
def wheel(place):
    if place < 85:
        return 255 - 3 * place, 3 * place, 0
    if place < 170:
        return 0, 510 - 3 * place, 3 * place - 255
    return 3 * place - 510, 0, 765 - 3 * place

def f(strip, angle, step):
    buf, (red, green, blue) = strip.buf, strip.ORDER
    for at in range(0, len(buf), 3):
        buf[at + red], buf[at + green], buf[at + blue] = wheel(angle >> 7 & 255)
        angle += step
"""
# The brightness is in the table, which has a byte for each of 256 angles.
TABLE = """
@micropython.viper
def f(at: ptr8, angle: int, table: ptr8, step: int):
    end = uint(at) + 900
    while uint(at) - end:
        at[1] = table[angle >> 7 & 255]
        at[0] = table[angle - 10923 >> 7 & 255]
        at[2] = table[angle + 10923 >> 7 & 255]
        angle += step
        at = ptr8(uint(at) + 3)
"""
GAMMA = """
def f(level):
    light = level / 655.35
    return int(65535 * (light / 903.3 if light <= 8 else ((light + 16) / 116) ** 3))
"""


def main() -> None:
    sin, k = (math.sin, math.pi / 16384) if math else (None, None)
    heading("One update of LEDs")
    paint, strip = "f(s, a, 109, 200)", Strip(300)
    row("rainbow, 300 pixels", paint, 4, f=Both("fpsin.led", "rainbow"), s=strip)
    row("rainbow with math.sin", paint, 1, f=compiled(RAINBOW, sin=sin, k=k, int=int), s=strip)
    table = bytes(256)
    row(
        "rainbow from a table, in viper",
        "f(b, a, t, 109)",
        4,
        f=compiled(TABLE),
        b=strip.buf,
        t=table,
    )
    wheel = "f(s, a, 109, 200, True)"
    row("rainbow, saturated, a pixel", wheel, 4, 300, f=Both("fpsin.led", "rainbow"), s=strip)
    row("  the usual wheel(), into buf", "f(s, a, 109)", 1, 300, f=compiled(WHEEL), s=strip)
    part, words = Strip(300), Strip(300)
    part.buf = memoryview(bytearray(901))[1:]
    row("rainbow, 300 in a memoryview", paint, 4, f=led.rainbow, s=part)
    words.bpp, words.buf = 4, array("I", [0] * 300)
    row("rainbow, 300 in an array('I')", paint, 4, f=led.rainbow, s=words)
    row("Beat.value", "b.value(a)", b=Both("fpsin.led", "Beat(2000)"))
    row("Beat with math.sin", "i(32767.5 * (1 + f(a % 2000 * k)))", i=int, f=sin, k=k and 16 * k)
    levels = array("H", bytes(512))
    row("Beat from a table", "t[a >> 3 & 255]", t=levels)
    row("Beat.tune", "b.tune(1000 + (a & 1))", 16, b=led.Beat(2000))
    row("Beat.scale", "b.scale(-50, a)", 32, b=led.Beat(2000))
    row("gamma", "f(a)", f=Both("fpsin.led", "gamma"))
    row("gamma with floats", "f(a)", 64, f=compiled(GAMMA, int=int) if math else None)
    row("gamma from a table", "t[a >> 8]", t=levels)
    ratio("rainbow with math.sin", "rainbow, 300 pixels")
