"""Runs device_tests/ on every target, in one go on each, and reports each test singly."""

import ast
import re
import tempfile
from functools import cache
from pathlib import Path

import pytest
from rig.builds import WANTED, Missing
from rig.targets import DEVICE_TESTS, TARGETS

CHOSEN = ["cpython", "source"] if WANTED == "none" else list(TARGETS)


@cache
def applicable(target):
    return [
        (file.stem, node.name)
        for file in sorted(DEVICE_TESTS.glob("test_*.py"))
        if file.stem not in TARGETS[target].lacks
        for node in ast.parse(file.read_text()).body
        if isinstance(node, ast.FunctionDef) and node.name.startswith("test_")
    ]


def results(target):
    found = run_once(target)
    if isinstance(found, Missing):
        raise Missing(*found.args)
    return found


@cache
def run_once(target):
    script = f"import support\nsupport.run({applicable(target)!r})"
    script += "\nimport fpsin.selftest\nfpsin.selftest.run()"
    try:
        with tempfile.TemporaryDirectory() as folder:
            output = TARGETS[target].run(script, Path(folder))
    except Missing as missing:
        return missing
    except Exception as error:  # once, not again for each of the target's tests
        output = repr(error)
    found = re.findall(r"(.*?)^RESULT (\w+) (\w+) (\w+)([^\n]*)", output, re.DOTALL | re.MULTILINE)
    return {(file, name): (end, said + why) for said, file, name, end, why in found}, output


@pytest.mark.parametrize(
    ("target", "file", "name"),
    [
        pytest.param(target, *test, marks=pytest.mark.xdist_group(target))
        for target in CHOSEN
        for test in applicable(target)
    ],
)
def test_device(target, file, name):
    outcomes, output = results(target)
    outcome, said = outcomes.get((file, name), ("never reached", output[-1500:]))
    if outcome == "skipped" and target == "board":
        pytest.skip(said.strip())
    if outcome != "passed":
        pytest.fail(f"{outcome}: {said}", pytrace=False)


@pytest.mark.parametrize(
    "target", [pytest.param(t, marks=pytest.mark.xdist_group(t)) for t in CHOSEN]
)
def test_selftest(target):
    output = results(target)[1]
    assert "self-test passed" in output
    if loop := TARGETS[target].loop:
        assert f"wave ({loop}) ok" in output
        assert "NOT CHECKED" not in output
        for part in ("q15", "motor", "led", "vector", "pixels", "drive"):
            assert f"{part} ({'python' if loop == 'python' else 'viper'}) ok" in output
        assert "short of RAM" not in output or target.endswith("-plain")
        native = loop != "python" or target.startswith("lx106-500-bytes")
        assert f"back end: {'viper' if native else 'python'}" in output
