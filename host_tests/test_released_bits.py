"""As device_tests/test_released.py, a thousand times over, where time allows it."""

import ast

import pytest
from rig.targets import TARGETS

FIRST_RELEASE = "[340648, 448751, 2644462, 2750515, 2732090]\n"  # do not update


@pytest.mark.parametrize("target", ["cpython", "unix"])
def test_the_bits_of_the_first_release(target, tmp_path):
    script = "from calls import *\nprint(digests(FIRST_RELEASE, 30000))"
    assert TARGETS[target].run(script, tmp_path) == FIRST_RELEASE


@pytest.mark.parametrize(("target", "rounds"), [("unix", 5000), ("esp32", 1000)])
def test_the_generated_viper_gives_what_the_hand_written_text_does(target, rounds, tmp_path):
    script = f"from calls import *\nprint(digests(FIRST_RELEASE + LATER, {rounds}))"
    found = TARGETS[target].run(script, tmp_path)
    assert len(ast.literal_eval(found)) == 8
    assert TARGETS["cpython"].run(script, tmp_path) == found
