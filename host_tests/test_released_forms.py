"""What a release took in place of a plain int, list or strip, this one takes too."""

import inspect
import re
import shutil
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import calls
import pytest
from rig import builds
from rig.public import intercept
from rig.released import CORE, PARTS, install
from rig.targets import TARGETS

from fpsin import _marks
from fpsin_tools import paths

DISGUISES = Path(__file__).with_name("rig") / "disguises.py"


@cache
def results(target, package, skipped=()):
    """Also returns the calls that the package lacks."""
    script = f"import disguises\ndisguises.run({CORE + PARTS.lstrip()!r}, {skipped})"
    with TemporaryDirectory() as folder:
        shutil.copy(DISGUISES, folder)
        output = TARGETS[target].run(script, install(package, Path(folder)))
    assert "ENDED" in output, output[-2000:]
    absent = tuple(map(int, re.findall(r"ABSENT (\d+)", output)))
    return dict(re.findall("RESULT (.*?) = (.*)", output)), absent


@pytest.mark.parametrize("commit", builds.RELEASES)
@pytest.mark.parametrize(
    ("target", "package"),
    [
        ("cpython", paths.SOURCE),
        *((x, paths.PACKAGE) for x in ("cpython", "unix", "cortex-m0-1.19", "lx106-no-emitter")),
    ],
)
def test_subclasses_objects_that_forward_and_callbacks_that_raise(commit, target, package):
    then, absent = results(target, builds.release(commit) / "micropython/fpsin")
    now, _ = results(target, package, absent)
    assert len(then) > 100 and [call for call in then if now.get(call) != then[call]] == []


def test_each_public_parameter_is_converted_if_and_only_if_it_takes_a_number():
    parameters = []
    intercept(lambda _, call: parameters.append(inspect.signature(call)) or call, lambda *_: None)
    for kind in (calls.Oscillator, calls.Beat, calls.Waves, calls.Stepper, calls.ThreePhase):
        methods = (x for name, x in inspect.getmembers(kind, inspect.isfunction) if name[0] != "_")
        parameters += map(inspect.signature, (kind.__init__, *methods))
    found = {each for signature in parameters for each in signature.parameters.values()}
    numbers = {x.name for x in found if re.match(r"(<class ')?(int|float|bool)", str(x.annotation))}
    assert {each.name for each in found} - numbers == set(_marks._OBJECTS)
    assert not numbers & set(_marks._OBJECTS)
