"""The few arguments that may be floats."""

from support import FRACTIONS, Dice, SkipTest, raises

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


def released(value, times, over):
    return (2 * int(value * 65536 * 65536) * times + (over << 32)) // (over << 33)


def test_the_short_cuts_give_the_released_angle_next_to_a_tie_too():
    dice = Dice()
    nudges = [1 + k * float("6e-8") for k in (-2, -1, 0, 2, 4)]
    for count in range(40):
        tie = (dice(-524286, 524286) * 200 >> count % 27) + float("0.5")
        for nudge in nudges:
            radians, degrees = tie * nudge / float("5215.18917523"), tie * 45 / 4096 * nudge
            assert from_radians(radians) == released(radians, 16384 * 78256779, 245850922), radians
            assert from_degrees(degrees) == released(degrees, 4096, 45), degrees


def test_zero_and_huge_floats():
    for text in ("0", "-0.0", "1e-30", "16383.999", "-16384", "65536", "-1e20"):
        value = float(text)
        assert from_radians(value) == released(value, 16384 * 78256779, 245850922)
        assert from_degrees(value) == released(value, 4096, 45)
    assert from_degrees(float("3e38")) == from_degrees(int(float("3e38")))
