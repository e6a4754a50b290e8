"""The self-test notices what is wrong."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import targets

import fpsin
from fpsin import motor, q15, selftest, wave
from fpsin_tools import accuracy

SINES = [fpsin.fpsin(angle) for angle in range(32768)]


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
        patch.setattr(fpsin, "fpsin", values.__getitem__)
        with pytest.raises(AssertionError, match="fpsin, all 32768 angles"):
            selftest.run()


@pytest.mark.parametrize(
    ("module", "name", "broken", "check"),
    [
        (fpsin, "fpcos", fpsin.fpsin, "fpcos"),
        (q15, "fpsin15", lambda angle, f=q15.fpsin15: f(angle) + (angle == 77), "fpsin15"),
        (wave, "_fill", lambda *_: None, "wave"),
        (motor, "svpwm", motor.spwm, "motor"),
        (motor, "microstep", None, "motor raised TypeError"),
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
