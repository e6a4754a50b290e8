"""The interpreters that run the device tests. To add one, add a line to TARGETS."""

import os
import platform
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from fpsin_tools import paths, ports, precompile
from fpsin_tools.board import Board
from fpsin_tools.deploy import deploy
from rig import builds, flash
from rig.command import emulator

DEVICE_TESTS = paths.ROOT / "device_tests"
PATIENCE = 300  # seconds
# The RV32 machine has no flash, and too little else for `mpremote mount`.
RAM_DISK = """
import io, vfs
class Disk:
    files = {files!r}
    def mount(self, *_): pass
    def chdir(self, path): pass
    def open(self, path, mode): return io.BytesIO(self.files["/" + path.lstrip("/")])
    def stat(self, path):
        path = "/" + path.lstrip("/")
        if path != "/fpsin" and path not in self.files: raise OSError(2)
        return (0x4000 if path == "/fpsin" else 0x8000,) + (0,) * 9
vfs.mount(Disk(), "/")
"""


def prepared(folder):
    """The folder with a copy of the package, which a test may then spoil."""
    if not (folder / "fpsin").exists():
        shutil.copytree(paths.PACKAGE, folder / "fpsin", ignore=shutil.ignore_patterns("*.pyc"))
        shutil.copytree(DEVICE_TESTS, folder, dirs_exist_ok=True)
    return folder


def _program(command, script, folder):
    (prepared(folder) / "script.py").write_text(script)
    result = subprocess.run(
        [*map(str, command), "script.py"],
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=PATIENCE,
    )
    return result.stdout


def cpython(script, folder):
    return _program([sys.executable], script, folder)


def unix(script, folder):
    return _program([builds.unix()], script, folder)


def lx106(script, folder, emitter=True, heap=200_000, native=60_000):
    qemu = ["qemu-xtensa", "-cpu", "lx106", builds.lx106(emitter), heap, native]
    return _program(qemu, script, folder)


def _mpremote(port, script, *first):
    board = Board(port, timeout=PATIENCE)
    board.connect()
    return board.run("pass", script, first=first)


def rv32(script, folder):
    image = builds.rv32()
    command = ["setpriv", "--pdeathsig", "KILL", "qemu-system-riscv32", "-machine", "virt"]
    command += ["-bios", "none", "-nographic", "-monitor", "null", "-semihosting"]
    command += ["-serial", "pty", "-kernel", image]
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True
    ) as qemu:
        try:
            port = re.search(r"/dev/pts/\d+", qemu.stdout.readline())[0]
            files = {
                f"/{file.relative_to(folder)}": file.read_bytes()
                for file in prepared(folder).rglob("*.py")
            }
            with open(port, "rb", buffering=0):  # QEMU takes a second to notice each new client
                return _mpremote(port, RAM_DISK.format(files=files) + script)
        finally:
            qemu.kill()


def pico(script, folder):
    # The firmware compiles the package itself. To spare the emulator, not the tests as well.
    compiler = precompile.find("6.3")
    for test in DEVICE_TESTS.glob("*.py"):
        precompile.compile_module(compiler, test, "", folder)
    with emulator(folder, flash.sources()) as board:
        return _mpremote(board.port, script, "mount", str(folder))


def attached(script, folder):
    port = ports.resolve(os.environ["FPSIN_PORT"])
    board = Board(port, timeout=PATIENCE)
    board.connect()
    deploy(board)
    return _mpremote(port, script, "mount", str(DEVICE_TESTS))


@dataclass(frozen=True)
class Target:
    run: Callable  # (script, scratch folder) -> what it printed
    loop: str | None  # the oscillator's loop, as the self-test names it
    lacks: tuple[str, ...] = ()  # files of device tests that do not apply


NO_IRQ = ("test_interrupt",)
BARE = (*NO_IRQ, "test_floats")
TARGETS = {
    "pico": Target(pico, "thumb"),
    "rv32": Target(rv32, "viper", NO_IRQ),
    "lx106": Target(lx106, "viper", BARE),
    "lx106-500-bytes": Target(partial(lx106, native=500), "python", BARE),
    "lx106-no-emitter": Target(partial(lx106, emitter=False), "python", BARE),
    "unix": Target(unix, "viper" if platform.machine() == "x86_64" else "python", NO_IRQ),
    "cpython": Target(cpython, "python", NO_IRQ),
}
if os.environ.get("FPSIN_PORT", "") not in ("", "emulator"):
    TARGETS["board"] = Target(attached, None)
    del TARGETS["pico"]
