"""recipes/fm_voice.py: what is heard, and what it does with each kind of buffer."""

import numpy as np
import pytest
from pytest import approx
from rig import targets
from scipy.special import jv

HEAD = """
from fm_voice import Voice
voice = Voice(22050)
def play(sizes):
    sound = b""
    for size in sizes:
        buffer = bytearray(2 * size)
        voice.fill(buffer)
        sound += buffer
    return sound
"""


def exact(hz, modulator_hz, index, level, count):
    turns = 2 * np.pi * np.arange(count) / 22050
    return level * np.sin(hz * turns + index * np.sin(modulator_hz * turns))


def second_of(note, printed):
    more = f"voice.note{note}\nplay([22050])\nprint(play([441, 1, 0, 440] * 25))"
    return np.frombuffer(printed(HEAD + more), "<i2")


@pytest.mark.parametrize(
    "note", [(3000, 110, 2, 8000), (5000, 220, 7.5, 32767), (441, 0, 0, 32767)]
)
def test_a_voice_has_its_pitch_and_bessels_side_bands(note, printed):
    hz, modulator_hz, index, level = note
    spectrum, expected = np.abs(np.fft.rfft(second_of(note, printed))) * 2 / 22050, np.zeros(11026)
    for order in range(-20, 21):
        expected[hz + order * modulator_hz] += level * abs(jv(order, index))
    assert np.abs(spectrum - expected).max() < 0.004 * level


@pytest.mark.parametrize(("index", "decibels"), [(2, 50), (20, 32)])
def test_the_noise_is_as_the_page_says(index, decibels, printed):
    power = np.abs(np.fft.rfft(second_of((5003, 110, index, 30000), printed))) ** 2
    signal = power[5003 + 110 * np.arange(-index - 10, index + 11)].sum()
    assert 10 * np.log10(signal / (power.sum() - signal)) == approx(decibels, abs=1)


@pytest.mark.parametrize("sizes", [[333], [1] * 333, [100, 7, 226], [50]])
def test_no_new_level_or_index_clicks_even_in_the_middle_of_a_glide(sizes, printed):
    notes = [(2, 8000), (2, 0), (0, 8000), (6, 8000), (0, 100), (6, 8000), (1, 8000), (0, 0)]
    more = (
        f"print(b''.join(voice.note(440, 110, *x) or play({sizes}) for x in {notes}) + play([222]))"
    )
    sound = np.frombuffer(printed(HEAD + more), "<i2").astype(int)
    own = np.abs(np.diff(exact(440, 110, 6, 8000, 22050))).max()
    assert np.abs(np.diff(sound, prepend=0)).max() < 1.12 * own
    assert np.abs(sound).max() <= 8000 and sound.any() and not sound[-2:].any()


def test_the_pages_two_voices_add_up(follow):
    sound = np.frombuffer(follow("An FM voice", "print(bytes(buffer))"), "<i2")
    expected = exact(880, 1232, 2, 8000, 512) + exact(110, 110, 1, 12000, 512)
    assert sound[220:] == approx(expected[220:], abs=250)  # after the glide


def test_a_full_level_keeps_its_crests_and_a_sum_is_clipped(printed):
    more = """
other, buffer = Voice(22050), bytearray(2000)
for each in (voice, other): each.note(441, 0, 0, 32767)
voice.fill(buffer)
alone = bytes(buffer)
other.mix(buffer)
print((alone, bytes(buffer)))
"""
    alone, both = (np.frombuffer(each, "<i2").astype(int) for each in printed(HEAD + more))
    assert alone[220:] == approx(exact(441, 0, 0, 32767, 1000)[220:], abs=250)
    assert (both == np.clip(2 * alone, -32768, 32767)).all()


GUARDED = """
from array import array
from support import FRACTIONS, digest, locked, raises
from fm_voice import Voice
def played(buffer):
    voice = Voice(1000)
    voice.note(77, 200, 9, 32767)
    for note in ((501, 0, 0, 0), (0, -1, 0, 0), (0, 0, 101, 0), (0, 0, 0, 32768), (0, 0, 0, -1)):
        raises(ValueError, voice.note, *note)
    voice.fill(buffer)
    voice.note(400, 31, 1, 20000)
    voice.mix(buffer)
    return bytes(buffer)[:60]
expected = played(bytearray(60))
octets, words = bytearray(b"U" * 70), array("h", [85] * 34)
for buffer in (array("h", [0] * 30), memoryview(octets)[4:65], memoryview(words)[2:32]):
    assert played(buffer) == expected
assert octets[:4] + octets[64:] == b"U" * 10 and list(words[:2] + words[32:]) == [85] * 4
assert played(bytearray()) == played(array("h")) == b""
wrong = [array(code, [85] * 4) for code in "bBHiIq" + "f" * bool(FRACTIONS)]
for buffer in wrong + [memoryview(each) for each in wrong[2:]]:
    assert "buffer" in raises(TypeError, played, buffer) and list(buffer) == [85] * 4
for buffer in (bytes(8), memoryview(bytes(8)), [0] * 4, "text", None, 1 << 20):
    raises(TypeError, played, buffer)
assert "even" in raises(ValueError, played, memoryview(octets)[1:])
raises(ValueError, Voice, 0)
voice = Voice(1000)
voice.note(77, 200, 9, 32767)
voice.fill(octets)
locked(lambda: voice.fill(octets))
print([digest(expected), digest(octets)])
"""


@pytest.mark.parametrize("target", targets.EMULATED_VIPER)
def test_each_buffer_is_filled_whole_or_refused_with_the_same_bits_everywhere(
    target, printed, tmp_path
):
    expected = printed(GUARDED)
    folder = targets.with_recipes(targets.with_only(targets.ONE_FILE, tmp_path / "there"))
    assert targets.TARGETS[target].run(GUARDED, folder).strip() == str(expected)
