"""`make generate` writes nothing that is broken, and each remedy that it gives leads somewhere."""

import re
import shutil

import pytest
from rig import targets
from rig.programs import END, edit, run_here

from fpsin_tools import Failure, parts, paths
from fpsin_tools.generate import __main__ as generate
from fpsin_tools.generate import verify

HEAD = """from fpsin._marks import native, noinline
from fpsin._shared.record import Record
BACKEND = "python"
"""
FADE = "@native\ndef _fade(x: int, amount: int) -> int: return x - amount\n"
PAIR = "class R(Record):\n count: int\ndef f():\n a: R = R()\n b: R = R()\n"
COUNTER = "class A:\n _count = 4\n @native\n def tick(self):\n  {}\n"
COUNTER += "def f():\n a = A()\n a.tick()\n return a._count\n"
ONE_LINE = "@native\ndef g(x: int) -> int:\n {}\ndef f(): return g(5)\n"
MESSAGE = "@native\ndef g(x: int): return {}\ndef f(): return g(5)\n"


@pytest.mark.parametrize(
    ("refused", "remedy", "mended"),
    [
        (
            'class E(Exception):\n "Why."\ndef f(): return E(1).args',
            "Add `pass`",
            'class E(Exception):\n "Why."\n pass\ndef f(): return E(1).args',
        ),
        (
            "class A:\n level: int\ndef f(): return A.level",
            "Give it one",
            "class A:\n level: int = 3\ndef f(): return A.level",
        ),
        ("_N: int\ndef f(): return _N", "Give it one", "_N: int = 3\ndef f(): return _N"),
        (
            FADE + "def f(): return _fade(9, amount=2)",
            "by position",
            FADE + "def f(): return _fade(9, 2)",
        ),
        (
            "class A:\n @native\n def at(self, x): return x\ndef f(): return A().at(x=1)",
            "by position",
            "class A:\n @native\n def at(self, x): return x\ndef f(): return A().at(1)",
        ),
        (PAIR + " return a != b", "Compare the fields", PAIR + " return a.count != b.count"),
        (PAIR + " return a in [b]", "use `is`", PAIR + " return a is b"),
        (
            COUNTER.format("self._count += 1"),
            "@noinline",
            COUNTER.format("_up(self)") + "@noinline\ndef _up(a): a._count += 1",
        ),
        (
            "_TOP: 'Final' = 65535\n" + ONE_LINE.format("return _TOP - x"),
            "leave out its annotation",
            "_TOP = 65535\n" + ONE_LINE.format("return _TOP - x"),
        ),
        (
            MESSAGE.format("'%d' % x"),
            "@noinline",
            MESSAGE.format("_text(x)") + "@noinline\ndef _text(x): return '%d' % x",
        ),
        *(
            (ONE_LINE.format(line.format(call)), f"`{remedy}`", ONE_LINE.format(mended))
            for line in ("return {}", "x = {}; return x", "number: int = {}; return number")
            for call, remedy, mended in (
                ("abs(x)", "-x if x < 0 else x", "return -x if x < 0 else x"),
                ("min(x, 3)", "x if x < y else y", "return x if x < 3 else 3"),
                ("max(3, x)", "x if x > y else y", "return 3 if 3 > x else x"),
            )
        ),
        (
            ONE_LINE.format("return x + max((1, 2))"),
            "`number: int = max((1, 2))`",
            ONE_LINE.format("number: int = max((1, 2)); return x + number"),
        ),
        (
            "class R(Record):\n real: int\ndef f(): return (5).real",
            "field at extra.py:5. If it is that, first write `state: State = ...`; if not, rename",
            "class R(Record):\n whole: int\ndef f(): return (5).real",
        ),
    ],
)
def test_following_a_remedy_gives_what_the_source_does(refused, remedy, mended, part):
    with pytest.raises(Failure, match=rf"^extra.py:\d+: .*{re.escape(remedy)}"):
        part(HEAD + refused + END)
    text = HEAD + mended + END
    source, fast, plain = (run_here(each)["f"]() for each in (text, *part(text)))
    assert source == fast == plain


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        ("async def h(): pass", "`async def h():` here."),
        (COUNTER.format("n: int = self._count; self._count = n + 1"), "cannot take int."),
        ("def f(): return 1 if BACKEND == 'viper' else 0", "in _overrides.py."),
    ],
)
def test_where_none_would_help_it_gives_none(text, ending, part):
    with pytest.raises(Failure, match=rf"^extra.py:\d+: .*{re.escape(ending)}$"):
        part(HEAD + text + END)


@pytest.mark.parametrize(
    "twin", ["class State(Record):\n    level: int", "class State: pass", "def State(): pass"]
)
def test_a_records_name_is_its_own_in_the_whole_package(twin, part, whole_source):
    edit("led/_beat.py", "\nclass Beat", f"\n{twin}\nclass Beat")
    with pytest.raises(Failure, match="`State` is also the record") as refusal:
        generate.package()
    assert "led/_beat.py:" in str(refusal.value) and "drive/_drive.py:" in str(refusal.value)


@pytest.fixture
def written(part, whole_source, tmp_path, monkeypatch):
    """Run `make generate` on a copy of the project, and return whether that changed a file."""
    shutil.copytree(paths.PACKAGE, tmp_path / "micropython/fpsin")
    monkeypatch.setattr(paths, "ROOT", tmp_path)
    monkeypatch.setattr(paths, "PACKAGE", tmp_path / "micropython/fpsin")
    monkeypatch.setattr("sys.argv", ["generate"])
    before = {file: file.read_bytes() for file in parts.files()}
    return lambda: before != {file: file.read_bytes() for file in parts.files()}


@pytest.mark.parametrize(
    ("added", "call", "words"),
    [
        ("from typing import cast", "cast(int, low)", "`from typing import cast as _cast`"),
        ("_FLOOR = no_such_name", "_FLOOR", "uses `no_such_name`"),
    ],
)
def test_a_source_that_comes_out_broken_changes_no_file(added, call, words, written):
    edit("led/_beat.py", "\n_HOUR", f"\n{added}\n_HOUR")
    edit("led/_beat.py", "_scale(self._state, low, high)", f"_scale(self._state, {call}, high)")
    with pytest.raises(Failure, match=f"nothing was written. fpsin/led/.*{words}"):
        generate.main()
    assert not written()


def test_a_core_that_outgrows_its_block_stays_whole_and_works(written, tmp_path):
    steps = "".join(f"    degrees = degrees + {k} - {k}\n" for k in range(6))
    edit("__init__.py", "    if isinstance(degrees, int):", f"{steps}    if type(degrees) is int:")
    generate.main()
    assert written() and (paths.PACKAGE / "__init__.py").stat().st_size > 4096
    script = "from fpsin import *\nimport fpsin.drive\nprint(from_degrees(90))"
    assert targets.cpython(script, tmp_path / "micropython") == "8192\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("class E(Exception):", "fpsin/__init__.py:1: expected an indented block"),
        ("from copy import copy as _copy", "may import only array, "),
        ("def f():\n import os.path", "`import os.path`"),
        ("_m = __import__('math')", "`__import__('math')`"),
        ("def f(): return _gone", "uses `_gone`"),
        ("if not _LATER: pass\n_LATER = 1", "NameError"),
        ("from ._absent import name", "No module named 'fpsin._absent'"),
    ],
)
def test_each_way_in_which_output_is_broken_is_named(text, words):
    with pytest.raises(Failure, match=re.escape(words)):
        verify.check({"fpsin/__init__.py": text})
