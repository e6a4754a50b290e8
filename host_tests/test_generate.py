"""The generator. The targets hold what it makes of the package to the hand-written text."""

import ast
import importlib
import inspect
import re

import pytest
from rig import builds, manual, targets
from rig.programs import END, STEPS, Programs, results, run_here

from fpsin_tools import Failure, one_file, parts, paths
from fpsin_tools.generate import __main__ as generate
from fpsin_tools.generate import sources, viper


def install_generated(folder):
    for texts in generate.package().values():
        for name, text in texts.items():
            (targets.prepared(folder) / "fpsin" / name).write_text(text)


def test_every_generated_file_is_current_and_names_its_source():
    texts = generate.files()
    for file, text in texts.items():
        assert file.read_text() == text
        first = re.search(r"Generated from (?:micropython/)?([\w/]+(?:\.py)?)", text[:90])[1]
        assert (paths.PACKAGE.parent / first).exists(), file
    assert {file for file in paths.PACKAGE.rglob("*") if file.is_file()} < set(texts)


def test_the_polynomial_is_hand_written_once_and_in_the_two_loops():
    holders = {file for file in paths.SOURCE.rglob("*.py") if "_C7" in file.read_text()}
    assert holders == {paths.SOURCE / x for x in ("q15.py", "wave/_overrides.py", "wave/_thumb.py")}


def test_imports_run_from_parts_to_shared_steps_to_kernels():
    for source in sources.everything():
        folder = source.file.parent
        for node in ast.walk(source.tree):
            if isinstance(node, ast.ImportFrom) and node.level:
                allowed = (folder, paths.SOURCE, paths.SOURCE / "_shared")
                assert source.imported(node).file.parent in allowed, source.file


@pytest.mark.parametrize("name", parts.NAMES)
def test_each_public_name_has_a_docstring(name):
    module = importlib.import_module("fpsin" if name == "core" else f"fpsin.{name}")
    public = [getattr(module, each) for each in module.__all__]
    classes = [each for each in public if isinstance(each, type)]
    public += [getattr(kind, each) for kind in classes for each in dir(kind) if each[0] != "_"]
    assert module.__doc__ and [x for x in public if callable(x) and not x.__doc__] == []


def test_import_star_brings_no_helper_where_all_is_ignored(tmp_path):
    script = "".join(f"from fpsin.{name} import *\n" for name in (*parts.NAMES[1:], "selftest"))
    found = set(targets.esp32(f"from fpsin import *\n{script}print(*dir())", tmp_path).split())
    public = {name for source in sources.everything() for name in source.exports}
    assert {x for x in found if x[0] != "_"} - public <= {*sources.HOT, "gc", "sys"}


def test_any_edit_of_the_one_file_shows():
    content = (paths.ROOT / "micropython/one_file/fpsin.py").read_bytes()
    assert one_file.is_unedited(content) and len(content.replace(b"\n", b"\r\n")) <= one_file.LIMIT
    for edited in (content + b"x = 1\n", b"#" + content, content[:-9], b"", b"\xff"):
        assert not one_file.is_unedited(edited)


def test_the_manuals_new_function_is_written_once_and_runs_in_viper(part, whole_source, tmp_path):
    function = re.search(r"```python\n(@native.*?)```", manual.page("maintaining"), re.DOTALL)[1]
    function = function.replace("fpdistance", "fpexample")  # a reader may have added that one
    for name, edit in {
        "vector/_geometry.py": lambda text: text + function,
        "vector/__init__.py": lambda text: re.sub(r'("?)fpatan2"?', r"\1fpexample\1, \g<0>", text),
    }.items():
        part(edit((paths.SOURCE / name).read_text()), name)
    install_generated(tmp_path)
    script = "from fpsin import vector\nprint(vector.fpexample(1, 2, 4, -2))"
    assert targets.cpython(script, tmp_path) == "5\n"
    script += "\nprint(vector._viper.fpexample is vector.fpexample)"
    assert targets.esp32(script, tmp_path) == "5\nTrue\n"


