"""recipes/display_plasma.py: the picture, and the memory round it."""

import ast
import re

import numpy as np
import pytest
from rig import targets
from rig.manual import SNIPPETS, USES

from fpsin_tools import paths

FILE = paths.RECIPES / "display_plasma.py"
CLOCK = "import sys\nclass time: ticks_ms = lambda: {}\nsys.modules['time'] = time\n"


def assert_shows_a_plasma(frame, now, width, height, order=">"):
    words = np.frombuffer(frame, f"{order}u2").reshape(height, width)
    shown = np.array([(words >> 11) / 31, (words >> 5 & 63) / 63, (words & 31) / 31])
    y, x = np.mgrid[:height, :width]
    t, turn = now >> 4, 2 * np.pi * now / 32768
    across = x - int((1 + np.cos(3 * turn)) * width / 2)
    down = y - int((1 + np.sin(5 * turn)) * height / 2)
    angles = ((across**2 + down**2) // 32 - 2 * t, 3 * x + t, x + 2 * y - t)
    level = sum(1 + np.sin(each * np.pi / 128) for each in angles) * 127.5 / 512
    turns = level + np.arange(3)[:, None, None] / 3
    assert np.abs(shown - (1 + np.sin(2 * np.pi * turns)) / 2).max() < 0.06


@pytest.mark.parametrize("now", [1000, 5100, 2**30 - 900])
def test_a_display_shows_three_waves_round_a_moving_centre(follow, now):
    more = "other = bytearray(2 * 37 * 240)\nplasma(other, 37, 240, time.ticks_ms(), swap=False)\n"
    more += "print((bytes(buffer), bytes(other)))"
    frame, other = follow("A plasma on a display", more, before=CLOCK.format(now))
    assert_shows_a_plasma(frame, now, 160, 128)
    assert_shows_a_plasma(other, now, 37, 240, "<")


def test_bands_make_the_whole_picture_in_a_small_heap(follow):
    before = CLOCK.format(1000) + "print('[')\n"
    before += "def send(band, top):\n for at in range(0, len(band), 640):"
    before += " print(bytes(band[at : at + 640]), ',')"
    small = lambda script, folder: targets.esp32(script, folder, heap=80_000)  # noqa: E731
    assert_shows_a_plasma(b"".join(follow("In bands", "print(']')", small, before)), 1000, 320, 240)


def test_a_colour_that_is_drawn_on_it_reaches_the_display_as_it_is_meant(follow):
    before = "WIDTH, HEIGHT, buffer = 40, 8, bytearray(640)"
    more = "print((bytes(buffer), rgb565(0, 255, 0, False), rgb565(0, 0, 255, swap=False)))"
    frame, *unswapped = follow("Drawing on it", more, before=before)
    assert set(np.frombuffer(frame, ">u2")) == {0, 0xF800} and unswapped == [0x07E0, 0x001F]


GUARDED = """
from array import array
from support import NOT_INTS, digest, locked, raises
from display_plasma import plasma
whole, found = bytearray(b"U" * 500), []
view = memoryview(whole)[8 : 8 + 2 * 24 * 9]
words = array("H", [0] * (24 * 9))
for buffer, *values in (
    (view[:-1], 24, 9), (view, 25, 9), (view, 24, 10), (memoryview(whole)[1:], 24, 9),
    (memoryview(words)[1:], 24, 9), (bytearray(), 1, 1), (view, 0, 9), (view, -24, -9),
    (view, 2**32 + 24, 9), (view, 24, 2**32 + 9), (view, 24, 9, -1), (view, 24, 9, 9),
    (view, 24, 9, 5, 5), (view, 24, 9, 0, 0), (view, 24, 9, 2**32, 1),
):
    raises(ValueError, plasma, buffer, *(values[:2] + [0] + values[2:]))
for buffer in (bytes(500), memoryview(bytes(500)), [0] * 500, None, 1 << 20):
    assert "buffer" in raises(TypeError, plasma, buffer, 24, 9, 0)
for value in NOT_INTS:
    raises(TypeError, plasma, view, value, 9, 0), raises(TypeError, plasma, view, 24, 9, value)
assert whole == b"U" * 500
for now in (0, 12345, 0x3FFFFFFF):
    locked(lambda: plasma(view, 24, 9, now) or plasma(words, 24, 9, now))
    assert bytes(view) == bytes(words) and whole[:8] + whole[440:] == b"U" * 68
    found.append(digest(view))
print(found)
"""


@pytest.mark.parametrize("target", targets.EMULATED_VIPER)
def test_it_keeps_to_its_buffer_with_the_same_bits_everywhere(target, printed, tmp_path):
    expected = printed(GUARDED)
    folder = targets.with_recipes(targets.with_only(targets.ONE_FILE, tmp_path / "there"))
    assert targets.TARGETS[target].run(GUARDED, folder).strip() == str(expected)


@pytest.mark.parametrize("target", ["unix", "cortex-m0-1.22"])
def test_the_pages_polynomial_pasted_into_its_loop_paints_the_same_picture(target, tmp_path):
    polynomial = SNIPPETS["The polynomial"].splitlines()[2:6]
    paste = ["angle = (x + slant) << 7", *map(str.strip, polynomial)]
    paste.append("level += ((4096 + fp_sine) * 255) >> 13")
    look_up, run = "level += sine[(x + slant) & 255]", targets.TARGETS[target].run
    expected = run(GUARDED, targets.with_recipes(tmp_path))
    pasted = FILE.read_text().replace(look_up, "\n            ".join(paste))
    (tmp_path / FILE.name).write_text(pasted)
    assert "fp_sine" in pasted and len(ast.literal_eval(expected)) == 3
    assert run(GUARDED, tmp_path) == expected


def test_no_loop_of_ours_has_a_name_that_the_polynomial_assigns():
    assigned = set(re.findall(r"(\w+) =", SNIPPETS["The polynomial"]))
    others = [code for title, code in SNIPPETS.items() if title != "The polynomial"]
    others += [*USES.values(), *(file.read_text() for file in paths.RECIPES.glob("*.py"))]
    assert len(assigned) == 3 and not assigned & set(re.findall(r"\w+", "".join(others)))
