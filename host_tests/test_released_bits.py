"""As device_tests/test_released.py, a thousand times over, where time allows it."""

import ast
import shutil

import calls
import pytest
from rig import builds
from rig.command import run
from rig.public import intercept
from rig.targets import TARGETS, with_only

from fpsin_tools import paths

FIRST_RELEASE = "[340648, 448751, 2644462, 2750515, 2732090]\n"  # do not update


@pytest.mark.parametrize("target", ["source", "unix"])
def test_the_bits_of_the_first_release(target, tmp_path):
    script = "from calls import *\nprint(digests(FIRST_RELEASE, 30000))"
    assert TARGETS[target].run(script, tmp_path) == FIRST_RELEASE


@pytest.mark.parametrize(("target", "rounds"), [("cpython", 1000), ("unix", 3000), ("esp32", 300)])
def test_what_is_generated_gives_what_the_source_does(target, rounds, tmp_path):
    script = f"from calls import *\nprint(digests(ALL, {rounds}))"
    found = TARGETS[target].run(script, tmp_path)
    assert len(ast.literal_eval(found)) == len(calls.ALL)
    assert TARGETS["source"].run(script, tmp_path) == found


def test_that_comparison_calls_every_public_name(monkeypatch):
    called = set()

    def noting(name, function):
        return lambda *values, **named: called.add(name) or function(*values, **named)

    names = intercept(noting, monkeypatch.setattr)
    calls.digests(calls.ALL, 30)
    assert {"fpsin", "Stepper.point", "Waves.__init__"} < names and names - called == set()


@pytest.mark.parametrize("target", ["unix", "source"])
def test_the_bits_of_the_latest_release(target, tmp_path):
    """By that release's own calls.py, since ours may name what it lacks."""
    commit = builds.RELEASES[-1]
    script = (builds.release(commit) / "device_tests/calls.py").read_text()
    script += "print(digests(ALL[len(FIRST_RELEASE) :], 1500))"
    then = TARGETS["unix"].run(script, with_only(builds.released_files(commit), tmp_path / "old"))
    assert len(ast.literal_eval(then)) >= 6 and TARGETS[target].run(script, tmp_path) == then


CONVERSIONS = """
from fpsin import from_degrees, from_radians, to_degrees
from support import Dice, digest
dice, states = Dice(), [0, 0, 0]
for count in range(%d):
    units = dice(-524286, 524286) * 200 + dice(0, 199) >> count %% 27
    near = units + 0.5 + dice(-1000, 1000) / (1000 << count %% 23)  # a tie, or all but
    results = [from_radians(near / 5215.18917523), from_degrees(near * 45 / 4096)]
    results.append(to_degrees(units * 31))
    states = [digest([result], state) for result, state in zip(results, states)]
print(states)
"""


@pytest.mark.parametrize(
    ("target", "rounds"), [("cpython", 20000), ("unix", 100000), ("rv32", 5000)]
)
def test_the_conversions_give_what_the_first_release_does(target, rounds, tmp_path):
    old = with_only(builds.released_files(builds.RELEASES[0]), tmp_path / "old")
    expected = TARGETS[target].run(CONVERSIONS % rounds, old)
    assert len(ast.literal_eval(expected)) == 3
    assert TARGETS[target].run(CONVERSIONS % rounds, tmp_path / "new") == expected


def test_the_one_file_has_the_same_conversions_in_viper(tmp_path):
    script = CONVERSIONS % 5000 + "print(to_degrees(1 << 70), type(to_degrees) is type(digest))"
    expected = TARGETS["unix"].run(script, tmp_path)
    shutil.rmtree(tmp_path / "fpsin")
    shutil.copy(paths.ROOT / "micropython/one_file/fpsin.py", tmp_path)
    (tmp_path / "script.py").write_text(script)
    assert run(builds.unix(builds.UNIX[0]), "script.py", cwd=tmp_path) == expected
