"""fpsin and fpcos."""

import sys

from support import SMALL, digest, locked

import fpsin as package
from fpsin import fpcos, fpsin, from_degrees, from_radians, to_degrees


def test_every_angle_equals_the_articles_c_function():
    # CPython is a target too, and there test_kernels.py has the article's own checksums.
    state = 0
    for first in range(0, 32768, 4096):
        state = digest(map(fpsin, range(first, first + 4096)), state)
        print(end=".")
    assert state == 141675


def test_known_values():
    angles = (0, 1, 2, 1024, 2731, 4096, 5461, 8192, -1)
    assert [fpsin(angle) for angle in angles] == [0, 1, 2, 799, 2048, 2896, 3548, 4096, -1]
    assert (package.TURN, package.ONE) == (32768, 4096)


def test_the_cosine_follows():
    for angle in range(-32768, 32769, 509):
        assert fpcos(angle - 8192) == fpsin(angle)


def test_every_int_wraps():
    for angle in (SMALL, -SMALL - 1, 2**31 + 5, -(2**31) - 5, 2**32 + 77, -(10**30) - 1, True):
        assert fpsin(angle) == fpsin(angle & 32767)
        assert fpcos(angle) == fpcos(angle & 32767)


def test_no_allocation():
    def calls():
        for angle in range(0, 32768, 512):
            fpsin(angle)
        return fpsin(SMALL) + fpsin(-SMALL - 1) + fpcos(SMALL) + fpsin(-SMALL)

    assert locked(calls) == -1 + 0 + 4096 + 1


def test_whole_degrees_and_radians():
    degrees = (0, 1, 30, 90, -90, 720, 45 * 10**9)
    assert [from_degrees(d) for d in degrees] == [0, 91, 2731, 8192, -8192, 65536, 4096 * 10**9]
    assert [from_radians(r) for r in (0, 1, -2, 1000)] == [0, 5215, -10430, 5215189]


def test_whole_degrees_allocate_nothing():
    assert locked(lambda: from_degrees(10000000) - from_degrees(-22)) == 910222222 + 2002
    assert all(from_degrees(d) == (8192 * d + 45) // 90 for d in range(-100, 100))


def test_the_conversions_take_their_argument_by_name():
    assert (from_degrees(degrees=90), from_radians(radians=1)) == (8192, 5215)


def test_a_converted_angle_is_a_small_int():
    angles = [from_degrees(10000000), from_radians(-100000), from_radians(1)]
    assert locked(lambda: angles[0] + angles[1] + angles[2]) == 910222222 - 521518918 + 5215


def test_to_degrees():
    angles = (0, 45, 46, -46, 2731, 8192, -8192, 65536, 4096 * 10**9 + 91)
    assert [to_degrees(a) for a in angles] == [0, 0, 1, -1, 30, 90, -90, 720, 45 * 10**9 + 1]
    assert all(to_degrees(from_degrees(d)) == d for d in range(-725, 725, 29))
    assert locked(lambda: to_degrees(SMALL) - to_degrees(-SMALL - 1)) == 2 * 11796480


def test_backend_tells_the_truth():
    native = sys.modules.get("fpsin._viper") or sys.modules.get("fpsin._sine_viper")
    assert ("viper" if native and native.fpsin is fpsin else "python") == package.BACKEND
    for part in ("q15", "wave", "motor", "led", "vector", "pixels", "drive"):
        __import__("fpsin." + part)
        native = "fpsin._q15_viper" if part == "q15" else "fpsin." + part + "._viper"
        backend = "viper" if native in sys.modules else "python"
        assert getattr(package, part).BACKEND == backend
