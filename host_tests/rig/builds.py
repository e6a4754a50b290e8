"""Firmware for the emulated targets, built on first use. `make targets` builds it ahead."""

import fcntl
import os
import shutil
import sysconfig
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fpsin_tools import paths
from fpsin_tools.emulated import debian, firmware, pico_build, speedup

PACKAGES = [
    *("gcc-riscv64-unknown-elf", "picolibc-riscv64-unknown-elf", "qemu-system-misc"),
    *("gcc-xtensa-lx106", "picolibc-xtensa-lx106-elf", "qemu-user", "qemu-system-arm", "git"),
]
XTENSA = {  # the options of rig/xtensa/Makefile
    "lx106": (),
    "lx106-no-emitter": ("EMITTER=0",),
    "lx106-no-memoryview": ("MEMORYVIEW=0",),
    "esp32": ("WINDOWED=1",),
    "esp32-old-ints": ("WINDOWED=1", "OLD_INTS=1"),
}


@contextmanager
def alone():
    """Keep pytest's workers from building at the same time."""
    paths.cache().mkdir(parents=True, exist_ok=True)
    with (paths.cache() / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@cache
def pico():
    with alone():
        return firmware.obtain(os.environ.get("FPSIN_FIRMWARE")).resolve()


@cache
def source():
    with alone():
        return debian.micropython_source()


def _make(title, port, folder, *options):
    with alone():
        debian.install(pico_build.PACKAGES + PACKAGES)
        debian.step(title, ["make", debian.JOBS, f"BUILD={folder}", *options], port)
    return port / folder / "firmware.elf"


def _qemu(board, *options):
    port = source() / "ports/qemu"
    if (port / f"build-{board}/firmware.elf").exists():
        return port / f"build-{board}/firmware.elf"
    options += (f"BOARD={board}", "FROZEN_MANIFEST=", "MICROPY_HEAP_SIZE=1048576", "COPT=-O0")
    return _make(f"compiling MicroPython for {board}", port, f"build-{board}", *options)


@cache
def rv32():
    # GCC 12 finds its 32-bit libraries only with this architecture and ISA version.
    isa = ["RV32_ARCH=rv32imac", "CFLAGS_EXTRA=-misa-spec=2.2"]
    return _qemu("VIRT_RV32", *isa, "AS=riscv64-unknown-elf-as -misa-spec=2.2")


@cache
def cortex_m3():
    return _qemu("MPS2_AN385")


@cache
def xtensa(variant="lx106"):
    port = source() / "ports/xtensa"
    with alone():
        shutil.copytree(Path(__file__).with_name("xtensa"), port, dirs_exist_ok=True)
    return _make(f"compiling MicroPython for {variant}", port, f"build-{variant}", *XTENSA[variant])


@cache
def conda(release):
    """The Unix port of this release, from conda-forge."""
    folder = paths.cache() / f"unix-{release}"
    with alone():
        if not (folder / "bin/micropython").exists():
            command = ["micromamba", "create", "-y", "-p", folder, "-c", "conda-forge"]
            command += ["--override-channels", f"micropython={release}"]
            debian.step(f"fetching the Unix port {release}", command, paths.cache())
    return folder / "bin/micropython"


@cache
def unix():
    """The recent Unix port that pip installed or, where it has none to offer, Debian's."""
    if installed := shutil.which("micropython", path=sysconfig.get_path("scripts")):
        return installed
    without = ("PY_BTREE", "PY_FFI", "PY_SSL", "SSL_MBEDTLS", "PY_HASHLIB_SHA1")
    options = ["PROG=firmware.elf", "FROZEN_MANIFEST=", *(f"MICROPY_{x}=0" for x in without)]
    return _make("compiling the Unix port", source() / "ports/unix", "build-unix", *options)


def mpy_cross(package="mpy-cross"):
    """The compiler in a pip package, which starts a hundred times sooner than its launcher."""
    return str(Path(find_spec(package.replace("-", "_")).origin).with_name("mpy-cross"))


if __name__ == "__main__":
    debian.install(pico_build.PACKAGES + PACKAGES)
    pico(), rv32(), cortex_m3(), speedup.folder()
    list(map(xtensa, XTENSA)), conda("1.19.1"), conda("1.29.0")
