"""Whatever way of importing the folder worked in a release still works, with the same results."""

import re
import shutil

import pytest
from rig import builds, targets
from rig.released import install

from fpsin_tools import paths

# Under CPython, this release gets NumPy's integers as `number`, which overflow unless converted.
HEAD = """
import sys
from support import Output, Strip
number = int
sys.path[:] = [each for each in sys.path if not each.endswith("/src")]  # not what pip installed

def load(name):
    return __import__(name, None, None, ["_"])

def painted(part):
    strip = Strip(2)
    waves = part.Waves(strip, [(0, 0, 0), (number(255), 9, 99)])
    waves.add(number(1000), number(9000))
    waves.paint(number(0))
    return list(strip.buf)

def driven(part):
    outputs = [Output() for _ in range(4)]
    motor = part.Stepper(outputs, number(1000))
    motor.level(number(60000))
    motor.point(number(25000))
    return [each.duty for each in outputs]

CALLS = {
    "": lambda part: part.fpsin(number(25000)),
    ".q15": lambda part: part.fpsin15(number(25000)),
    ".wave": lambda part: part.Oscillator(1, 9, number(30000), 0, number(25000)).sample(),
    ".motor": lambda part: [part.svpwm(duty, number(25000), 999, 0) or duty for duty in [[0] * 3]],
    ".led": lambda part: (part.gamma(number(30000)), part.Beat(number(9)).value(number(0))),
    ".vector": lambda part: part.rsin(number(60000), number(25000)),
    ".pixels": painted,
    ".drive": driven,
}

def report(way, package, prepare=load):
    for name in CALLS:
        try:
            print("RESULT", way, name, CALLS[name](prepare(package + name)))
        except Exception as error:
            print("FAILED", way, name, repr(error))
            forget()  # or 1.19 would go on with half a module

def forget():
    for name in list(sys.modules):
        if "fpsin" in name:
            del sys.modules[name]
"""
ANYWHERE = """
report("within a package", "lib.fpsin")
forget()
sys.path.insert(0, "lib")
report("within a package and on the path", "lib.fpsin")
report("beside that copy", "fpsin")
forget()
report("afresh", "fpsin")
"""
ON_A_COMPUTER = """
import importlib, importlib.util, pickle, runpy, shutil, types
from unittest import mock

def reloaded(name):
    for _ in range(sys.getrecursionlimit()):
        importlib.reload(load(name))
    return load(name)

def patched(name):
    load(name)
    for _ in range(sys.getrecursionlimit() * ("." in name)):
        with mock.patch(name):
            pass
    return load(name)

def pickled(name):
    part = load(name)
    names = [x for x in dir(part) if x[0] != "_" and callable(getattr(part, x))]
    return mock.Mock(**{x: pickle.loads(pickle.dumps(getattr(part, x))) for x in names})

def run_by_name(name):
    if importlib.util.find_spec(name).submodule_search_locations:  # which runpy does not run
        return load(name)
    return types.SimpleNamespace(**runpy.run_module(name))

def run_by_its_spec(name):
    spec = importlib.util.find_spec(name)
    part = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(part)
    return part

for way in (run_by_name, run_by_its_spec):
    forget()
    report(way.__name__, "fpsin", way)
sys.setrecursionlimit(150)
report("reloaded", "fpsin", reloaded)
report("patched", "fpsin", patched)
sys.setrecursionlimit(1000)
forget()
sys.path.remove("lib")
report("pickled", "lib.fpsin", pickled)
forget()
shutil.copytree("lib/fpsin", "my_fpsin")
report("renamed", "my_fpsin")
spec = importlib.util.spec_from_file_location("that_fpsin", "lib/fpsin/__init__.py")
sys.modules[spec.name] = importlib.util.module_from_spec(spec)
report("by its path", spec.name, lambda x: spec.loader.exec_module(load(spec.name)) or load(x))
sys.path.insert(0, shutil.make_archive("zipped", "zip", "lib"))
report("zipped", "fpsin")
"""


def run(target, package, script, folder):
    """With the package in lib/ alone. The rig's own place for it is left empty."""
    (folder / "lib").mkdir(parents=True)
    shutil.move(install(package, folder) / "fpsin", folder / "lib")
    (folder / "fpsin").touch()
    output = targets.TARGETS[target].run(f"{HEAD}{script}print('ENDED')", folder)
    assert "ENDED" in output, output
    return set(re.findall("RESULT .*", output))


@pytest.mark.parametrize(
    ("target", "package"),
    [
        ("cpython", paths.SOURCE),
        *((each, paths.PACKAGE) for each in ("cpython", "unix-1.19", "unix", "lx106-no-emitter")),
    ],
)
def test_in_a_package_renamed_zipped_reloaded_or_patched(target, package, tmp_path):
    ways = ANYWHERE + ON_A_COMPUTER * (target == "cpython")
    with_numpy = "from numpy import uint16 as number" * (target == "cpython")
    now = run(target, package, with_numpy + ways, tmp_path / "now")
    if target == "cpython":
        assert len(now) == 12 * 8 and "RESULT reloaded .q15 -32659" in now
    for commit in builds.RELEASES:
        then = run(target, builds.release(commit) / "micropython/fpsin", ways, tmp_path / commit)
        assert len(then) > 15 and then - now == set(), commit
