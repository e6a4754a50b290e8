"""The generator. The targets hold what it makes of the package to the hand-written text."""

import re
from types import SimpleNamespace

import pytest
from rig import targets

from fpsin_tools import Failure, one_file, paths
from fpsin_tools.generate import __main__ as generate
from fpsin_tools.generate import sources, viper


@pytest.fixture
def part(tmp_path, monkeypatch):
    """Generate from a copy of the package that has one more part, with this text."""

    def write(text):
        monkeypatch.setattr(paths, "PACKAGE", targets.prepared(tmp_path) / "fpsin")
        (paths.PACKAGE / "extra.py").write_text(text)
        sources.parse.cache_clear()
        return viper.module("extra")

    yield write
    sources.parse.cache_clear()


def test_every_generated_file_is_current_and_says_what_it_is():
    for file, text in generate.files().items():
        assert file.read_text() == text and text.startswith("# Generated from")


def test_the_polynomial_is_hand_written_once_and_in_the_two_loops():
    written = [*paths.PACKAGE.glob("*.py"), *sources.TWINS.glob("*.py")]
    generated = generate.files()
    holders = [f for f in written if f not in generated and "_C7" in f.read_text()]
    assert sorted(file.name for file in holders) == ["_samples.py", "_wave_thumb.py", "q15.py"]


def test_any_edit_of_the_one_file_shows():
    content = (paths.ROOT / "micropython/one_file/fpsin.py").read_bytes()
    assert one_file.is_unedited(content) and len(content.replace(b"\n", b"\r\n")) <= one_file.LIMIT
    for edited in (content + b"x = 1\n", b"#" + content, content[:-9], b"", b"\xff"):
        assert not one_file.is_unedited(edited)


def test_the_manuals_new_function_is_written_once_and_runs_in_viper(part, tmp_path):
    manual = (paths.ROOT / "docs/maintaining.md").read_text()
    (function,) = re.findall(r"```python\n(@native.*?)```", manual, re.DOTALL)
    text = (paths.PACKAGE / "vector.py").read_text().replace("\nspeed_up(", function + "speed_up(")
    (tmp_path / "fpsin/_extra_viper.py").write_text(part(text.replace("_vector_", "_extra_")))
    script = "from fpsin import extra\nprint(extra.fpdistance(1, 2, 4, -2))"
    assert targets.cpython(script, tmp_path) == "5\n"
    script += "\nfrom fpsin import _extra_viper as v\nprint(v.fpdistance is extra.fpdistance)"
    assert targets.esp32(script, tmp_path) == "5\nTrue\n"


HELPERS = """
def _halved(x: int) -> int:
    x >>= 1
    return x

def _sum_to(x: int) -> int:
    total = 0
    while x > 0:
        total += x
        x -= 1
    return total

def _floor(x: int, low: int) -> int:
    if x < low:
        return low
    y = x + 0
    return y

@native
def f(x: int, y: int) -> int:
"""


@pytest.mark.parametrize(
    "body",
    [
        "return _halved(x) + x",
        "return _halved(_halved(x)) - _halved(y)",
        "x = _sum_to(x); return x - _sum_to(y)",
        "y = _floor(x, y); return _floor(y, 3) * -x",
        "total = x + 1; other = _sum_to(y); return total * other",
        "a = x + 1; x = a * 2; return x + a",
        "a = 0\n    while x > 0:\n        b = x * y; a = a + b * b; x = x - 1\n    return a",
    ],
)
def test_pasting_keeps_the_meaning(body, part):
    plain, pasted = {"native": lambda f: f}, {"micropython": SimpleNamespace(viper=lambda f: f)}
    exec(f"{HELPERS}    {body}", plain)
    exec(part(f"{HELPERS}    {body}").replace("import micropython", ""), pasted)
    pairs = [(x, y) for x in range(-3, 9) for y in range(-3, 9)]
    assert [pasted["f"](*pair) for pair in pairs] == [plain["f"](*pair) for pair in pairs]


@pytest.mark.parametrize(
    "body", ["return x and _sum_to(y)", "while _halved(x):\n        x -= 1\n    return x"]
)
def test_a_call_that_pasting_would_move_is_refused(body, part):
    with pytest.raises(Failure, match="call"):
        part(f"{HELPERS}    {body}")
