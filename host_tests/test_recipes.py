"""Every recipe in the manual, as it is printed, on MicroPython."""

import ast
import doctest
import math
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from rig import targets
from rig.manual import RECIPES, TEXT
from scipy.spatial.transform import Rotation

import fpsin
from fpsin import led, q15, selftest
from fpsin_tools import parts, paths


def test_each_has_a_test_here():
    tests = "".join(file.read_text() for file in Path(__file__).parent.glob("test_recipes*.py"))
    assert [title for title in RECIPES if f'"{title}"' not in tests] == []


def heard(follow, title):
    return np.frombuffer(follow(title, "print(bytes(buffer))"), "<i2")


def sine(hz, rate, count):
    return np.sin(2 * np.pi * hz * np.arange(count) / rate)


def test_tones(follow):
    assert heard(follow, "For I2S") == approx(8000 * sine(440, 22050, 512), abs=3)
    stereo = heard(follow, "Stereo")
    assert stereo[::2] == approx(8000 * sine(440, 22050, 512), abs=3)
    assert stereo[1::2] == approx(8000 * sine(660, 22050, 512), abs=3)
    wide = np.frombuffer(follow("In a 32-bit buffer", "print(bytes(buffer))"), "<i4")
    assert wide / 65536 == approx(8000 * sine(440, 22050, 512), abs=3)
    key = 12000 * (sine(697, 12000, 600) + sine(1209, 12000, 600))
    assert heard(follow, "Two tones at once") == approx(key, abs=7)
    level = np.interp(np.arange(512) + 1, [0, 220], [32767, 3277])
    assert heard(follow, "Volume without a click") == approx(level * sine(440, 22050, 512), abs=8)


def test_the_api_pages_duties(follow):
    assert follow("API", "print(duty)") == approx([19383, 46153, 26557], abs=2)


def test_a_pulse_at_half_a_beat_a_minute(follow):
    more = "a = [duty(t) for t in (0, 30000, 60000)]\non_knob(60)\nprint(a + [duty(60500)])"
    assert follow("A pulse that looks even", more) == [0, approx(12071, abs=8), 65535, 0]


@pytest.mark.parametrize(("hz", "rate"), [(440, 8000), (997, 22050), (31, 11025), (3999, 8000)])
def test_a_buffer_of_whole_turns_has_no_seam(hz, rate, tmp_path):
    recipe = RECIPES["One buffer, played many times"].replace("440, 8000", f"{hz}, {rate}")
    output = targets.lx106(recipe + "print(bytes(buffer))", tmp_path, native=500)
    once = np.frombuffer(ast.literal_eval(output), "<i2")
    pitch = 20 * rate / len(once)
    assert np.tile(once, 5) == approx(8000 * sine(pitch, rate, 5 * len(once)), abs=3)
    assert pitch == approx(hz, rel=1 / (2 * len(once)))


def test_a_servo_eases_either_way_ends_exactly_and_takes_a_new_aim_half_way(follow):
    more = """
paths = []
aims = (2500, 1000, 60), (500, 2000, 50), (1777, 600, 35), (1000, 0, 2), (1001, 99, 5)
for us, ms, frames in aims:
    paths.append([aim(us, ms) or step() for _ in range(frames)])  # the same aim, again and again
print(paths)
"""
    up, cut, back, at_once, tiny = follow("A servo that eases to an angle", more, targets.esp32)
    for path, start, end, steps in (
        (up, 1500, 2500, 50),
        (cut, 2500, 500, 100),
        (back, 1500, 1777, 30),
    ):
        share = (1 - np.cos(np.pi * np.minimum(np.arange(1, len(path) + 1) / steps, 1))) / 2
        assert path == approx(start + (end - start) * share, abs=1.3)
        assert (np.diff([start, *path]) * (end - start) >= 0).all()
    assert up[49:] == [2500] * 11 and back[29:] == [1777] * 6
    assert at_once == [1000] * 2 and tiny[-1] == 1001


def test_a_clock_at_a_quarter_to_three(follow):
    more = """
import framebuf
screen = framebuf.FrameBuffer(bytearray(64 * 8), 64, 64, framebuf.MONO_VLSB)
draw_hands(screen, 32, 32, 30, 14, 45, 0)
print({(x - 32, y - 32) for x in range(64) for y in range(64) if screen.pixel(x, y)})
"""
    lit = follow("A clock's hands", more)
    assert {(0, -30), (-24, 0), (15, -2)} < lit
    assert len(lit) == 30 + 24 + 15 + 1


def test_a_wireframe_is_true_to_a_pixel_only_when_scaled(follow):
    angles = np.random.default_rng(1).integers(0, 32768, (60, 3))
    more = f"""
class screen:
    def line(*ends): lines.append(ends[:4])
lines = []
for SCALE in (SCALE, 1):
    for each in {angles.tolist()}: draw(screen, 64, 32, *each)
print((CORNERS, EDGES, lines))
"""
    corners, edges, lines = follow("A wireframe", more, targets.unix)
    turned = np.array(
        [Rotation.from_euler("xyz", x * np.pi / 16384).apply(corners) for x in angles]
    )
    seen = 700 * turned[..., :2] / (150 - turned[..., 2:]) + (64, 32)
    scaled, unscaled = np.abs(np.reshape(lines, (2, 60, 12, 2, 2)) - seen[:, np.array(edges)])
    assert scaled.max() < 0.55 and unscaled.max() > 5
    assert all(math.dist(corners[a], corners[b]) == 6 for a, b in set(edges))
    assert RECIPES["A wireframe"].partition("\n\n\ndef draw")[0] in paths.script("bench_vector")


