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
from rig import flash, manual, targets
from rig.command import emulator, mpremote
from rig.manual import SNIPPETS, TEXT, USES
from scipy.spatial.transform import Rotation

import fpsin
from fpsin import led, q15, selftest
from fpsin_tools import parts, paths


def test_each_has_a_test_here():
    tests = "".join(file.read_text() for file in Path(__file__).parent.glob("test_recipes*.py"))
    assert [title for title in SNIPPETS if f'"{title}"' not in tests] == []


def test_the_manual_lists_each_file_and_no_install_carries_one():
    listed = re.findall(r"^\| `(\w+\.py)`", manual.page("examples"), re.M)
    assert sorted(listed) == sorted(file.name for file in paths.RECIPES.glob("*.py"))
    for name in ("package.json", "pyproject.toml"):
        assert "micropython/recipes" not in (paths.ROOT / name).read_text()


def test_the_manuals_code_needs_no_table_of_precedence():
    for code in (*SNIPPETS.values(), *USES.values()):
        for node in ast.walk(ast.parse(code)):
            assert not isinstance(node, ast.NamedExpr), code
            if isinstance(node, ast.BinOp) and isinstance(node.op, ast.RShift | ast.LShift):
                for side in (each for each in (node.left, node.right) if type(each) is ast.BinOp):
                    assert f"({ast.get_source_segment(code, side)})" in code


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
    more = SNIPPETS["Stereo"] + "buffer = bytearray(8 * 512)\n" + USES["In a 32-bit buffer"]
    wide = np.frombuffer(follow("For I2S", more + "print(bytes(buffer))"), "<i4") / 65536
    for channel, hz in enumerate((440, 660)):
        assert wide[channel::2] == approx(8000 * sine(hz, 22050, 1024)[512:], abs=3)
    key = 12000 * (sine(697, 12000, 600) + sine(1209, 12000, 600))
    assert heard(follow, "Two tones at once") == approx(key, abs=7)
    level = np.interp(np.arange(512) + 1, [0, 220], [32767, 3277])
    assert heard(follow, "Volume without a click") == approx(level * sine(440, 22050, 512), abs=8)


def test_a_second_tone_without_its_bits_is_refused_and_the_first_plays_on(printed):
    *code, mix = SNIPPETS["Two tones at once"].splitlines()
    code = "\n".join(code).replace("1209, 12000, 12000, bits=16", "1209, 12000, 12000")
    more = f"\ntry: {mix}\nexcept ValueError as error: print((str(error), bytes(buffer)))"
    message, sound = printed(code + more)
    assert "bits=16" in message
    assert np.frombuffer(sound, "<i2") == approx(12000 * sine(697, 12000, 600), abs=4)


def test_the_api_pages_duties(follow):
    assert follow("API", "print(duty)") == approx([19383, 46153, 26557], abs=2)


def test_a_pulse_at_half_a_beat_a_minute(follow):
    more = f"""
found = []
class led: duty_u16 = found.append
class time: ticks_ms = lambda: now
for now in (0, 30000, 60000, 60500):
    {USES["A pulse that looks even"]}
    if now == 60000: on_knob(60)
print(found)
"""
    assert follow("A pulse that looks even", more) == [0, approx(12071, abs=8), 65535, 0]


LOOPED = "One buffer, played many times"


@pytest.mark.parametrize(
    ("hz", "rate"),
    [(261.63, 8000), (3951, 8000), (3990, 8000), (440, 8000), (997, 22050), (7.5, 11025)],
)
def test_a_buffer_of_whole_turns_has_its_pitch_and_no_seam(hz, rate, follow):
    more = USES[LOOPED].replace("261.63, 8000", f"{hz}, {rate}") + "print(bytes(buffer))"
    once = np.frombuffer(follow(LOOPED, more, targets.cortex_m0), "<i2")
    pitch = np.abs(np.fft.rfft(once)).argmax() * rate / len(once)
    assert np.tile(once, 5) == approx(8000 * sine(pitch, rate, 5 * len(once)), abs=3)
    assert pitch == approx(hz, rel=5 / rate) and once.max() > 7900


