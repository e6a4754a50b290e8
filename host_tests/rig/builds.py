"""Firmware for the emulated targets, built on first use. `make targets` builds it ahead."""

import fcntl
import os
import shutil
import sysconfig
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from fpsin_tools import paths
from fpsin_tools.emulated import debian, firmware, pico_build, speedup

PACKAGES = [
    *("gcc-riscv64-unknown-elf", "picolibc-riscv64-unknown-elf", "qemu-system-misc"),
    *("gcc-xtensa-lx106", "picolibc-xtensa-lx106-elf", "qemu-user", "git"),
]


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
        debian.install(PACKAGES)
        debian.step(title, ["make", debian.JOBS, f"BUILD={folder}", *options], port)
    return port / folder / "firmware.elf"


@cache
def rv32():
    port = source() / "ports/qemu"
    if (port / "build-rv32/firmware.elf").exists():
        return port / "build-rv32/firmware.elf"
    # GCC 12 finds its 32-bit libraries only with this architecture and ISA version.
    isa = ["RV32_ARCH=rv32imac", "CFLAGS_EXTRA=-misa-spec=2.2"]
    isa += ["AS=riscv64-unknown-elf-as -misa-spec=2.2"]
    board = ["BOARD=VIRT_RV32", "FROZEN_MANIFEST=", "MICROPY_HEAP_SIZE=524288", "COPT=-O0"]
    return _make("compiling MicroPython for RV32", port, "build-rv32", *board, *isa)


@cache
def lx106(emitter=True):
    port = source() / "ports/lx106"
    with alone():
        shutil.copytree(Path(__file__).with_name("lx106"), port, dirs_exist_ok=True)
    title = "compiling MicroPython for the lx106" + ("" if emitter else ", without an emitter")
    return _make(title, port, f"build-{emitter:d}", f"EMITTER={emitter:d}")


@cache
def unix():
    """The recent Unix port that pip installed or, where it has none to offer, Debian's."""
    if installed := shutil.which("micropython", path=sysconfig.get_path("scripts")):
        return installed
    without = ("PY_BTREE", "PY_FFI", "PY_SSL", "SSL_MBEDTLS", "PY_HASHLIB_SHA1")
    options = ["PROG=firmware.elf", "FROZEN_MANIFEST=", *(f"MICROPY_{x}=0" for x in without)]
    return _make("compiling the Unix port", source() / "ports/unix", "build-unix", *options)


if __name__ == "__main__":
    debian.install(pico_build.PACKAGES + PACKAGES)
    pico(), rv32(), lx106(), lx106(False), speedup.folder()
