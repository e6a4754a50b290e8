"""The self-test's calls to each part. Together, their results must give a known digest."""

import sys
from array import array


class _Strip:
    n = 2
    bpp = 4
    ORDER = (1, 0, 2)

    def __init__(self) -> None:
        self.buf = bytearray(8)


def _wave() -> "list[int]":
    from .wave import Oscillator

    tone = Oscillator(1031, 32768, bits=16)
    words = array("h", [0] * 33)
    packed = bytearray(9)
    tone.fill(words)
    tone.mix(words, 1, 2)
    tone.fade(100, 5)
    tone.fill(packed)
    tone.mix(memoryview(packed)[1:])
    narrow = Oscillator(0, 8000, 0)
    octets = bytearray(5)
    narrow.tune(-997)
    narrow.scale(127, 128)
    narrow.fill(octets)
    narrow.mix(octets)
    return list(words) + list(packed + octets) + [tone.sample()]


def _motor() -> "list[int]":
    from .motor import microstep, spwm, svpwm

    sine = [0] * 3
    space = array("H", sine)
    coils = [0] * 4
    spwm(sine, 1234, 3000, -2000)
    svpwm(space, 21234, 9000, 500)
    microstep(coils, 12345, 50000)
    return sine + list(space) + coils


def _led() -> "list[int]":
    from .led import Beat, gamma, rainbow

    strip = _Strip()
    rainbow(strip, 1234, 9000, 200)
    beat = Beat(1000, -500, 2500000, -8192)
    levels = [beat.value(7), beat.value(340)]
    beat.tune(777)
    return list(strip.buf) + levels + [beat.value(600), gamma(3000), gamma(40000)]


def _vector() -> "list[int]":
    from .vector import fpatan2, fphypot, rcos, rotate, rsin

    results = [0, 0]
    rotate(results, 1234567, -7654, 12345)
    for x, y in ((30, 7), (-765432, 1234567), (-9000, -8000)):
        results += [rsin(x, y), rcos(x, y), fpatan2(y, x), fphypot(x, y)]
    return results


# With the digests that `make derive` prints, from the arithmetic that the host tests check.
PARTS = {
    "wave": (_wave, 460293),
    "motor": (_motor, 861520),
    "led": (_led, 39523),
    "vector": (_vector, 908540),
}


def digest(values: "list[int]") -> int:
    state = 0
    for value in values:
        state = (state * 251 + value) % 1048573  # a prime that keeps it a small int
    return state


def passes(part: str) -> bool:
    loaded = [kind for kind in ("thumb", "viper") if "fpsin._" + part + "_" + kind in sys.modules]
    print(" (" + (loaded[0] if loaded else "python") + ")", end="")
    calls, expected = PARTS[part]
    return digest(calls()) == expected
