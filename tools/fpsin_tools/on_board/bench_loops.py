"""Runs on the board, after bench.py: a sine in a viper loop of one's own, as in docs/viper.md."""

from array import array

from fpsin import fpsin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .bench import compiled, heading, results, row

SINES = 500
LOOP = """
@micropython.viper
def f(angle: int):
    {}
    while angle:
        {}
        angle -= 131
"""
POLYNOMIAL = """x = ((1 - (angle >> 12 & 2)) * angle) & 16383
        u = uint(686590539) - ((uint(292421) * x >> 13) * x >> 5)
        u = uint(842736274) - (((u >> 11) * x >> 13) * x >> 3)
        y = (1 - (angle >> 13 & 2)) * int((u >> 11) * x + 262144 >> 19)"""
WAYS = (
    ("the loop alone, taken off those below", "pass", "pass"),
    ("table[a & 255], of bytes", "table = ptr8(BYTES)", "y = table[angle & 255]"),
    ("table of 16 bits", "table = ptr16(WORDS)", "y = table[angle >> 5 & 1023] - 4096"),
    ("the polynomial, pasted", "pass", POLYNOMIAL),
    ("a call to fpsin", "pass", "y = int(fpsin(angle))"),
)
PLASMA = """
import framebuf
from array import array
from fpsin import fpcos, fpsin

WIDTH, HEIGHT, SWAP = 160, 128, True
buffer = bytearray(2 * WIDTH * HEIGHT)
screen = framebuf.FrameBuffer(buffer, WIDTH, HEIGHT, framebuf.RGB565)
SINE = bytes((4096 + fpsin(k << 7)) * 255 >> 13 for k in range(256))


def colour(k):
    rgb = SINE[k] >> 3 << 11 | SINE[k + 85 & 255] >> 2 << 5 | SINE[k + 170 & 255] >> 3
    return rgb >> 8 | (rgb & 255) << 8 if SWAP else rgb


PALETTE = array("H", map(colour, range(256)))


@micropython.viper
def plasma(now: int):
    x = level = 0  # first, since only the first three variables get registers
    sine, palette = ptr8(SINE), ptr16(PALETTE)
    width, height = int(WIDTH), int(HEIGHT)
    pixels, t = ptr16(buffer), now >> 4
    centre_x = (4096 + int(fpcos(now * 3 & 32767))) * width >> 13
    centre_y = (4096 + int(fpsin(now * 5 & 32767))) * height >> 13
    for y in range(height):
        ring = (y - centre_y) * (y - centre_y) - (t << 6)
        slant = 2 * y - t
        at, x = y * width, 0
        while x < width:
            level = sine[(x - centre_x) * (x - centre_x) + ring >> 5 & 255]
            level += sine[3 * x + t & 255]
            level += sine[x + slant & 255]
            pixels[at + x] = palette[level >> 1 & 255]
            x += 1
"""
FM = """
from array import array
from fpsin import fpsin

RATE = 22050
SINE = array("H", (4096 + fpsin(k << 5) for k in range(1024)))
phases, settings = array("i", [0, 0]), array("i", [0, 0, 0, 0])  # 2**30 to a turn


def note(hz, modulator_hz, index, level):
    settings[0], settings[1] = (int(each * 2**30 // RATE) for each in (hz, modulator_hz))
    settings[2], settings[3] = int(index * 41722), level  # 2**30 / (2 * pi * 4096)


@micropython.viper
def fill(buffer):
    carrier, modulator = int(phases[0]), int(phases[1])
    step, modulator_step = int(settings[0]), int(settings[1])
    depth, level = int(settings[2]), int(settings[3])
    sine, samples = ptr16(SINE), ptr16(buffer)
    for k in range(int(len(buffer)) >> 1):
        swing = sine[modulator >> 20 & 1023] - 4096
        wave = sine[swing * depth + carrier >> 20 & 1023] - 4096
        samples[k] = wave * level >> 12
        carrier += step
        modulator += modulator_step
    phases[0], phases[1] = carrier & 0x3FFFFFFF, modulator & 0x3FFFFFFF
"""


def main() -> None:
    heading("One sine in a viper loop")
    words = array("H", (4096 + fpsin(k << 5) for k in range(1024)))
    for label, before, line in WAYS:
        loop = compiled(LOOP.format(before, line), fpsin=fpsin, BYTES=bytes(256), WORDS=words)
        row(label, "f(n)", 1, SINES, results.get(WAYS[0][0], 0), f=loop, n=131 * SINES)
    row("a pixel of the plasma", "f(a)", 1, 160 * 128, f=compiled(PLASMA + "f = plasma"))
    voice = compiled(FM + "note(440, 110, 2, 8000); f = fill")
    row("a sample of the FM voice", "f(b)", 2, 1024, f=voice, b=bytearray(2048))