HEAD = STEPS + "\n@native\ndef f(x: int, y: int, state: Words, log) -> int:\n    "
FIRST_LINE = HEAD.count("\n") + 1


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
        "return _bump(state) + state[0]",
        "first = state[0]; return first + _bump(state)",
        "return state[1] + _sum_to(x)",
        "return _twice(_halved, x) + _twice(_sum_to, y)",
        "state[_bump(state) & 1] = x & 7; _ = _bump(state); return _",
        "a, b = (1, 2); a, b = (3, 4); a, b = (1, 2); x: int = a; return x",
        "a, b = (1, 2); a = log; a, b = (1, 2); x: int = a; return x",
        "a, b = (1, 2)\n    if y: b, a = (1, 2)\n    a, b = (1, 2); x: int = a; return x",
    ],
)
def test_inlining_keeps_the_meaning(body, part):
    text = HEAD + body + END
    source, fast, plain = (results(run_here(each)["f"]) for each in (text, *part(text)))
    assert source == fast == plain


@pytest.mark.parametrize(
    ("body", "remedy"),
    [
        ("return state[0] + _bump(state)", "a line of its own"),
        ("return _floor(state[0], _bump(state))", "a line of its own"),
        ("state[_bump(state) & 1] = state[0]; return 0", "a line of its own"),
        ("return 1 if x and _sum_to(y) else 0", "a line of its own"),
        ("return _sum_to(y) if x else 0", "a line of its own"),
        ("while _halved(x): x -= 1", "a line of its own"),
        ("try: x &= 1\n    except TypeError: raise\n    else: x = 5", "`else` or `finally` after"),
        ("try: x &= 1\n    finally: x = 5", "`else` or `finally` after"),
        ("try: x &= 1\n    except TypeError: x = 0", "End each `except` with `raise`"),
        ("while x: x -= 1\n    else: y = 0", "after the loop"),
        ("for k in range(x): y += k", "`while` loop"),
        ("return ~x", "-1 - x"),
        ("return x ** 2", "Use + - *"),
        ("return 1 if 0 < x < y else 0", "two values at a time"),
        ("return x or y", "Write an `if`"),
        ("return (x < y) + 1", "1 if ... else 0"),
        ("return x if y else log", "`number: int = log`"),
        ("return x + len(log)", "`number: int = len(log)`"),
        ("return int(log)", "name: int = value"),
        ("return _floor(x, low=y)", "by position"),
        ("return _floor(x)", "one argument for each"),
        ("return x + (1 << 30)", "2**30 - 1"),
        ("return state[-1]", "0 or more"),
        ("state[0] += 1; return 0", "x[k] = x[k] + y"),
        ("log.append(state); return 0", "without an annotation"),
        ("x = log; return 0", "another variable"),
        ("return f(x, y, state, log)", "Write a loop"),
        ("return [x, y][0]", "@noinline"),
        ("del x; return 0", "@noinline"),
        ("try: return x // y\n    except ZeroDivisionError: raise KeyError(x)", "with `if`"),
        ("try: x %= y\n    except: raise KeyError(x)", "with `if`"),
        (
            "try: return state[x]\n    except (TypeError, IndexError): raise KeyError(x)",
            "with `if`",
        ),
        ("return 1 if log is None else 0", "`if x:`"),
        ("return 1 if isinstance(log, int) else 0", "Name a global"),
        ("return x >> 64", "0..31"),
        ("x <<= 32; return x", "0..31"),
        ("bits = 5 * _SEVEN; return x >> bits", "0..31"),
        ("return x >> -1", "0..31"),
    ],
)
def test_what_it_cannot_translate_is_refused_with_the_place_and_a_remedy(body, remedy, part):
    with pytest.raises(Failure) as refusal:
        part(HEAD + body + END)
    assert str(refusal.value).startswith(f"extra.py:{FIRST_LINE}: ")
    assert remedy in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("@native\ndef f(x: int = 1): pass" + END, "Keep the defaults"),
        ("class A:\n @native\n @other\n def h(): pass\ndef f(): A" + END, "lose a decorator"),
        ("@native\ndef f(x: int): y = (x, 1)" + END, "a variable for each"),
        ("def a(): pass\ndef _a(): pass\ndef f(): return [a, _a]" + END, "Rename one"),
        ("def g(a, b, c):\n @native\n def f(x, y, z): pass\n return f" + END, "in a tuple"),
        ("def g(a):\n a += 1\n @native\n def f(): pass\n return f" + END, "in its caller"),
        (
            "def h(b):\n n: int = len(b)\n return n\n@native\ndef f(len): x = h(len)" + END,
            "Rename",
        ),
        ("def g(x):\n if x: return 1\n@native\ndef f(x): y = g(x)" + END, "Return on every path"),
        (
            "def g(x):\n while x: return 1\n return 0\n@native\ndef f(x): y = g(x)" + END,
            "at the end",
        ),
        ("N = 1\ndef g():\n global N\n@native\ndef f(): return N" + END, "in an array"),
    ],
)
def test_so_is_a_whole_function(text, remedy, part):
    with pytest.raises(Failure, match=rf"^extra.py:\d+: .*{remedy}"):
        part(text)


