"""Runs on the board, after bench.py: the oscillator."""

import sys
from array import array

from fpsin import wave
from fpsin.q15 import fpsin15

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .bench import compiled, heading, math, ratio, row

FLOAT = """
def f(buffer, step, amplitude, offset):
    sine, whole = sin, int
    for k in range(len(buffer)):
        buffer[k] = whole(amplitude * sine(k * step)) + offset
"""
# The least that a table needs: no amplitude, no offset, and no phase kept between calls.
TABLE = """
@micropython.viper
def f(buffer, table):
    at = uint(ptr16(buffer))
    phase = 0
    first = uint(ptr16(table))
    end = at + 2048
    while at < end:
        ptr16(at)[0] = ptr16(first + (phase >> 19 & 2046))[0]
        phase += 24274843
        at += 2
"""


def zeros(count: int) -> "array[int] | None":
    try:
        return array("h", bytes(2 * count))
    except MemoryError:
        return None


def main() -> None:
    tone = wave.Oscillator(997, 44100, 20000, 1000)
    buffer = zeros(1024)
    heading("One sample in an array('h')")
    row("fill, 1024 samples", "o.fill(b)", 4, 1024, o=tone, b=buffer)
    row("fill, 10240 samples", "o.fill(b)", 1, 10240, o=tone, b=zeros(10240))
    chosen = wave.__dict__["_fill"]
    viper = wave.__dict__["_fill"] = getattr(sys.modules.get("fpsin._wave_viper"), "fill", None)
    row("fill, 1024 samples, viper loop", "o.fill(b)", 2, 1024, o=viper and tone, b=buffer)
    wave.__dict__["_fill"] = chosen
    table = array("h", map(fpsin15, range(0, 32768, 32)))
    row("viper loop over a table", "f(b, t)", 4, 1024, f=compiled(TABLE), b=buffer, t=table)
    loop = compiled(FLOAT, sin=math and math.sin)
    step = math and 2 * math.pi * 997 / 44100
    row("math.sin loop", "f(b, w, 20000, 1000)", 1, 1024, f=loop, b=buffer, w=step)
    ratio("math.sin loop", "fill, 1024 samples")
    ratio("viper loop over a table", "fill, 1024 samples")
    heading("One call of the oscillator")
    row("sample()", "o.sample()", o=tone)
    row("fill of 16", "o.fill(b)", 32, o=tone, b=zeros(16))
    row("fill of 1024", "o.fill(b)", 4, o=tone, b=buffer)
    row("fill of 10240", "o.fill(b)", 1, o=tone, b=zeros(10240))
    ratio("fill of 10240", "fill of 1024")
