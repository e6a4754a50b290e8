"""Count the instructions of viper's code on the ESP chips' processors: `make instructions`."""

import os
import re
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from rig import builds, targets
from rig.command import run

RIG = Path(__file__).parent
SETUP = """
import micropython
from array import array
from fpsin import fpsin
from fpsin.motor import svpwm
from fpsin.vector import fpatan2
from fpsin.wave import Oscillator
@micropython.viper
def empty(a: int) -> int:
    return a
duty, tone = [0] * 3, Oscillator(997, 44100, 20000, 1000)
"""
CALLS = "for a in range(0, {} * 257, 257): "
SAMPLES = "tone.%s(array('h', bytes(2 * {})))"
JOBS = {
    "an empty viper call": CALLS + "empty(a)",
    "fpsin": CALLS + "fpsin(a)",
    "svpwm into a list": CALLS + "svpwm(duty, a, 3000, 500)",
    "fpatan2": CALLS + "fpatan2(a >> 1, -12345)",
    "a sample of fill": SAMPLES % "fill",
    "a sample of mix": SAMPLES % "mix",
}
FEW, MANY = 128, 256
C_TOOLS = {  # Debian has no compiler for the ESP32's own calling convention
    "rv32": ("riscv64-unknown-elf-gcc -march=rv32imc -mabi=ilp32 -mno-relax", "qemu-riscv32"),
    "lx106": ("xtensa-lx106-elf-gcc -Ttext=0x400000", "qemu-xtensa -cpu lx106"),
}


def counted(folder, lowest, start):
    """The instructions at `lowest` and above that run in start(QEMU's options)."""
    major = int(re.search(r"version (\d+)", run("qemu-xtensa", "--version"))[1])
    plugin, counter = folder / "count.so", folder / "count"
    run(
        "cc",
        "-shared",
        "-fPIC",
        f"-DVERSION={1 if major < 9 else 2}",
        RIG / "count.c",
        "-o",
        plugin,
    )
    counter.write_bytes(bytes(8))
    os.environ.update(COUNT_FILE=str(counter), COUNT_FROM=str(lowest))
    output = start(f"-plugin {plugin}")
    assert not output.strip(), output
    return int.from_bytes(counter.read_bytes(), "little")


def in_viper(target, job, size, folder):
    image = builds.rv32() if target == "rv32" else builds.core(target)
    runner = targets.rv32 if target == "rv32" else partial(targets.core, target)
    # Generated code lies in the firmware's variables, which follow all of its own code.
    lowest = min(int(at, 16) for at in re.findall(r"(\w+) [bB] ", run("nm", image)))
    script = SETUP + JOBS[job].format(size)
    return counted(folder, lowest, lambda options: runner(script, folder, options=options))


def in_c(target, job, size, folder):
    compiler, qemu = C_TOOLS[target]
    settings = f"-O2 -nostdlib -ffreestanding -DSAMPLES={size} -DMIXING={'mix' in job:d}"
    run(*f"{compiler} {settings}".split(), RIG / "baseline.c", "-o", folder / "baseline")
    return counted(
        folder, 0, lambda options: run(*f"{qemu} {options}".split(), folder / "baseline")
    )


def each(count, target, job):
    """The instructions for one call or sample: a long run less a short one."""
    if count is in_c and target not in C_TOOLS:
        return "-"
    with tempfile.TemporaryDirectory() as folder:
        few, many = (count(target, job, size, Path(folder)) for size in (FEW, MANY))
    return round((many - few) / (MANY - FEW))


def main():
    names = ("rv32", "lx106", "esp32")
    builds.rv32(), builds.core("lx106"), builds.core("esp32")
    row = "{:<34}{:>8}{:>8}{:>8}".format
    print(row("Emulated instructions", *names))
    with ProcessPoolExecutor() as pool:
        for job in JOBS:
            print(row(job, *pool.map(partial(each, in_viper, job=job), names)))
            if "sample" in job:
                print(row("  the same in C, gcc -O2", *(each(in_c, name, job) for name in names)))


if __name__ == "__main__":
    main()
