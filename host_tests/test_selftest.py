"""The self-test notices what is wrong."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import targets

import fpsin
from fpsin import led, motor, q15, selftest, vector, wave
from fpsin_tools import accuracy, parts

SINES = [fpsin.fpsin(angle) for angle in range(32768)]


def wrong_once(kernel):
    return lambda angle: kernel(angle) + (angle % 32768 == 77)


def idle(*_):
    return 0


def test_it_reports_the_true_worst_errors(capsys):
    selftest.run()
    worst = [f"{accuracy.measure(*kernel).worst:.2f}" for kernel in accuracy.KERNELS.values()]
    assert re.findall(r"worst error (\S+) counts, \d+ ns a call", capsys.readouterr().out) == worst


@settings(max_examples=40)
@given(st.integers(0, 32767), st.sampled_from([1, -1, 4096, 2**22, 2**32]))
def test_one_wrong_value_at_any_angle_fails_it(angle, error):
    values = SINES.copy()
    values[angle] += error
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fpsin, "fpsin", lambda angle: values[angle % 32768])
        with pytest.raises(AssertionError, match="fpsin, all 32768 angles"):
            selftest.run()


@pytest.mark.parametrize(
    ("module", "name", "broken", "check"),
    [
        (fpsin, "fpcos", wrong_once(fpsin.fpcos), "fpcos, all"),
        (fpsin, "to_degrees", abs, "degrees"),
        (q15, "fpsin15", wrong_once(q15.fpsin15), "fpsin15"),
        (q15, "fpcos15", wrong_once(q15.fpcos15), "fpcos15"),
        *((wave.Oscillator, name, idle, "wave") for name in ("fill", "mix", "fade", "tune")),
        (motor, "svpwm", motor.spwm, "motor"),
        (motor, "microstep", None, "motor raised TypeError"),
        (led, "rainbow", idle, "led"),
        (led, "gamma", abs, "led"),
        (led.Beat, "tune", idle, "led"),
        *((vector, name, idle, "vector") for name in vector.__all__),
    ],
)
def test_each_part_is_checked(module, name, broken, check, monkeypatch):
    monkeypatch.setattr(module, name, broken)
    with pytest.raises(AssertionError, match=check):
        selftest.run()


def test_the_viper_sweep_notices_one_wrong_value(tmp_path):
    script = """
import fpsin, fpsin.selftest
right = fpsin.fpsin
fpsin.fpsin = lambda angle: right(angle) + (angle == 23456)
fpsin.selftest.run()
"""
    assert "AssertionError: fpsin, all 32768 angles" in targets.lx106(script, tmp_path)


@pytest.mark.parametrize("emitter", [True, False])  # the second has terse errors
@pytest.mark.parametrize("part", parts.MODULES)
def test_each_part_passes_alone_and_the_others_count_as_not_installed(part, emitter, tmp_path):
    wanted = {file.name for file in parts.files(part)}
    for file in (targets.prepared(tmp_path) / "fpsin").glob("*.py"):
        if file.name not in wanted:
            file.unlink()
    output = targets.lx106("import fpsin.selftest\nfpsin.selftest.run()", tmp_path, emitter)
    absent = set(re.findall(r"(\w+) is not installed", output))
    assert absent == set(parts.MODULES) - {"core", part, "q15" * (part != "core")}
    assert "self-test passed" in output


def test_a_part_that_lacks_a_file_fails_it(tmp_path):
    (targets.prepared(tmp_path) / "fpsin/_duty.py").unlink()
    output = targets.unix("import fpsin.selftest\nfpsin.selftest.run()", tmp_path)
    assert "AssertionError: motor raised ImportError" in output
