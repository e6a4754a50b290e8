"""The oscillator's values, from every loop that this firmware has."""

from array import array

from support import NOT_INTS, SMALL, Dice, digest, locked, raises

from fpsin.q15 import fpsin15
from fpsin.wave import Oscillator

RANGES = (("b", -128, 127), ("B", 0, 255), ("h", -32768, 32767), ("H", 0, 65535))


def random_fills():
    dice = Dice()
    state = 0
    for code, low, high in RANGES * 2:
        amplitude = dice(0, high - low >> 1)
        offset = dice(low + amplitude, high - amplitude)
        tone = Oscillator(dice(-22050, 22050), 44100, amplitude, offset, dice(0, 32767))
        buffer = array(code, [7] * 13)
        for stride in (1, dice(2, 4)):
            tone.fill(buffer, dice(0, 3), stride)
            state = digest(buffer, state + tone.sample())
    return state


def test_every_loop_gives_the_same_bits_everywhere():
    loops = Oscillator._loops
    try:
        for loop in loops:
            Oscillator._loops = [loop]
            assert random_fills() == 2202016
    finally:
        Oscillator._loops = loops


def test_a_quarter_turn_a_sample():
    tone = Oscillator(1, 4)
    assert [tone.sample() for _ in range(4)] == [0, 32767, 0, -32767]


def test_full_scale_is_fpsin15():
    tone = Oscillator(1, 32768)
    tone.tune(64)
    buffer = array("h", [0] * 512)
    tone.fill(buffer)
    assert list(buffer) == [fpsin15(64 * k) for k in range(512)]


def test_fill_continues_as_sample_would():
    for code, level in (("h", (32767, 0)), ("H", (32767, 32768)), ("B", (127, 128))):
        one, other = Oscillator(997, 8000, *level), Oscillator(997, 8000, *level)
        for length in (5, 1, 0, 8):
            buffer = array(code, [0] * length)
            one.fill(buffer)
            assert list(buffer) == [other.sample() for _ in range(length)]


def test_tune_and_scale_keep_the_phase():
    tone = Oscillator(1000, 32768, angle=-500)
    tone.sample()
    tone.tune(-3000)
    assert tone.sample() == fpsin15(500)
    tone.scale(0, 9)
    assert tone.sample() == 9
    tone.scale(32767, 1)
    assert tone.sample() == fpsin15(-5500) + 1


def test_a_subclass_may_override_sample():
    class Rectified(Oscillator):
        def sample(self):
            return abs(super().sample())

    assert Rectified(1, 4, angle=-8192).sample() == 32767


def test_bad_arguments_change_nothing():
    tone = Oscillator(1, 4, angle=8192)
    for value in NOT_INTS:
        raises(TypeError, Oscillator, 1, value)
        raises(TypeError, Oscillator, 1, 4, 1, 0, value)
        raises(TypeError, tone.scale, value, 0)
        raises(TypeError, tone.scale, 1, value)
    raises(TypeError, tone.tune, None)
    raises(TypeError, tone.tune, "1")
    assert "hz" in raises(ValueError, tone.tune, -3)
    assert "1..1000000" in raises(ValueError, Oscillator, 0, 1000001)
    assert "amplitude" in raises(ValueError, tone.scale, 2**32, 0)
    assert "offset" in raises(ValueError, tone.scale, 2, 65534)
    assert [tone.sample() for _ in range(3)] == [32767, 0, -32767]


def test_no_allocation():
    tone = Oscillator(1, 1000000, 127, 128, SMALL)
    first, second = bytearray(5), memoryview(array("H", [0] * 9))[1:]
    tone.fill(first)
    tone.fill(second)

    def calls():
        for hz in (500000, -499999, -1, 333333):
            tone.tune(hz)
            tone.scale(127, 128)
            tone.fill(first, SMALL, SMALL)
            tone.fill(first, stride=2)
            tone.scale(32767, 32768)
            tone.fill(second)
        return tone.sample()

    assert 1 <= locked(calls) <= 65535