def test_a_pitch_that_would_be_silent_or_false_is_refused(follow):
    more = "from support import raises\nprint({raises(ValueError, looped, hz, 8000) for hz in %r})"
    assert follow(LOOPED, more % [3999, 4000, 4001, 9000]) == {"hz must be below half the rate"}


def test_turning_slowly_keeps_its_speed_and_allocates_nothing(follow):
    more = """
from support import locked
def turn():
    for _ in range(15 * RATE):
        angle = next_angle()
    return angle
print(locked(turn))
"""
    expected = approx((7.5 - 2 * math.pi) * 16384 / math.pi, abs=7.5 * 16384 / math.pi / 4000)
    assert follow("Turning slowly", more, targets.cortex_m0) == expected


@pytest.mark.parametrize(("kind", "white"), [("MONO_VLSB", 1), ("RGB565", 0xFFFF)])
def test_a_clock_at_a_quarter_to_three(follow, kind, white):
    more = f"""
import framebuf
screen = framebuf.FrameBuffer(bytearray(64 * 128), 64, 64, framebuf.{kind})
{USES["A clock's hands"]}
print({{(x - 32, y - 32) for x in range(64) for y in range(64) if screen.pixel(x, y) == {white}}})
"""
    lit = follow("A clock's hands", more)
    assert {(0, -30), (-24, 0), (15, -2)} < lit
    assert len(lit) == 30 + 24 + 15 + 1


def test_each_symptom_and_cure_in_the_table(tmp_path):
    page = manual.page("troubleshooting")
    rows = re.findall(r"^\| `(?!PWM)(\w+\(.*?\))` (.*?) \|.*\| `(.*?)`", page, re.MULTILINE)
    script = f"""
from fpsin import *
from fpsin.led import gamma
for line in {[each for wrong, _, right in rows for each in (wrong, right)]}:
    try:
        result = eval(line)
    except TypeError as error:
        result = error
    print(result)
"""
    found = targets.core("cortex-m0-1.22", script, tmp_path).splitlines()
    for (_, symptom, _), said in zip(rows, found[::2], strict=True):
        assert re.sub(r'^(is|raises) |"', "", symptom) in said
    assert found[1::2] == ["4096", "4096", "255", "4"]
    (tmp_path / "root").mkdir()
    shutil.copy(targets.ONE_FILE["__init__.py"], tmp_path / "root/fpsin.py")
    output = targets.esp32("import sys\nsys.path.insert(0, 'root')\nimport fpsin.led", tmp_path)
    assert f'"{output.splitlines()[-1].removeprefix("ImportError: ")}"' in page
    output = targets.lx106("import root.fpsin", tmp_path, emitter=False)
    assert '`{}`: "{}"'.format(*output.splitlines()[-1].split(": ")) in page
    assert "docs/troubleshooting.md" in manual.page("README")


def test_an_empty_folder_hides_an_install_until_it_is_removed(tmp_path):
    symptom, cure = re.search(
        r'"(.*?)" \| an empty folder.*`mpremote (.*?)`', manual.page("troubleshooting")
    ).groups()
    use = "from fpsin import fpsin; print(fpsin(8192))"
    with emulator(tmp_path, flash.precompiled()) as board:
        mpremote(board, "mkdir", ":fpsin")
        assert symptom in mpremote(board, "exec", f"try: {use}\nexcept ImportError as e: print(e)")
        mpremote(board, *cure.split())
        assert "4096" in mpremote(board, "exec", use)


def test_every_link_in_the_manual_leads_somewhere():
    for page in (paths.ROOT / "README.md", *paths.ROOT.glob("docs/*.md")):
        for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            heads = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if anchor else [""]
            anchors = [re.sub(r"[^\w -]", "", each).replace(" ", "-").lower() for each in heads]
            assert target.exists() and anchor in anchors, (page.name, name, anchor)


@pytest.mark.parametrize(
    "page", ["pixels", "strips", "tones", "motors-and-leds", "vectors", "drive"]
)
def test_a_page_begins_with_the_parts_that_it_imports(page):
    text = manual.page(page)
    only = re.search(r"not the one file: `fpsin deploy --only ([\w,]+)`", text[:200])[1]
    assert set(re.findall(r"from fpsin\.(\w+)", text)) <= set(only.split(",")) < set(parts.NAMES)


