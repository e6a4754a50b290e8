"""Check the installed package on the board that it runs on: `run()`."""

import sys

import fpsin

from . import _backend, q15

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Kernel = Callable[[int], int]

__all__ = ("run",)


def _digest(angle: int, state: int, end: int, function: "Kernel") -> int:
    # Each step is one-to-one, so a single wrong value always changes the result.
    while angle < end:
        value = function(angle)
        if value + 32768 >> 16:
            return -1
        state = state * 251 + value & 0x3FFFFF
        state ^= state >> 11
        angle += 1
    return state


def _sweep(sine: "Kernel", expected: int) -> bool:
    digest = _digest
    if _backend.native("_selftest_viper"):
        from ._selftest_viper import digest
    state = 0
    print(end=" ")
    for angle in range(0, 32768, 4096):
        state = digest(angle, state, angle + 4096, sine)
        print(".", end="")
    return state == expected


def _follows(sine: "Kernel", cosine: "Kernel") -> bool:
    return all(cosine(a - 8192) == sine(a) == sine(a & 32767) for a in range(-49152, 49153, 1531))


def _error(function: "Kernel", one: int, angle: int) -> int:
    # In hundredths of a count, against the Taylor series in Q28.
    x = term = sine = angle * 843314857 >> 14  # pi * 2**28
    for n in range(2, 14, 2):
        term = -((term * x >> 28) * x >> 28) // (n * n + n)
        sine += term
    return abs(sine * one - (function(angle) << 28)) * 100 + (1 << 27) >> 28


def _speed(function: "Kernel") -> str:
    try:
        time = __import__("time")
    except ImportError:
        return "no clock to time a call"
    clock = getattr(time, "ticks_us", None) or (lambda: time.perf_counter_ns() // 1000)
    began = clock()
    for angle in range(0, 32768, 128):
        function(angle)
    middle = clock()
    for _ in range(0, 32768, 128):
        pass
    micros = (middle - began & 0xFFFFFF) - (clock() - middle & 0xFFFFFF)
    return "{} ns a call".format(micros * 125 // 32)


def _check(name: str, check: "Callable[..., bool]", *arguments: object) -> None:
    print(name, end="")
    try:
        passed = check(*arguments)
    except MemoryError:
        if arguments:
            raise
        print(" NOT CHECKED: too little RAM to load it")
        return
    except Exception as error:
        print(" FAILED")
        raise AssertionError(name + " raised " + repr(error))
    print("", "ok" if passed else "FAILED")
    if not passed:
        raise AssertionError(name + " gave a wrong value")


def _kernels(name: str, sine: "Kernel", cosine: "Kernel", digest: int, one: int, at: int) -> None:
    _check("fpsin" + name + ", all 32768 angles", _sweep, sine, digest)
    _check("fpcos" + name + " and wrapping, 65 angles", _follows, sine, cosine)
    # The sweep has shown these to be the known values, whose error peaks at this angle.
    worst = _error(sine, one, at)
    print("  worst error {}.{:02} counts, {}".format(worst // 100, worst % 100, _speed(sine)))


def _back_end(name: str) -> None:
    loaded = [kind for kind in ("thumb", "viper") if "fpsin._" + name + "_" + kind in sys.modules]
    print(" (" + (loaded[0] if loaded else "python") + ")", end="")


def _wave() -> bool:
    from array import array

    from .wave import Oscillator

    _back_end("wave")
    tone = Oscillator(1031, 32768)
    words = array("h", [0] * 33)
    tone.fill(words)
    tone.scale(127, 128)
    octets = bytearray(4)
    tone.fill(octets, 1, 2)
    sines = [q15.fpsin15(1031 * k) for k in range(36)]
    a, b, c = [(254 * sine + 32768 >> 16) + 128 for sine in sines[33:]]
    return list(words) + list(octets) + [tone.sample()] == sines[:33] + [0, a, 0, b, c]


def _motor() -> bool:
    from .motor import microstep, spwm, svpwm

    _back_end("motor")
    a, b, c = [0] * 3, [0] * 3, [0] * 4
    spwm(a, 1234, 3000, -2000)
    svpwm(b, 21234, 9000, 500)
    microstep(c, 12345, 50000)
    return a + b + c == [11589, 60314, 26402, 65535, 0, 50220, 0, 35741, 34967, 0]


def run() -> None:
    """Print a report, and raise AssertionError if anything is wrong."""
    print("fpsin self-test")
    print("board:", getattr(sys.implementation, "_machine", sys.platform))
    print("firmware:", sys.version.split("; ")[-1])
    print("back end:", fpsin.BACKEND)
    _kernels("", fpsin.fpsin, fpsin.fpcos, 2897421, 4096, 5933)
    _kernels("15", q15.fpsin15, q15.fpcos15, 555464, 32767, 6409)
    _check("wave", _wave)
    _check("motor", _motor)
    print("self-test passed")