RECORDS = """
from fpsin._marks import native
from fpsin._shared.record import Record
class Left(Record):
    a: int
    b: int
class Right(Record):
    {}: int
class Both(Left, Right): "The whole array."
@native
def f(state: Right) -> int:
    state.{} += 5
    return state.c
def g(): return Both()
"""


def test_a_records_fields_are_numbered_after_those_of_the_others(part):
    for text in part(RECORDS.format("c", "c") + END):
        names = run_here(text)
        assert names["f"](state := names["g"]()) == 5 and list(state) == [0, 0, 5]
    with pytest.raises(Failure, match="extra.py:8: the field `b` is also at extra.py:6"):
        part(RECORDS.format("b", "b") + END)
    with pytest.raises(Failure, match="extra.py:12: the record has no field `d`"):
        part(RECORDS.format("c", "d") + END)


def test_a_new_field_at_the_very_start_of_a_drive_moves_the_rest(part, whole_source, tmp_path):
    text = (paths.SOURCE / "drive/_modulator.py").read_text()
    part(text.replace("(Record):", "(Record):\n    spare: int"), "drive/_modulator.py")
    install_generated(tmp_path)
    assert (tmp_path / "fpsin/drive/_viper.py").read_text() != (
        paths.PACKAGE / "drive/_viper.py"
    ).read_text()
    assert "drive (viper) ok" in targets.esp32("import fpsin.selftest as s; s.run()", tmp_path)


def test_a_mark_and_its_override_come_in_pairs(part, whole_source):
    part("@overridden\ndef lonely(): pass")
    with pytest.raises(Failure, match="extra.py:2: `lonely` .* has no override"):
        sources.check_overrides()
    part("")
    check = paths.SOURCE / "_shared/check.py"
    part(check.read_text().replace("@overridden\n", ""), "_shared/check.py")
    with pytest.raises(
        Failure, match=r"_shared/_overrides.py:\d+: the override `masked` has no mark"
    ):
        sources.check_overrides()


def accepted(count):
    """The text of so many random functions that the generator takes. It needs `part`."""
    programs = Programs(seed=1)
    texts = [programs.function(f"f{number}") for number in range(3 * count)]
    (paths.SOURCE / "extra.py").write_text(STEPS + "".join(texts))
    sources.parse.cache_clear()
    source, found = sources.Source(paths.SOURCE / "extra.py"), []
    for number, text in enumerate(texts):
        try:
            viper.function(source, source.find(f"f{number}").node)
            found.append(text)
        except Failure as refusal:
            assert "a line of its own" in str(refusal)
        if len(found) == count:
            return STEPS + "".join(found) + END
    pytest.fail("it refuses too many")


def test_random_functions_mean_the_same_when_generated(part):
    text = accepted(150)
    source, fast, plain = map(run_here, (text, *part(text)))
    for name in re.findall(r"def (f\d+)", text):
        assert results(source[name]) == results(fast[name]) == results(plain[name]), name


@pytest.mark.parametrize("target", ["esp32", "esp32-1.19", "cortex-m3", "rv32", "unix-1.19"])
def test_random_functions_mean_the_same_in_real_viper(target, part, tmp_path):
    run = targets.TARGETS[target].run
    builds.source()  # before the slow part
    text = accepted(25)
    (tmp_path / "extra.py").write_text(part(text)[0])
    names = re.findall(r"def (f\d+)", text)
    plain = run_here(text)
    script = f"from array import array\n{inspect.getsource(results)}import extra\n"
    script += f"for name in {names}: print(results(getattr(extra, name)))"
    lines = run(script, tmp_path).splitlines()
    assert list(map(ast.literal_eval, lines)) == [results(plain[name]) for name in names]