def test_each_symptom_and_cure_in_the_table(tmp_path):
    page = (paths.ROOT / "docs/troubleshooting.md").read_text()
    rows = re.findall(r"^\| `(\w+\(.*?\))` (.*?) \|.*\| `(.*?)`", page, re.MULTILINE)
    script = f"""
from fpsin import *
from fpsin.led import gamma
from fpsin.pixels import Waves
from support import Strip
strip, palette = Strip(32), [(0, 0, 0), (255, 0, 0)]
for line in {[each for wrong, _, right in rows for each in (wrong, right)]}:
    try:
        result = eval(line)
    except TypeError as error:
        result = error
    if isinstance(result, Waves):
        result.add(1000, 999), result.paint(0)
        result = "rows alike" if strip.buf[:48] == strip.buf[48:96] else "mirrors every other row"
    print(result)
"""
    found = targets.core("cortex-m0-1.22", script, tmp_path).splitlines()
    for (_, symptom, _), said in zip(rows, found[::2], strict=True):
        assert re.sub(r'^(is|raises) |"', "", symptom) in said
    assert found[1::2] == ["4096", "4096", "255", "rows alike", "4"]
    (tmp_path / "root").mkdir()
    shutil.copy(targets.ONE_FILE["__init__.py"], tmp_path / "root/fpsin.py")
    output = targets.esp32("import sys\nsys.path.insert(0, 'root')\nimport fpsin.led", tmp_path)
    assert f'"{output.splitlines()[-1].removeprefix("ImportError: ")}"' in page
    assert "docs/troubleshooting.md" in (paths.ROOT / "README.md").read_text()


def test_every_link_in_the_manual_leads_somewhere():
    for page in (paths.ROOT / "README.md", *paths.ROOT.glob("docs/*.md")):
        for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            heads = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if anchor else [""]
            anchors = [re.sub(r"[^\w -]", "", each).replace(" ", "-").lower() for each in heads]
            assert target.exists() and anchor in anchors, (page.name, name, anchor)


def test_the_manual_stays_short():
    pages = (paths.ROOT / "README.md", *paths.ROOT.glob("docs/*.md"))
    assert sum(len(page.read_text().split()) for page in pages) <= 16000


@pytest.mark.parametrize("page", ["pixels", "strips", "tones", "motors-and-leds", "vectors"])
def test_a_page_begins_with_the_parts_that_it_imports(page):
    text = (paths.ROOT / f"docs/{page}.md").read_text()
    only = re.search(r"not the one file: `fpsin deploy --only ([\w,]+)`", text[:200])[1]
    assert set(re.findall(r"from fpsin\.(\w+)", text)) <= set(only.split(",")) < set(parts.NAMES)


def test_a_compass_all_the_way_round(follow):
    field = 900 * np.exp(1j * np.radians(np.arange(360) - 0.3)) + (120 - 340j)
    counts = [(round(each.real), round(each.imag)) for each in field]
    more = f"print([heading(x, y) for x, y in {counts}])"
    assert follow("A compass heading", more, targets.esp32) == list(range(360))


def test_a_current_loop_settles_on_a_turning_motor_and_allocates_nothing(follow):
    more = """
import micropython
a = b = 0
for angle in range(0, 30000, 50):
    micropython.heap_lock()
    step(a, b, angle, 1000)
    micropython.heap_unlock()
    star = sum(duty) // 3  # each winding is a resistance and an inductance
    a += ((duty[0] - star) // 8 - a) // 4
    b += ((duty[1] - star) // 8 - b) // 4
print(point)
"""
    assert follow("A current loop's step", more, targets.esp32) == approx([0, 1000], abs=10)
    assert RECIPES["A current loop's step"].partition("\n\n")[2] in paths.script("bench_vector")


@pytest.mark.parametrize(
    ("expression", "low", "high"),
    [
        ("(4096 + fpsin(angle)) * 65535 >> 13", 0, 65535),
        ("32768 + fpsin15(angle)", 1, 65535),
        ("32768 + (amplitude * fpsin(angle) >> 12)", 31768, 33768),
        ("(4096 + fpsin(angle)) * 255 >> 13", 0, 255),
        ("128 + (fpsin15(theta << 7) >> 8)", 0, 255),
        ("Beat(round(60000 / bpm), low, high)", 3, 9),
    ],
)
def test_the_one_line_recipes_span_what_they_say(expression, low, high):
    assert f"{expression}`" in TEXT
    names = vars(fpsin) | vars(q15) | vars(led)
    names |= {"amplitude": 1000, "bpm": 0.5, "low": 3, "high": 9}
    values = [eval(expression, names, {"angle": k << 7, "theta": k}) for k in range(256)]
    if isinstance(values[0], led.Beat):
        values = [values[0].value(now) for now in range(0, 120000, 500)]
    assert (min(values), max(values)) == (low, high)


def test_the_readmes_session():
    session = re.search(r"```python\n(>>> .*?)```", (paths.ROOT / "README.md").read_text(), re.S)
    example = doctest.DocTestParser().get_doctest(session[1], {}, "README", None, 0)
    assert doctest.DocTestRunner().run(example) == (0, 3)


@pytest.mark.parametrize("part", selftest._PARTS)
def test_a_part_exports_only_what_the_api_page_names(part):
    names = {}
    exec(f"from fpsin.{part} import *", {}, names)
    page = (paths.ROOT / "docs/api.md").read_text()
    assert names and all(f"`{name}(" in page for name in names)
