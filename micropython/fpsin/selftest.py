"""Check what is installed, on the board that it runs on: `run()`."""

import sys

import fpsin

from ._backend import const, native, speed_up

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ._types import Kernel

__all__ = ("run",)

# From `make derive`: _digest() of each formula over a turn, and the angle of its largest error.
_Q12_DIGEST = const(2897421)
_Q12_WORST = const(5933)
_Q15_DIGEST = const(555464)
_Q15_WORST = const(6409)
_PI = const(843314857)  # in Q28


@native
def _digest(angle: int, state: int, end: int, function: "Kernel") -> int:
    # Each step is one-to-one, so a single wrong value always changes the result.
    while angle < end:
        value: int = function(angle)
        if (value + 32768) >> 16:
            return -1
        state = (state * 251 + value) & 0x3FFFFF
        state ^= state >> 11
        angle += 1
    return state


def _sweep(function: "Kernel", rising: int, digest: int) -> bool:
    """Whether it is the sine over a turn from the angle where it rises through 0, and wraps."""
    state = 0
    print(end=" ")
    for angle in range(rising, rising + 32768, 4096):
        state = _digest(angle, state, angle + 4096, function)
        print(".", end="")
    outside = range(-49152, 49153, 3079)
    return state == digest and all(function(a) == function(a & 32767) for a in outside)


def _error(function: "Kernel", one: int, angle: int) -> int:
    """In hundredths of a count, against the Taylor series in Q28."""
    x = term = sine = (angle * _PI) >> 14
    for n in range(2, 14, 2):
        term = -((((term * x) >> 28) * x) >> 28) // (n * (n + 1))
        sine += term
    return (abs(sine * one - (function(angle) << 28)) * 100 + (1 << 27)) >> 28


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
    micros = ((middle - began) & 0xFFFFFF) - ((clock() - middle) & 0xFFFFFF)
    return "{} ns a call".format(micros * 1000 // 256)


def _check(name: str, check: "Callable[[], bool]") -> None:
    print(name, end="")
    try:
        passed = check()
    except MemoryError:
        raise
    except Exception as error:
        print(" FAILED")
        raise AssertionError(name + " raised " + repr(error))
    print("", "ok" if passed else "FAILED")
    if not passed:
        raise AssertionError(name + " gave a wrong value")


def _kernels(name: str, sine: "Kernel", cosine: "Kernel", digest: int, one: int, at: int) -> None:
    _check("fpsin" + name + ", all 32768 angles", lambda: _sweep(sine, 0, digest))
    _check("fpcos" + name + ", all 32768 angles", lambda: _sweep(cosine, -8192, digest))
    # The sweep has shown these to be the known values, whose error peaks at this angle.
    worst = _error(sine, one, at)
    print("  worst error {}.{:02} counts, {}".format(worst // 100, worst % 100, _speed(sine)))


def _degrees() -> bool:
    return all(fpsin.to_degrees(fpsin.from_degrees(d)) == d for d in range(-450, 451, 25))


def _installed(part: str) -> bool:
    try:
        __import__("fpsin." + part)
    except ImportError as error:
        # Small firmware does not say which module it misses.
        if not (str(error).endswith("'fpsin." + part + "'") or str(error) == "module not found"):
            raise AssertionError(part + " raised " + repr(error))
        return False
    return True


def _part(name: str) -> None:
    if not _installed(name):
        print(name, "is not installed")
    elif name == "q15":
        from .q15 import fpcos15, fpsin15

        _kernels("15", fpsin15, fpcos15, _Q15_DIGEST, 32767, _Q15_WORST)
    else:
        from ._selftest_parts import passes

        _check(name, lambda: passes(name))


def _unload(but: "list[str]") -> None:
    for name in list(sys.modules):
        if name.startswith("fpsin.") and name not in but:
            del sys.modules[name]
            if hasattr(fpsin, name[6:]):
                delattr(fpsin, name[6:])


def run() -> None:
    """Print a report, and raise AssertionError if anything is wrong."""
    print("fpsin self-test")
    print("board:", getattr(sys.implementation, "_machine", sys.platform))
    print("firmware:", sys.version.split("; ")[-1])
    print("back end:", fpsin.BACKEND)
    _kernels("", fpsin.fpsin, fpsin.fpcos, _Q12_DIGEST, 4096, _Q12_WORST)
    _check("degrees", _degrees)
    for name in ("q15", "wave", "motor", "led", "vector"):
        loaded = list(sys.modules)
        try:
            _part(name)
        except MemoryError:
            print(name, "NOT CHECKED: too little RAM to load it")
        if "fpsin._cos_viper" not in sys.modules:  # a small board, with room for one at a time
            _unload(loaded)
    print("self-test passed")


speed_up(globals(), "_selftest_viper")
