"""The self-test notices what is wrong."""

import re
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import targets

import fpsin
from fpsin import drive, led, motor, pixels, q15, selftest, vector, wave
from fpsin.drive import _drive
from fpsin_tools import accuracy, parts

SELF_TEST = "import fpsin.selftest\nfpsin.selftest.run()"
SINES = [fpsin.fpsin(angle) for angle in range(32768)]


def wrong_once(kernel):
    return lambda angle: kernel(angle) + (angle % 32768 == 77)


def idle(*_):
    return 0


def forget_trials():
    for part in parts.NAMES:
        sys.modules.pop(f"fpsin.{part}._trial", None)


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
        (fpsin, "from_degrees", int, "degrees"),
        (fpsin, "from_radians", int, "radians"),
        (q15, "fpsin15", wrong_once(q15.fpsin15), "fpsin15"),
        (q15, "fpcos15", wrong_once(q15.fpcos15), "fpcos15"),
        *(
            (wave.Oscillator, name, idle, "wave")
            for name in ("fill", "mix", "fade", "tune", "scale", "sample")
        ),
        (motor, "svpwm", motor.spwm, "motor"),
        (motor, "microstep", None, r"motor \(python\) raised TypeError"),
        (led, "rainbow", idle, "led"),
        (led, "gamma", abs, "led"),
        (led.Beat, "tune", idle, "led"),
        (led.Beat, "scale", idle, "led"),
        *((pixels.Waves, name, idle, "pixels") for name in ("add", "set_palette", "paint")),
        *((_drive.Drive, name, idle, "drive") for name in ("speed", "move", "off")),
        (_drive, "pointer", lambda *_: idle, "drive"),
        *((_drive.Drive, name, idle, "drive") for name in ("angle", "busy", "stop", "velocity")),
        *((_drive.Drive, name, idle, "drive") for name in ("position", "set_position", "move_to")),
        *((_drive, f"{x}_scaler", lambda _: idle, "drive") for x in ("voltage", "amplitude")),
        *((kind, "level", idle, "drive") for kind in (drive.ThreePhase, drive.Stepper)),
        *((vector, name, idle, "vector") for name in vector.__all__),
    ],
)
def test_each_part_is_checked(module, name, broken, check, monkeypatch):
    monkeypatch.setattr(module, name, broken)
    if check not in ("fpcos, all", "fpsin15", "fpcos15"):  # spare the sweeps, which are slow here
        monkeypatch.setattr(selftest, "_kernels", idle)
    forget_trials()  # so that they import the broken one
    with pytest.raises(AssertionError, match=check):
        selftest.run()
    forget_trials()


def test_the_viper_sweep_notices_one_wrong_value(tmp_path):
    script = """
import fpsin, fpsin.selftest
right = fpsin.fpsin
fpsin.fpsin = lambda angle: right(angle) + (angle == 23456)
fpsin.selftest.run()
"""
    assert "AssertionError: fpsin, all 32768 angles" in targets.lx106(script, tmp_path)


@pytest.mark.parametrize("emitter", [True, False])  # the second has terse errors
@pytest.mark.parametrize("part", parts.NAMES)
def test_each_part_passes_alone_and_the_others_count_as_not_installed(part, emitter, tmp_path):
    targets.with_only(targets.named(part), tmp_path)
    output = targets.lx106(SELF_TEST, tmp_path, emitter)
    absent = set(re.findall(r"(\w+) is not installed", output))
    assert absent == set(parts.NAMES) - {"core", part, "q15" * (part != "core")}
    assert "self-test passed" in output


def test_a_part_that_lacks_a_file_fails_it(tmp_path):
    for name in ("motor/_plain.py", "motor/_viper.py"):
        (targets.prepared(tmp_path) / "fpsin" / name).unlink()
    output = targets.unix(SELF_TEST, tmp_path)
    assert "AssertionError: motor raised ImportError" in output


WITH_ANY_ERRORS = pytest.mark.parametrize("target", ["unix", "lx106-no-emitter", "cpython"])


@WITH_ANY_ERRORS
@pytest.mark.parametrize("name", ["drive/__init__.py", "q15.py", "led/_trial.py"])
def test_the_first_file_of_a_cut_copy_fails_it_and_names_the_part(name, target, tmp_path):
    (tmp_path / "empty").touch()
    targets.with_only(targets.named("core") | {name: tmp_path / "empty"}, tmp_path)
    output = targets.TARGETS[target].run(SELF_TEST, tmp_path)
    assert f"AssertionError: {re.split('[/.]', name)[0]} is not whole" in output


@WITH_ANY_ERRORS
def test_a_users_module_or_folder_is_not_taken_for_a_part(target, tmp_path):
    (tmp_path / "mine").write_text("from fpsin import *")
    mine = dict.fromkeys(("motor.py", "drive/homing.py", "q15/cal.py"), tmp_path / "mine")
    targets.with_only(targets.named("core") | mine, tmp_path)
    output = targets.TARGETS[target].run(SELF_TEST, tmp_path)
    assert output.count("is not installed") == 7 and "self-test passed" in output


def spoilt(folder, pattern, replacement):
    for file in targets.prepared(folder).glob("fpsin/**/*.py"):
        file.write_text(re.sub(pattern, replacement, file.read_text()))
    return folder


@pytest.mark.parametrize("target", ["unix-1.19", "esp32-1.19"])
def test_it_catches_the_indexed_load_of_1_19(target, tmp_path):
    spoilt(tmp_path, r"ptr32\((\d+) \+ int\(state\)\)\[0\](?! =)", r"state[\1 // 4]")
    output = targets.TARGETS[target].run(SELF_TEST, tmp_path)
    assert "AssertionError: wave (viper)" in output


def test_it_catches_a_constant_that_stays_a_long_int_before_1_24(tmp_path):
    for file in targets.prepared(tmp_path).glob("fpsin/*/_plain*.py"):
        file.write_text(file.read_text().replace("& 1073741823", "& (1 << 30) - 1"))
    output = targets.TARGETS["cortex-m0-1.22-plain"].run(SELF_TEST, tmp_path)
    assert re.search("AssertionError: .* meant for interrupts allocates", output)


def test_it_blames_the_call_that_gives_a_small_value_as_a_long_int(tmp_path):
    spoilt(tmp_path, r"@_small_ints\(.degrees.\)", "")
    output = targets.core("cortex-m0-1.22", SELF_TEST, tmp_path)
    assert "degrees and radians raised RuntimeError('a small result came as a long int" in output
