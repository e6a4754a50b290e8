"""The self-test's trial of each part."""

from array import array

from .selftest import FLOATS, LOCK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._types import Trial

DIGESTS = {"wave": 354746, "motor": 837473, "led": 55033, "vector": 72023}


def wave() -> "Trial":
    from .wave import Oscillator

    words, packed, octets = array("h", [0] * 9), bytearray(7), bytearray(5)
    unsigned, signed = array("H", [0] * 5), array("b", [0] * 5)
    try:
        odd: bytearray | memoryview = memoryview(bytearray(7))[1:]
    except NameError:  # on the smallest firmware
        odd = bytearray(6)
    wide = Oscillator(float("1031.0") if FLOATS else 1031, 8192, bits=16)
    narrow = Oscillator(-1, 1000000, 0, 0, 999)
    jobs = (
        (wide, words, 32767, 0),
        (wide, unsigned, 30000, 35000),
        (wide, packed, 20000, -5),
        (wide, odd, 20000, 5),
        (narrow, octets, 127, 128),
        (narrow, signed, 100, -20),
    )
    for tone, buffer, _, _ in jobs:
        tone.mix(buffer)  # a first meeting may allocate
    yield LOCK
    narrow.tune(-333333)
    for tone, buffer, amplitude, offset in jobs:
        tone.scale(amplitude, offset)
        for _ in range(2):  # steady, and then during a fade
            tone.fill(buffer)
            tone.mix(buffer, 1, 2)
            yield buffer
            yield tone.sample()
            tone.fade(amplitude // 3, 11)


def motor() -> "Trial":
    from .motor import microstep, spwm, svpwm

    duties = ([0] * 4, array("H", [0] * 4))
    yield LOCK
    for duty in duties:
        for step in range(6):  # every sixth of a turn, and on until the levels saturate
            angle = 5461 * step + 1234
            spwm(duty, angle, 1800 * step, -2000)
            yield duty
            svpwm(duty, angle, 500, 1000 - 1900 * step)
            yield duty
            microstep(duty, angle, 20000 * step - 9)
            yield duty


class Strip:
    n = 2
    bpp = 4
    ORDER = (1, 0, 2)

    def __init__(self) -> None:
        self.buf = bytearray(8)


def led() -> "Trial":
    from .led import Beat, gamma, rainbow

    strip, beat = Strip(), Beat(1000, -500, 2500000, -8192)
    yield LOCK
    now = 0x3FFFFE00  # just before the ticks wrap
    for step in range(4):
        rainbow(strip, 1234 + 9000 * step, 9000, 255 - 50 * step)
        yield strip.buf
        yield gamma(30000 * step - 27000)
        yield gamma(30000 * step)
        for _ in range(2):
            yield beat.value(now)
            now = (now - 0x3FFFFF00) & 0x3FFFFFFF
        beat.tune(777 + 1000000 * step)


def vector() -> "Trial":
    from .vector import fpatan2, fphypot, rcos, rotate, rsin

    point = [0, 0]
    points = ((30, 7), (0, 0), (-765432, 1234567), (-9000, -8000), (5000000, -16777216))
    yield LOCK
    for x, y in points:
        yield rsin(x, y)
        yield rcos(x, y)
        yield fpatan2(y, x)
        yield fphypot(x, y)
        rotate(point, x, y, x + 12345)
        yield point
