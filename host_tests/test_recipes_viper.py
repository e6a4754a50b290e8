"""The page for one's own viper loops, as it is printed, with the one file alone."""

import ast
import re

import numpy as np
import pytest
from pytest import approx
from rig import targets
from rig.manual import RECIPES
from scipy.special import jv

from fpsin import fpsin
from fpsin_tools import paths

# The page's code is compiled on the board, so a precompiled package would add nothing.
VIPER = [
    name
    for name, target in targets.TARGETS.items()
    if target.loop != "python" and not name.endswith("-mpy")
]
PLASMA, VOICE = RECIPES["A plasma on a display"], RECIPES["An FM voice"]
NO_FRAMEBUF = re.sub(".*framebuf.*", "", PLASMA)  # which the bare builds lack
EVERYTHING = f"""
from support import digest, locked
{RECIPES["The polynomial"]}
@micropython.viper
def wrong(angle: int) -> int:
    count = 0
    for k in range(32768):
        count += int(int(sine(angle + k)) != int(fpsin(angle + k)))
    return count
import fpsin as core
fpsin = core.fpsin
found = [wrong(0), [sine(a) - fpsin(a) for a in (-1, -20000, 0x3FFFFFFF, 99999)]]
{RECIPES["A table"]}
found += [digest(BYTES), digest(sine(angle) for angle in range(-32768, 32768, 97))]
{RECIPES["A call"]}
found.append([sway(y) for y in range(0, 64, 8)])
{NO_FRAMEBUF.replace("160, 128", "24, 9")}
for now in (0, 12345, 0x3FFFFFFF):
    locked(lambda: plasma(now))
    found.append(digest(buffer))
{VOICE}
for hz in (440, 11000):
    note(hz, 3 * hz // 4, 9, 32767)
    locked(lambda: fill(buffer))
    found.append(digest(buffer))
print(found)
"""


def run(script, folder, target="unix"):
    output = targets.TARGETS[target].run(script, targets.with_only(targets.ONE_FILE, folder))
    assert "Traceback" not in output, output
    return ast.literal_eval(output)


@pytest.mark.parametrize("target", VIPER)
def test_the_polynomial_is_fpsin_and_the_rest_has_the_same_bits_everywhere(target, tmp_path):
    found = run(EVERYTHING, tmp_path / "there", target)
    assert found[:2] == [0, [0] * 4] and found[4] == [0, 5, 8, 5, 0, -6, -8, -6]
    assert found == run(EVERYTHING, tmp_path / "here")


def test_the_tables_are_sines_with_their_troughs_below_zero(tmp_path):
    more = "print((list(BYTES), [sine(a) for a in range(-32768, 32768, 32)]))"
    octets, words = run(RECIPES["A table"] + more, tmp_path)
    assert octets == approx(127.5 * (1 + np.sin(np.arange(256) * np.pi / 128)), abs=1.05)
    assert words == [fpsin(angle) for angle in range(-32768, 32768, 32)] and min(words) == -4096


@pytest.mark.parametrize("bare", ["int(TURN)", "int(fpsin(y * int(TURN) >> 6))"])
def test_without_int_the_error_is_in_the_table_of_symptoms(bare, tmp_path):
    output = targets.unix(RECIPES["A call"].replace(bare, bare[3:]), tmp_path)
    kind, message = output.splitlines()[-1].split(": ")
    assert f'`{kind}`: "{message}"' in (paths.ROOT / "docs/troubleshooting.md").read_text()


def plasma(now, width, height):
    """Its level, in turns of the palette."""
    y, x = np.mgrid[:height, :width]
    t, turn = now >> 4, 2 * np.pi * now / 32768
    across = x - int((1 + np.cos(3 * turn)) * width / 2)
    down = y - int((1 + np.sin(5 * turn)) * height / 2)
    angles = ((across**2 + down**2) // 32 - 2 * t, 3 * x + t, x + 2 * y - t)
    return sum(1 + np.sin(each * np.pi / 128) for each in angles) * 127.5 / 512


@pytest.mark.parametrize(("width", "height", "swap"), [(160, 128, True), (37, 240, False)])
def test_a_display_shows_three_waves_round_a_moving_centre(width, height, swap, tmp_path):
    times = (1000, 5100, 2**30 - 900)
    script = PLASMA.replace("160, 128, True", f"{width}, {height}, {swap}")
    script += f"print([plasma(now) or (bytes(buffer), screen.pixel(5, 7)) for now in {times}])"
    for now, (frame, pixel) in zip(times, run(script, tmp_path), strict=True):
        words = np.frombuffer(frame, ">u2" if swap else "<u2").reshape(height, width)
        assert swap or pixel == words[7, 5]  # as framebuf has it
        shown = np.array([(words >> 11) / 31, (words >> 5 & 63) / 63, (words & 31) / 31])
        turns = plasma(now, width, height) + np.arange(3)[:, None, None] / 3
        assert np.abs(shown - (1 + np.sin(2 * np.pi * turns)) / 2).max() < 0.06


@pytest.mark.parametrize(
    ("hz", "modulator_hz", "index", "level"),
    [(3000, 110, 2, 8000), (5000, 220, 7.5, 32767), (441, 0, 0, 32767)],
)
def test_a_voice_has_its_pitch_and_bessels_side_bands(hz, modulator_hz, index, level, tmp_path):
    script = f"""{VOICE}
sound = b""
for size in [441, 1, 0, 440] * 25:  # a second, however it is cut
    note({hz}, {modulator_hz}, {index}, {level})
    fill(buffer := bytearray(2 * size))
    sound += buffer
print(sound)
"""
    sound = np.frombuffer(run(script, tmp_path), "<i2")
    spectrum, expected = np.abs(np.fft.rfft(sound)) * 2 / 22050, np.zeros(11026)
    for order in range(-20, 21):
        expected[hz + order * modulator_hz] += level * abs(jv(order, index))
    assert np.abs(spectrum - expected).max() < 0.004 * level


def test_the_benchmark_times_the_pages_own_text():
    script = paths.script("bench_loops")
    lines = [line.strip() for line in RECIPES["The polynomial"].splitlines()[2:6]]
    assert PLASMA in script and VOICE in script and all(line in script for line in lines)
