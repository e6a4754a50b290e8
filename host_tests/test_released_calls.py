"""Whatever way of calling worked in a release still works, and gives the same result."""

import re
import shutil

import pytest
from rig import builds
from rig.targets import TARGETS, prepared

from fpsin_tools import paths

# Each call is tried with all its arguments by position, then with the last one, two and so on by
# keyword. `made` is the object of the class before it.
CORE = """
fpsin fpsin angle=1000
fpsin fpcos angle=1000
fpsin from_degrees degrees=30
fpsin from_radians radians=2
fpsin to_degrees angle=8192
"""
PARTS = """
q15 fpsin15 angle=1000
q15 fpcos15 angle=1000
motor spwm duty=duty angle=1000 q=3000 d=500
motor svpwm duty=duty angle=1000 q=3000 d=500
motor microstep duty=duty angle=1000 amplitude=9000
vector rsin r=900 angle=1000
vector rcos r=900 angle=1000
vector rotate point=duty x=30 y=40 angle=1000
vector fpatan2 y=30 x=40
vector fphypot x=30 y=40
wave Oscillator hz=440 rate=8000 amplitude=900 offset=7 angle=1000 bits=16
made sample
made tune hz=500
made scale amplitude=800 offset=3
made fade amplitude=20 samples=9
made fill buffer=strip.buf start=1 stride=2
made mix buffer=strip.buf start=1 stride=2
led gamma level=30000
led rainbow strip=strip angle=1000 step=2000 brightness=200
led Beat period_ms=1000 low=5 high=900 angle=1000
made tune period_ms=700
made scale low=1 high=500
made value now_ms=77
pixels Waves strip=strip palette=[(0,0,0),(9,99,199)] width=2 zigzag=True
made add period_ms=1000 shape=3000 weight=2
made set_palette palette=[(5,5,5),(200,9,99)]
made paint now_ms=77 brightness=200
drive ThreePhase outputs=outputs[:3] rate=1000
made level q=3000 d=500
made scale q=2000 d=400
{motions}
drive Stepper outputs=outputs rate=1000
made level amplitude=9000
made scale amplitude=8000
{motions}
selftest run
""".format(
    motions="""made point angle=1000
made speed hz=20 ms=5
made tick timer=None
made move angle=9000 ms=5
made busy
made tick timer=None
made angle
made move_to position=-9000 hz=100 ms=3
made tick timer=None
made position
made velocity
made set_position position=77
made stop
made off"""
)
SCRIPT = """
import sys
from support import Output, Strip
lines = [line.split() for line in {!r}.strip().split("\\n")]
for named in range(7):
    duty, strip, outputs = [0] * 4, Strip(4), [Output() for _ in range(4)]
    for number, (owner, name, *pairs) in enumerate(lines):
        if name == "run" and named or number in {}:
            continue
        module = "fpsin" if owner == "fpsin" else "fpsin." + owner
        try:
            holder = made if owner == "made" else __import__(module, None, None, ["_"])
            function = getattr(holder, name)
        except (ImportError, AttributeError):  # not in that release
            print("ABSENT", number)
            made = made if owner == "made" else None
            continue
        plain = [pair.split("=")[1] for pair in pairs]
        first = max(len(pairs) - named, 0)
        key = (number, name, named)
        try:
            result = eval("function(" + ",".join(plain[:first] + pairs[first:]) + ")")
        except TypeError:
            result, key = eval("function(" + ",".join(plain) + ")"), None
        if name[0].isupper():
            made, result = result, None
        if key:
            written = duty, list(strip.buf), [each.duty for each in outputs]
            print("RESULT", (key, result, None if name == "run" else written))
print("ENDED")
"""


def results(calls, target, folder, package, skipped=()):
    """`package` is a folder, or the one file. Also returns the calls that it lacks."""
    shutil.rmtree(prepared(folder) / "fpsin")
    if package.is_dir():
        shutil.copytree(package, folder / "fpsin")
    else:
        (folder / "fpsin").mkdir()
        shutil.copy(package, folder / "fpsin/__init__.py")
    output = TARGETS[target].run(SCRIPT.format(calls, skipped), folder)
    assert "ENDED" in output, output
    return set(re.findall("RESULT .*", output)), list(map(int, re.findall(r"ABSENT (\d+)", output)))


@pytest.mark.parametrize("commit", builds.RELEASES)
@pytest.mark.parametrize(
    ("target", "form"),
    [
        *((target, "fpsin") for target in ("cpython", "unix", "esp32", "lx106-no-emitter")),
        ("cpython", "src/fpsin"),
        *((target, "one_file/fpsin.py") for target in ("unix", "esp32", "lx106-500-bytes")),
    ],
)
def test_by_position_and_by_keyword(commit, target, form, tmp_path):
    calls = CORE + PARTS.lstrip() * (not form.endswith(".py"))
    old = builds.release(commit) / "micropython" / form.removeprefix("src/")
    new = paths.ROOT / "micropython" / form
    then, absent = results(calls, target, tmp_path / "old", old)
    now, _ = results(calls, target, tmp_path / "new", new, sorted(set(absent)))
    assert len(then) > 15 and then - now == set()


@pytest.mark.parametrize("commit", builds.RELEASES)
def test_the_table_above_has_every_name_that_a_release_documents(commit):
    page = (builds.release(commit) / "docs/api.md").read_text().partition("## `fpsin`")[2]
    documented = set(re.findall(r"^(?:\| |⚡ |\| ⚡ )?`(?:\w+\.)?(\w+)\(", page, re.MULTILINE))
    assert len(documented) > 12
    assert documented <= {line.split()[1] for line in (CORE + PARTS).splitlines() if line}