def test_a_compass_all_the_way_round(follow):
    field = 900 * np.exp(1j * np.radians(np.arange(360) - 0.3)) + (120 - 340j)
    counts = [(round(each.real), round(each.imag)) for each in field]
    more = f"print([heading(x, y) for x, y in {counts}])"
    assert follow("A compass heading", more, targets.esp32) == list(range(360))


def readings(headings, pitch, roll):
    """The field, which dips by 73 degrees, with its offsets, and the way up. North is x."""
    angles = [(-each, pitch, roll) for each in headings]
    seen = Rotation.from_euler("ZYX", angles, degrees=True).inv()
    field = seen.apply(5000 * np.array([np.cos(np.radians(73)), 0, -np.sin(np.radians(73))]))
    return np.c_[field + (120, -340, 75), seen.apply((0, 0, 1000))].round().astype(int).tolist()


@pytest.mark.parametrize(("pitch", "roll"), [(0, 0), (10, 0), (0, -10), (-60, 45), (35, 170)])
def test_a_tilted_compass_all_the_way_round(follow, pitch, roll):
    headings = np.arange(0, 360, 3)
    more = USES["A compass heading"]
    more += (
        f"print([(tilted_heading(*x), heading(*x[:2])) for x in {readings(headings, pitch, roll)}])"
    )
    found = np.transpose(follow("A compass heading", more, targets.esp32))
    tilted, level = np.abs((found - headings + 180) % 360 - 180).max(axis=1)
    assert tilted <= 1
    assert abs(pitch + roll) != 10 or level == approx(34, abs=1)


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
    assert SNIPPETS["A current loop's step"].partition("\n\n")[2] in paths.script("bench_vector")


@pytest.mark.parametrize(
    ("expression", "low", "high"),
    [
        ("((4096 + fpsin(angle)) * 65535) >> 13", 0, 65535),
        ("32768 + fpsin15(angle)", 1, 65535),
        ("32768 + ((amplitude * fpsin(angle)) >> 12)", 31768, 33768),
        ("((4096 + fpsin(angle)) * 255) >> 13", 0, 255),
        ("128 + (fpsin15(theta << 7) >> 8)", 0, 255),
        ("Beat(2000, 1000000, 2000000)", 1000000, 2000000),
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
    session = re.search(r"```python\n(>>> .*?)```", manual.page("README"), re.S)
    example = doctest.DocTestParser().get_doctest(session[1], {}, "README", None, 0)
    assert doctest.DocTestRunner().run(example) == (0, 3)


@pytest.mark.parametrize("part", selftest._PARTS)
def test_a_part_exports_only_what_the_api_page_names(part):
    names = {}
    exec(f"from fpsin.{part} import *", {}, names)
    page = manual.page("api")
    assert names and all(f"`{name}(" in page for name in names)


@pytest.mark.parametrize("name", [file.stem for file in sorted(paths.ROOT.glob("docs/*.md"))])
def test_a_page_reads_the_same_to_the_tests_however_it_is_wrapped(name):
    text = manual.page(name)
    narrow = re.sub(
        r"^```.*?^```|^[|#][^\n]*|(?<=[a-z`,]) (?=[a-z`])",
        lambda found: "\n" if found[0] == " " else found[0],
        text,
        flags=re.M | re.S,
    )
    assert manual.unwrapped(narrow) == text and (narrow != text or name == "troubleshooting")


@pytest.mark.parametrize("phase", [0, 64, 85, 255])
def test_the_equivalent_of_beatsin8_has_its_phase(phase):
    call = re.search(r"`beatsin8.*?`(Beat.*?)`", TEXT)[1]
    beat = eval(call, {"Beat": led.Beat, "bpm": 30, "low": 0, "high": 59, "phase": phase})
    times = np.arange(0, 4000, 50)
    expected = 29.5 * (1 + np.sin(2 * np.pi * (times / 2000 + phase / 256)))
    assert np.abs([beat.value(now) for now in times] - expected).max() <= 1
