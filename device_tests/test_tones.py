"""The oscillator's bits=16, mix and fade."""

from array import array

from support import locked, raises

from fpsin import wave
from fpsin.wave import Oscillator

GUARD = 85
RANGES = (("b", -128, 127), ("B", 0, 255), ("h", -32768, 32767), ("H", 0, 65535))


def unpacked(octets):
    pairs = range(0, len(octets) - 1, 2)
    return [((octets[k] & 255 | (octets[k + 1] & 255) << 8) ^ 32768) - 32768 for k in pairs]


def samples(tone, count):
    return [tone.sample() for _ in range(count)]


def crest(amplitude, offset=0, bits=8):
    """An oscillator whose samples are its amplitude."""
    return Oscillator(0, 1, amplitude, offset, 8192, bits)


def test_a_bytearray_for_i2s():
    buffer = bytearray(100)
    assert "bits=16" in raises(ValueError, Oscillator(440, 22050, 8000).fill, buffer)
    Oscillator(440, 22050, 8000, bits=16).fill(buffer)
    assert unpacked(buffer) == samples(Oscillator(440, 22050, 8000), 50)


def test_16_bits_in_stereo_at_any_address():
    left, right = samples(Oscillator(997, 8000), 3), samples(Oscillator(-440, 8000, 9000), 3)
    for first in range(4):
        for whole in (bytearray([GUARD] * 18), array("b", [GUARD] * 18)):
            view = memoryview(whole)[first : first + 13]
            Oscillator(997, 8000, bits=16).fill(view, 0, 2)
            Oscillator(-440, 8000, 9000, bits=16).fill(view, 1, 2)
            assert unpacked(view) == [side[k] for k in range(3) for side in (left, right)]
            assert list(whole[:first]) + list(whole[first + 12 :]) == [GUARD] * 6


def test_the_steady_loop_never_gets_an_odd_address():
    # A real Cortex-M0+ would fault there, but the emulated one does not.
    whole = memoryview(bytearray(12))
    lengths = []
    Oscillator._loops.append(lambda length, form, buffer, state: lengths.append(length))
    try:
        for view in (whole[:2], whole[1:5], whole[2:8], whole[3:11]):
            crest(9, bits=16).fill(view)
    finally:
        Oscillator._loops.pop()
    assert lengths == ([1, 3] if wave.BACKEND == "viper" else [1, 2, 3, 4])


def test_bits_is_for_byte_buffers_alone():
    words = array("H", [0] * 2)
    tone = crest(32767, 32768, 16)
    tone.fill(words)
    assert list(words) == [65535] * 2
    assert "bits=16" in raises(ValueError, tone.fill, bytearray(2))
    assert "bits" in raises(ValueError, crest, 0, 0, 12)


def test_mix_adds_and_saturates():
    for code, low, high in RANGES:
        held = [low, low + 60, (low + high) // 2, high - 60, high]
        for level in (50, -50, 100, -100, 32767, -32768, 65535):
            buffer = array(code, [GUARD] + held + [GUARD])
            crest(0, level).mix(memoryview(buffer)[:-1], 1)
            assert list(buffer) == [GUARD] + [max(low, min(h + level, high)) for h in held] + [
                GUARD
            ]


def test_mix_in_16_bits_at_any_address():
    for first in (0, 1):
        view = memoryview(bytearray(10))[first : first + 8]
        for _ in range(2):
            Oscillator(1, 4, 20000, 5, bits=16).mix(view)
        assert unpacked(view) == [10, 32767, 10, -32768]


def test_a_fade_is_a_straight_line_however_it_is_split():
    for begin, end, count in ((32767, 3277, 13), (0, 32767, 1), (5, 7, 17), (100, 0, 1000000)):
        one, other = crest(begin), crest(begin)
        one.fade(end, count)
        other.fade(end, count)
        got = samples(one, 20)
        for k in range(1, 21):
            assert abs((got[k - 1] - begin) * count - (end - begin) * min(k, count)) <= count
        parts = [array("h", [0] * length) for length in (3, 0, 6, 10)]
        other.fill(parts[0])
        other.fill(parts[1])
        other.mix(parts[2])
        other.fill(parts[3])
        assert [value for part in parts for value in part] + [other.sample()] == got


def test_after_a_fade_it_is_as_scale_would_have_it():
    one, other = Oscillator(997, 8000, 30000, 77), Oscillator(997, 8000, 12345, 77)
    one.fade(12345, 7)
    assert samples(one, 20)[6:] == samples(other, 20)[6:]


def test_a_new_fade_goes_on_from_the_level_reached_and_scale_ends_one():
    tone = crest(1000)
    tone.fade(0, 10)
    assert samples(tone, 4) == [900, 800, 700, 600]
    tone.fade(30000, 5)
    tone.fade(1000, 4)
    assert samples(tone, 2) == [700, 800]
    tone.scale(5, 1)
    assert samples(tone, 3) == [6, 6, 6]


def test_fill_checks_the_largest_amplitude_still_to_come():
    tone, buffer = crest(100), array("b", [GUARD])
    tone.fade(128, 1000)
    raises(ValueError, tone.fill, buffer)
    tone.scale(327, 0)
    tone.fade(27, 3)
    raises(ValueError, tone.fill, buffer)
    assert buffer[0] == GUARD and tone.sample() == 227
    tone.fill(buffer)
    assert buffer[0] == 127


def test_a_bad_fade_changes_nothing():
    tone = crest(100, 65000)
    tone.fade(535, 435)
    for amplitude in (-1, 536, 2**32):
        assert "amplitude" in raises(ValueError, tone.fade, amplitude, 1)
    for count in (0, 1000001, 2**32 + 1):
        assert "samples" in raises(ValueError, tone.fade, 0, count)
    assert tone.sample() == 65101
    raises(ValueError, crest(0, -32700).fade, 69, 1)


def test_no_allocation():
    tone = Oscillator(333333, 1000000, bits=16)
    buffers = (bytearray(6), memoryview(bytearray(7))[1:], array("h", [0] * 3), array("b", [0] * 4))
    for buffer in buffers:
        tone.mix(buffer)

    def calls():
        for count in (1, 999983, 1000000, 3):
            for amplitude in (32767, 0):
                tone.fade(amplitude, count)
                for buffer in buffers:
                    tone.fill(buffer)
                    tone.mix(buffer)
        return tone.sample()

    assert locked(calls) == 0
