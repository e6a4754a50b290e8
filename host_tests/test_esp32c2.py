"""The ESP32-C2 is reported to crash on running native code. Its stand-in does."""

from functools import partial

import pytest
from rig import targets

CHIPS = pytest.mark.parametrize("chip", ["esp32c2", "esp32-c2"])
CORE = """
from fpsin import *
from support import locked
functions = fpsin, fpcos, from_degrees, from_radians, to_degrees
print(BACKEND, [f(a) for f in functions for a in range(-99, TURN, 97)])
print(locked(lambda: fpsin(8000) + fpcos(9) + to_degrees(angle=77)))
"""


@CHIPS
def test_the_stand_in_compiles_native_code_and_dies_of_running_it(chip, tmp_path):
    script = "@micropython.viper\ndef f(): pass\nprint('compiled')\nf()\nprint('ran')"
    output = targets.core(chip, "import micropython\n" + script, tmp_path)
    assert "compiled" in output and "ran\n" not in output


@pytest.mark.parametrize(("chip", "precompiled"), [("esp32c2", False), ("esp32-c2", True)])
def test_the_package_runs_as_plain_python(chip, precompiled, tmp_path):
    run = partial(targets.core, chip)
    if precompiled:
        run = partial(targets.from_mpy, run, "xtensawin")
    output = run("import fpsin.selftest\nfpsin.selftest.run()", tmp_path)
    assert "self-test passed" in output and "drive (python) ok" in output
    assert "viper" not in output and "short of RAM" not in output


@CHIPS
def test_the_one_file_does_too(chip, tmp_path):
    expected = targets.esp32(CORE, tmp_path)
    targets.with_only(targets.ONE_FILE, tmp_path)
    assert expected.startswith("viper [")
    assert targets.core(chip, CORE, tmp_path) == expected.replace("viper", "python")
