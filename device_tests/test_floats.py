"""The few arguments that may be floats."""

from support import FRACTIONS, SkipTest, raises

from fpsin import from_degrees, from_radians
from fpsin.wave import Oscillator

if not FRACTIONS:
    raise SkipTest("this firmware has no floats")


def test_fractional_angles():
    assert [from_degrees(float(d)) for d in ("22.5", "-0.01", "3600.5")] == [2048, -1, 327726]
    assert [from_radians(float(r)) for r in ("3.14159265", "-0.5")] == [16384, -2608]


def test_what_is_not_finite_is_refused():
    for text in ("inf", "-inf", "nan"):
        raises(ValueError, from_degrees, float(text))
        raises(ValueError, from_radians, float(text))
        raises(ValueError, Oscillator, float(text), 100)


def test_a_fractional_frequency():
    tone = Oscillator(float("-0.25"), 1)
    assert [tone.sample() for _ in range(5)] == [0, -32767, 0, 32767, 0]
    raises(ValueError, tone.tune, float("0.51"))
