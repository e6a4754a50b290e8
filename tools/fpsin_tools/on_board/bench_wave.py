"""Runs on the board, after bench.py: the oscillator."""

from array import array
from struct import pack_into

from fpsin import wave
from fpsin.q15 import fpsin15

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .bench import Both, compiled, heading, math, ratio, row

FLOAT = """
def f(buffer, step, amplitude, offset):
    sine, whole = sin, int
    for k in range(len(buffer)):
        {}
"""
FLOAT_JOBS = (
    ("math.sin loop", "buffer[k] = whole(amplitude * sine(k * step)) + offset"),
    ("math.sin loop, 16 bits", "pack('<h', buffer, 2 * k, whole(amplitude * sine(k * step)))"),
    (
        "math.sin loop, mixing",
        "buffer[k] = min(max(buffer[k] + whole(amplitude * sine(k * step)), -32768), 32767)",
    ),
    ("math.sin loop, fading", "buffer[k] = whole((amplitude - k * step) * sine(k * step))"),
)
# The least that a table needs: no amplitude, no offset, and no phase kept between calls.
TABLE = """
@micropython.viper
def f(phase: int, at: ptr16, table: ptr16):
    end = uint(at) + 2048
    while uint(at) - end:
        at[0] = table[phase >> 20 & 1023]
        phase += 24274843
        at = ptr16(uint(at) + 2)
"""


def zeros(count: int) -> "array[int] | None":
    try:
        return array("h", bytes(2 * count))
    except MemoryError:
        return None


def other_buffers() -> None:
    """The fixed cost of all but a known array. Making a new buffer is not counted."""
    tone = wave.Oscillator(997, 44100, 20000, 1000, bits=16)  # which knows no array yet
    row("  into a bytearray, used again", "o.fill(b)", 32, o=tone, b=bytearray())
    makers = ("bytearray()", "array('h')", "memoryview(whole)[:0]")
    for kind, maker in zip(("bytearray", "array", "slice"), makers):
        try:
            buffers = [eval(maker, {"array": array, "whole": bytearray(2)}) for _ in range(17)]
        except NameError:  # the smallest firmware has no memoryview
            continue
        row("  into a new " + kind, "o.fill(new())", 16, o=tone, new=buffers.pop)
    row("  into a bytearray, after four arrays", "o.fill(b)", 32, o=tone, b=bytearray())
    new = [bytearray() for _ in range(17)].pop
    row("  into a new one, after four arrays", "o.fill(new())", 16, o=tone, new=new)


def main() -> None:
    tone = wave.Oscillator(997, 44100, 20000, 1000, bits=16)
    both = Both("fpsin.wave", "Oscillator(997, 44100, 20000, 1000)")
    buffer = zeros(1024)
    heading("One sample in an array('h')")
    row("fill, 1024 samples", "o.fill(b)", 4, 1024, o=both, b=buffer)
    row("fill, 10240 samples", "o.fill(b)", 1, 10240, o=tone, b=zeros(10240))
    row("mix, 1024 samples", "o.mix(b)", 4, 1024, o=tone, b=buffer)
    octets = bytearray(2049)
    row("fill, bits=16", "o.fill(b)", 4, 1024, o=tone, b=octets)
    row("mix, bits=16", "o.mix(b)", 4, 1024, o=tone, b=octets)
    odd = memoryview(octets)[1:] if hasattr(__import__("builtins"), "memoryview") else None
    row("fill, bits=16, odd address", "o.fill(b)", 2, 1024, o=tone, b=odd)
    tone.fade(0, 1000000)
    row("fill during a fade", "o.fill(b)", 2, 1024, o=tone, b=buffer)
    tone.scale(20000, 1000)
    viper = tone if wave.BACKEND == "viper" else None
    chosen, tone._gear[1] = tone._gear[1], tone._loops[0]
    row("fill, 1024 samples, viper loop", "o.fill(b)", 2, 1024, o=viper, b=buffer)
    row("mix, 1024 samples, viper loop", "o.mix(b)", 2, 1024, o=viper, b=buffer)
    tone._gear[1] = chosen
    table = array("h", map(fpsin15, range(0, 32768, 32)))
    row("viper loop over a table", "f(0, b, t)", 4, 1024, f=compiled(TABLE), b=buffer, t=table)
    step = math and 2 * math.pi * 997 / 44100
    for label, job in FLOAT_JOBS:
        loop = compiled(FLOAT.format(job), sin=math and math.sin, pack=pack_into, min=min, max=max)
        part = buffer if label == "math.sin loop" else zeros(256)  # the others leave more garbage
        row(label, "f(b, w, 20000, 1000)", 1, len(part or "-"), f=loop, b=part, w=step)
    ratio("math.sin loop", "fill, 1024 samples")
    ratio("viper loop over a table", "fill, 1024 samples")
    heading("One call of the oscillator")
    row("sample()", "o.sample()", o=both)
    row("tune", "o.tune(440)", 32, o=tone)
    row("scale", "o.scale(20000, 1000)", 32, o=tone)
    row("fade", "o.fade(20000, 1000)", 8, o=tone)
    tone.scale(20000, 1000)
    row("fill of none: the fixed cost", "o.fill(b)", 32, o=tone, b=zeros(0))
    other_buffers()
    row("fill of 16", "o.fill(b)", 32, o=tone, b=zeros(16))
    row("fill of 1024", "o.fill(b)", 4, o=tone, b=buffer)
    row("fill of 10240", "o.fill(b)", 1, o=tone, b=zeros(10240))
    ratio("fill of 10240", "fill of 1024")
