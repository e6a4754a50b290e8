"""Runs on the board, after bench.py: a frame of waves on a 53 x 11 panel, beside floats."""

import gc

from fpsin import fpsin
from fpsin.pixels import Waves

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .bench import Both, Strip, compiled, heading, math, row

PIXELS = 583
PALETTE = ((0, 0, 40), (0, 120, 255), (255, 255, 255))
SHAPES = (2731, lambda x, y: 4000 * y, lambda x, y: 1500 * (x + y))
# With each pixel's angles worked out beforehand, as Waves has them.
FLOATS = """
def f(strip, now, brightness):
    buf, (red, green, blue), dim = strip.buf, strip.ORDER, brightness / 255
    a, b, c = now * 0.0021, now * -0.0033, now * 0.0013
    for at in range(0, len(buf), 3):
        x = angles[at]
        along = {} + 1
        step = 1 if along >= 1 else 0
        low, high = palette[step], palette[step + 1]
        along -= step
        buf[at + red] = int((low[0] + (high[0] - low[0]) * along) * dim)
        buf[at + green] = int((low[1] + (high[1] - low[1]) * along) * dim)
        buf[at + blue] = int((low[2] + (high[2] - low[2]) * along) * dim)
"""
LEVELS = {1: "sin(a - x)", 3: "(sin(a - x) + sin(b - x) + sin(c - x)) / 3"}

OWN_EFFECT = """
def f(strip, angle):
    buf = strip.buf
    for k in range(strip.n):
        {}
        angle += 2048
"""
LINES = {
    "straight into buf": "buf[3 * k + 1] = (4096 + fpsin(angle)) * 255 >> 13",
    "strip[k] = (r, g, b)": "strip[k] = ((4096 + fpsin(angle)) * 255 >> 13, 0, 0)",
}


class Settable(Strip):
    """It stores a pixel as NeoPixel does, a byte at a time."""

    def __setitem__(self, pixel: int, colour: "tuple[int, ...]") -> None:
        start = pixel * self.bpp
        for channel in range(self.bpp):
            self.buf[start + self.ORDER[channel]] = colour[channel]


def scene(kind: "Any", pixels: int, waves: int) -> "Any":
    made = kind(Strip(pixels), PALETTE, 53)
    for wave in range(waves):
        made.add(3000 - 1900 * wave, SHAPES[wave])
    return made


def kept(pixels: int, waves: int) -> int:
    gc.collect()
    before = gc.mem_alloc()
    made = scene(Waves, pixels, waves)
    gc.collect()
    return gc.mem_alloc() - before - len(made._scene[0].buf)


def panel(waves: int) -> "Both":
    return Both("fpsin.pixels", "Waves", lambda kind: scene(kind, PIXELS, waves))


def slope(x: int, y: int) -> int:
    return 1900 * y + 700 * x


def main() -> None:
    heading("One pixel of Waves.paint")
    for waves in (1, 3):
        label = "{} wave(s), {} pixels".format(waves, PIXELS)
        row(label, "w.paint(a, 200)", 4, PIXELS, w=panel(waves))
        angles = math and [k / 30 for k in range(3 * 53)]
        names = {"sin": math and math.sin, "int": int, "palette": PALETTE, "angles": angles}
        floats = compiled(FLOATS.format(LEVELS[waves]), **names)
        row("  with math.sin, 53 pixels", "f(s, a, 200)", 1, 53, f=floats, s=Strip(53))
    row("a whole frame: 3 waves, 30 pixels", "w.paint(a, 200)", 8, w=scene(Waves, 30, 3))
    for label, line in LINES.items():
        effect = compiled(OWN_EFFECT.format(line), fpsin=fpsin)
        row("one's own: " + label, "f(s, a)", 1, 100, f=effect, s=Settable(100))
    heading("A change of Waves")
    row("set_palette, two colours", "w.set_palette(p)", 4, w=panel(0), p=PALETTE[:2])
    row("set_palette, sixteen", "w.set_palette(p)", 2, w=scene(Waves, 1, 0), p=PALETTE[:2] * 8)
    row("add with an int, a pixel", "w.add(999, 2731)", 1, PIXELS, w=panel(0))
    row("add with 1900 * y + 700 * x, a pixel", "w.add(999, f)", 1, PIXELS, w=panel(0), f=slope)
    empty, full = kept(PIXELS, 0), kept(PIXELS, 3)
    print("  a Waves keeps {} bytes, and {} for each wave".format(empty, (full - empty) // 3))
