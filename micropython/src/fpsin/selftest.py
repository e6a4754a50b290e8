"""Check what is installed, on the board that it runs on: `run()`."""

import gc
import sys
from collections.abc import Callable

import fpsin

from ._firmware import FLOATS, LONG_INTS, MICROPYTHON, small
from ._marks import native
from ._shared.types import Kernel, Trial

heap_lock = __import__("micropython").heap_lock if MICROPYTHON else int
heap_unlock = __import__("micropython").heap_unlock if MICROPYTHON else int

__all__ = ("run",)

# The one list of the parts: `fpsin deploy --only` takes these too.
_PARTS = ("q15", "wave", "motor", "led", "vector", "pixels", "drive")

# From `make derive`: _digest() of each formula over a turn, and the angle of its largest error.
_Q12_DIGEST = 2897421
_Q12_WORST = 5933
_Q15_DIGEST = 555464
_Q15_WORST = 6409
_PI = 843314857  # in Q28
_CORE_TRIAL = 44068  # _fold() of each trial here
_Q15_TRIAL = 567747
_PRIME = 1048573  # which keeps a digest a small int


@native
def _digest(angle: int, state: int, end: int, function: Kernel) -> int:
    # Each step is one-to-one, so a single wrong value always changes the result.
    while angle < end:
        value: int = function(angle)
        if (value + 32768) >> 16:
            return -1
        state = (state * 251 + value) & 0x3FFFFF
        state ^= state >> 11
        angle += 1
    return state


def _sweep(function: Kernel, rising: int, digest: int) -> bool:
    """Whether it is the sine over a turn from the angle where it rises through 0, and wraps."""
    state = 0
    print(end=" ")
    for angle in range(rising, rising + 32768, 4096):
        state = _digest(angle, state, angle + 4096, function)
        print(".", end="")
    outside = range(-49152, 49153, 3079)
    return state == digest and all(function(a) == function(a & 32767) for a in outside)


def _error(function: Kernel, one: int, angle: int) -> int:
    """In hundredths of a count, against the Taylor series in Q28."""
    x = term = sine = (angle * _PI) >> 14
    for n in range(2, 14, 2):
        term = -((((term * x) >> 28) * x) >> 28) // (n * (n + 1))
        sine += term
    return (abs(sine * one - (function(angle) << 28)) * 100 + (1 << 27)) >> 28


def _speed(function: Kernel) -> str:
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


def _check(name: str, check: Callable[[], bool]) -> None:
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


def _kernels(name: str, sine: Kernel, cosine: Kernel, digest: int, one: int, at: int) -> None:
    _check("fpsin" + name + ", all 32768 angles", lambda: _sweep(sine, 0, digest))
    _check("fpcos" + name + ", all 32768 angles", lambda: _sweep(cosine, -8192, digest))
    # The sweep has shown these to be the known values, whose error peaks at this angle.
    worst = _error(sine, one, at)
    print("  worst error {}.{:02} counts, {}".format(worst // 100, worst % 100, _speed(sine)))


def _checked(result: int) -> int:
    if LONG_INTS and small(result) is not result:
        raise RuntimeError("a small result came as a long int")
    return result


def _fold(trial: Trial) -> int:
    """The digest of the ints and buffers that a trial yields. At a None, lock the heap."""
    state = 0
    locked = False
    try:
        for result in trial:
            if result is None:
                locked = True
                heap_lock()
            elif isinstance(result, int):
                state = (state * 251 + _checked(result) % _PRIME) % _PRIME
            else:
                for item in result:
                    state = (state * 251 + _checked(item)) % _PRIME
        return state
    except MemoryError:
        if not locked:
            raise
    finally:
        if locked:
            heap_unlock()
    raise RuntimeError("a call that is meant for interrupts allocates")


def _core() -> Trial:
    for value in (-10000, -1, 45, 76543):
        yield fpsin.from_degrees(value)
        yield fpsin.from_radians(value)
        for convert in (fpsin.from_degrees, fpsin.from_radians):
            yield convert(float(value)) - convert(value) if FLOATS else 0
    yield fpsin.from_degrees(float("-22.51")) if FLOATS else -2049
    yield fpsin.from_radians(float("0.3")) if FLOATS else 1565
    yield None
    for angle in range(-500000000, 500000000, 123456789):
        yield fpsin.fpsin(angle)
        yield fpsin.fpcos(angle)
        yield fpsin.to_degrees(angle)
        yield fpsin.from_degrees(angle >> 6)


def _q15() -> Trial:
    from fpsin.q15 import fpcos15, fpsin15

    yield None
    for angle in range(-500000000, 500000000, 123456789):
        yield fpsin15(angle)
        yield fpcos15(angle)


def _imports(part: str, within: str = "") -> bool:
    name = "fpsin." + part + within
    try:
        __import__(name)
    except ImportError as error:
        # Small firmware does not say which module it misses.
        if not (str(error).endswith("'" + name + "'") or str(error) == "module not found"):
            raise AssertionError(part + " raised " + repr(error))
        return False
    return True


def _installed(part: str) -> bool:
    if not _imports(part):
        return False
    module = getattr(fpsin, part)
    is_whole = hasattr(module, "BACKEND")
    # The name may be that of a user's folder, or module. Only q15 is a module of ours.
    if hasattr(module, "__path__"):
        is_ours = is_whole or _imports(part, ".__init__") or _imports(part, "._trial")
    else:
        is_ours = part == "q15"
    if is_ours and not is_whole:
        raise AssertionError(part + " is not whole: reinstall it")
    return is_ours


def _part(name: str) -> str:
    """Check a part, and return its back end."""
    if not _installed(name):
        print(name, "is not installed")
        return ""
    backend: str = getattr(fpsin, name).BACKEND
    thumb = "fpsin." + name + "._thumb" in sys.modules
    title = name + " (" + ("thumb" if thumb else backend) + ")"
    if name == "q15":
        from fpsin.q15 import fpcos15, fpsin15

        _kernels("15", fpsin15, fpcos15, _Q15_DIGEST, 32767, _Q15_WORST)
        _check(title, lambda: _fold(_q15()) == _Q15_TRIAL)
    else:
        _check(title, lambda: _passes("fpsin." + name + "._trial"))
    return backend


def _passes(name: str) -> bool:
    __import__(name)
    return _fold(sys.modules[name].trial()) == int(sys.modules[name].DIGEST)


def _unload(but: list[str]) -> None:
    for name in sorted(sys.modules, reverse=True):  # each module before its package
        if name.startswith("fpsin.") and name not in but:
            package, module = name.rsplit(".", 1)
            del sys.modules[name]
            if hasattr(sys.modules.get(package), module):
                delattr(sys.modules[package], module)


def run() -> None:
    """Print a report, and raise AssertionError if anything is wrong."""
    print("fpsin self-test")
    print("version:", fpsin.__version__)
    print("board:", getattr(sys.implementation, "_machine", sys.platform))
    print("firmware:", sys.version.split("; ")[-1])
    print("back end:", fpsin.BACKEND)
    _kernels("", fpsin.fpsin, fpsin.fpcos, _Q12_DIGEST, 4096, _Q12_WORST)
    _check("degrees and radians", lambda: _fold(_core()) == _CORE_TRIAL)
    for name in _PARTS:
        loaded, backend = list(sys.modules), ""
        try:
            backend = _part(name)
        except MemoryError:
            print(name, "NOT CHECKED: too little RAM to load it")
        if MICROPYTHON and backend != "viper":  # a small board has room for one part at a time
            _unload(loaded)
            gc.collect()
    print("self-test passed")
