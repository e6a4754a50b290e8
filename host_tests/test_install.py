"""Every usual way to install."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig

import pytest
from rig import builds, flash
from rig.command import emulator

from fpsin_tools import cli, paths
from fpsin_tools.board import Board
from fpsin_tools.emulated import pico_build, process

CORE = ("__init__", "_backend", "_sin_viper", "_cos_viper", "_sin_plain")
IMPORT = "from fpsin import *; print(BACKEND, fpsin(1024))"


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def mpremote(board, *arguments):
    return run(sys.executable, "-m", "mpremote", "connect", board.port, *arguments, cwd=paths.ROOT)


@pytest.fixture
def core(tmp_path):
    """The package's folder less the helpers, where sending them too would prove nothing more."""
    (tmp_path / "fpsin").mkdir()
    for name in (*(f"{module}.py" for module in CORE), "py.typed"):
        shutil.copy(paths.PACKAGE / name, tmp_path / "fpsin")
    return tmp_path / "fpsin"


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A git repository with the checkout's present files."""
    folder = tmp_path_factory.mktemp("repository")
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(paths.ROOT / name, folder)
    for name in ("micropython", "tools"):
        shutil.copytree(paths.ROOT / name, folder / name)
    identity = ["-c", "user.name=test", "-c", "user.email=test@localhost"]
    for command in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "Copy"]):
        run("git", *command, cwd=folder)
    return folder


def environment(folder, requirement):
    """A new virtual environment with this installed. Returns its folder of commands."""
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    pip = [sys.executable, "-m", "pip", "--python", folder / "bin/python"]
    run(*pip, "install", "--no-compile", requirement)
    output = run(folder / "bin/python", "-c", IMPORT, cwd=folder)
    assert output == "python 799\n"
    return folder / "bin"


@pytest.mark.xdist_group("wheel")
def test_a_wheel_deploys_and_self_tests_outside_the_checkout(repository, tmp_path):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", repository, cwd=tmp_path)
    (wheel,) = tmp_path.glob("fpsin-*.whl")
    commands = environment(tmp_path / "venv", f"{wheel}[emulator]")
    arguments = ["run", "--port", "emulator", "--firmware", builds.pico()]
    env = os.environ | {"FPSIN_CACHE": str(paths.cache())}  # for the faster emulator in it
    output = run(commands / "fpsin", *arguments, cwd=tmp_path, env=env)
    for line in ("back end: viper", "wave (thumb) ok", "self-test passed on the emulated Pico"):
        assert line in output
    assert "NOT CHECKED" not in output


def test_a_git_url_gives_the_command_and_types(repository, tmp_path):
    commands = environment(tmp_path / "venv", f"git+{repository.as_uri()}")
    assert "selftest" in run(commands / "fpsin", "--help")
    lacking = subprocess.run([commands / "fpsin", "run", "--port", "emulator"], capture_output=True)
    assert lacking.returncode == 1 and b"`emulator` extra" in lacking.stderr
    (tmp_path / "user.py").write_text(
        "import fpsin, fpsin.motor\nreveal_type(fpsin.fpsin)\nreveal_type(fpsin.motor.microstep)"
    )
    mypy = [sys.executable, "-m", "mypy", "--python-executable", commands / "python", "user.py"]
    output = run(*mypy, cwd=tmp_path)
    assert "def (angle: int) -> int" in output and "amplitude: int" in output


def test_precompiled_with_ampy(core, tmp_path, monkeypatch):
    expected = {name: flash.precompiled()[name] for name in (f"/lib/fpsin/{m}.mpy" for m in CORE)}
    monkeypatch.setattr(paths, "PACKAGE", core)
    with emulator(tmp_path, {"/lib/fpsin/__init__.py": "would shadow the .mpy"}) as board:
        options = ["--port", board.port, "--tool", "ampy", "--mpy", "--timeout", "200"]
        assert cli.main(["deploy", *options]) == 0
        assert flash.files(board) == expected
        assert "viper 799" in mpremote(board, "exec", IMPORT)


def test_the_self_test_through_ampy_on_precompiled_files(tmp_path, capsys):
    with emulator(tmp_path, flash.precompiled()) as board:
        assert (
            cli.main(["selftest", "--port", board.port, "--tool", "ampy", "--timeout", "200"]) == 0
        )
    output = capsys.readouterr().out
    assert "back end: viper" in output and "wave (thumb) ok" in output


def test_package_json_lists_every_file():
    package = json.loads((paths.ROOT / "package.json").read_text())
    listed = {f"/lib/{to}": (paths.ROOT / source).read_bytes() for to, source in package["urls"]}
    assert listed == flash.sources()
    assert f'version = "{package["version"]}"' in (paths.ROOT / "pyproject.toml").read_text()


@pytest.mark.xdist_group("mip")
def test_mip(tmp_path):
    with emulator(tmp_path, {}) as board:
        output = mpremote(board, "mip", "install", "./package.json", "+", "exec", IMPORT)
        assert flash.files(board) == flash.sources()
    assert "viper 799" in output


def test_copying_the_folder_by_hand(core, tmp_path):
    with emulator(tmp_path, {}) as board:
        assert "viper 799" in mpremote(board, "cp", "-r", core, ":", "+", "exec", IMPORT)


@pytest.mark.xdist_group("frozen")
def test_freezing(tmp_path):
    with builds.alone():
        image = shutil.copy(pico_build.build(paths.ROOT / "micropython/manifest.py"), tmp_path)
    with process.running(image) as board:
        output = Board(board.port, timeout=200).run("import fpsin.selftest; fpsin.selftest.run()")
        assert flash.files(board) == {"/": None}
    assert "back end: viper" in output and "wave (thumb) ok" in output


@pytest.mark.parametrize(
    ("flags", "compiled", "as_source"),
    [
        ("-march=xtensawin", "_sin_viper", "_wave_thumb"),
        ("-march=armv6m", "_wave_thumb", "_sin_viper"),
        ("", "_sin_plain", "_sin_viper"),
    ],
)
def test_the_manifest_suits_other_architectures(flags, compiled, as_source, tmp_path):
    tree = builds.source()
    (tmp_path / "genhdr").mkdir()
    (tmp_path / "genhdr/qstrdefs.preprocessed.h").write_text(
        "QCFG(BYTES_IN_LEN, (1))\nQCFG(BYTES_IN_HASH, (1))\n"
    )
    command = [sys.executable, tree / "tools/makemanifest.py", "-o", tmp_path / "frozen.c"]
    command += ["-b", tmp_path, f"--mpy-cross-flags={flags}", "-v", f"MPY_DIR={tree}"]
    command += ["-v", f"PORT_DIR={tmp_path}", "-v", "MPY_LIB_DIR="]
    command += [paths.ROOT / "micropython/manifest.py"]
    compiler = f"{sysconfig.get_path('scripts')}/mpy-cross"
    run(*command, env=os.environ | {"MICROPY_MPYCROSS": compiler})
    frozen = {file.stem: file.read_bytes() for file in tmp_path.glob("frozen_mpy/fpsin/*.mpy")}
    assert set(frozen) == {file.stem for file in paths.PACKAGE.glob("*.py")}
    assert b"const(" in frozen[as_source] and b"const(" not in frozen[compiled]
