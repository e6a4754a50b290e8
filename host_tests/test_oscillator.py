"""The oscillator's quality and properties."""

import copy
from array import array
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import windows

from fpsin.q15 import fpsin15
from fpsin.wave import Oscillator

RANGES = {"b": (-128, 127), "B": (0, 255), "h": (-32768, 32767), "H": (0, 65535)}
SINE = np.sin(np.arange(32768) * np.pi / 16384)


def samples(tone, count, code="h"):
    buffer = array(code, [0] * count)
    tone.fill(buffer)
    return np.array(buffer)


@st.composite
def tones(draw):
    code = draw(st.sampled_from("bBhH"))
    low, high = RANGES[code]
    amplitude = draw(st.integers(0, (high - low) // 2))
    offset = draw(st.integers(low + amplitude, high - amplitude))
    rate = draw(st.integers(1, 10**6))
    hz = draw(st.integers(-(rate // 2), rate // 2) | st.floats(-rate / 2, rate / 2))
    return code, (hz, rate, amplitude, offset, draw(st.integers()))


def test_within_1_25_counts_at_every_amplitude():
    # The scaling in NumPy, held to the real thing at some amplitudes and then tried at all.
    sines = np.array([fpsin15(angle) for angle in range(32768)])

    rising = np.arange(-8192, 8193)  # the other half of the turn repeats these values
    sines_rising, ideal = sines[rising], SINE[rising]

    def scaled(amplitude, sines=sines):
        return sines * Oscillator(1, 32768, amplitude)._state[2] + 32768 >> 16

    for amplitude in (1, 8191, 24577, 32767):
        assert (samples(Oscillator(1, 32768, amplitude), 32768) == scaled(amplitude)).all()
    for amplitude in range(32768):
        values = scaled(amplitude, sines_rising)
        assert np.abs(values - amplitude * ideal).max() <= 1.25
        assert values.max() == amplitude == -values.min()


def test_no_spur_above_85_db_below_the_tone():
    tone = samples(Oscillator(997, 44100), 65536)
    spectrum = np.abs(np.fft.rfft(tone * windows.kaiser(len(tone), 20)))
    peak = spectrum.argmax()
    spurs = np.delete(spectrum, range(peak - 10, peak + 11))
    assert peak == round(997 * 65536 / 44100)
    assert 20 * np.log10(spurs.max() / spectrum[peak]) < -85


@given(tones())
def test_the_frequency_is_right_to_a_step(case):
    hz, rate, *_ = case[1]
    error = (Oscillator(*case[1])._state[1] - Fraction(hz) * 2**30 / rate + 2**29) % 2**30 - 2**29
    assert abs(error) <= 1


@given(tones(), st.lists(st.tuples(st.integers(0, 12), st.integers(0, 14), st.integers(1, 2**40))))
def test_fills_give_what_sample_would(case, calls):
    code, arguments = case
    tone, single = Oscillator(*arguments), Oscillator(*arguments)
    for length, start, stride in calls:
        expected, got = array(code, [5] * length), array(code, [5] * length)
        for index in range(start, length, stride):
            expected[index] = single.sample()
        tone.fill(got, start, stride)
        assert got == expected


@given(tones(), st.binary(max_size=21), st.integers(0, 3), st.integers(1, 3))
def test_mix_into_bytes_is_a_saturating_sum(case, content, start, stride):
    tone, single = Oscillator(*case[1], bits=16), Oscillator(*case[1])
    expected = np.frombuffer(content, "<i2", len(content) // 2).astype(int)
    expected[start::stride] += np.array([single.sample() for _ in expected[start::stride]], int)
    buffer = bytearray(content)
    tone.mix(buffer, start, stride)
    odd_byte = content[2 * len(expected) :]
    assert buffer == expected.clip(-32768, 32767).astype("<i2").tobytes() + odd_byte


def test_a_telephone_key_has_its_two_tones_and_no_other():
    buffer = array("h", [0] * 8000)
    for hz in (697, 1209):
        Oscillator(hz, 8000, 12000).mix(buffer)
    spectrum = np.abs(np.fft.rfft(buffer)) / 4000
    assert spectrum[[697, 1209]] == pytest.approx(12000, abs=1)
    assert np.delete(spectrum, [697, 1209]).max() < 1


@given(st.integers(0, 32767), st.integers(0, 32767), st.integers(1, 300))
def test_a_fade_is_a_straight_line(begin, end, count):
    crest = Oscillator(0, 1, begin, angle=8192)
    crest.fade(end, count)
    got = samples(crest, count + 2)
    assert got[:count] == pytest.approx(np.linspace(begin, end, count + 1)[1:], abs=1)
    assert list(got[count - 1 :]) == [end] * 3


def test_the_longest_fade_keeps_to_its_line_and_lands_exactly():
    crest = Oscillator(0, 1, 32767, angle=8192)
    crest.fade(3277, 10**6)
    got = samples(crest, 10**6)
    assert np.abs(got - np.linspace(32767, 3277, 10**6 + 1)[1:]).max() <= 1
    assert crest._state[2] == Oscillator(0, 1, 3277)._state[2]


@given(st.integers(-2000, 2000), st.integers(-2000, 2000), st.integers(1, 50))
def test_retuning_makes_no_jump(before, after, count):
    tone = Oscillator(before, 44100)
    first = samples(tone, count)
    tone.tune(after)
    steps = np.diff([*first, *samples(tone, 3)])
    assert np.abs(steps).max() <= 32767 * 2 * np.pi * max(abs(before), abs(after)) / 44100 + 8


@pytest.mark.filterwarnings("error")
def test_numpy_scalars():
    tone = Oscillator(np.float32(997.5), np.int32(44100), np.int16(32767), np.int8(0), np.uint8(9))
    assert (samples(tone, 50) == samples(Oscillator(997.5, 44100, 32767, 0, 9), 50)).all()


def test_a_deep_copy_runs_by_itself():
    tone = Oscillator(1, 4)
    twin = copy.deepcopy(tone)
    assert [twin.sample(), twin.sample(), tone.sample()] == [0, 32767, 0]


@pytest.mark.parametrize(
    "buffer",
    [np.zeros(4, "int16"), memoryview(bytearray(4)).toreadonly(), array("f", [0]), {}, 1.0],
)
def test_other_buffers_are_refused(buffer):
    with pytest.raises(TypeError, match="buffer"):
        Oscillator(0, 1, 0).fill(buffer)
