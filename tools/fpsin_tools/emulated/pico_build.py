"""Build RPI_PICO firmware from Debian's source packages."""

import re
import sys
from pathlib import Path

from fpsin_tools import precompile, say
from fpsin_tools.emulated.debian import JOBS, install, micropython_source, step

PACKAGES = [
    "build-essential",
    "cmake",
    "gcc-arm-none-eabi",
    "libnewlib-arm-none-eabi",
    "libstdc++-arm-none-eabi-newlib",
    "python3-dev",  # for speedup.py
]
# Debian's tree has no mbedtls. These take out what needs it: (file, pattern, replacement).
EDITS = [
    ("CMakeLists.txt", r"(MICROPY_SSL_MBEDTLS) ON", r"\1 OFF"),
    ("CMakeLists.txt", r".*(mbedtls_port\.c|micropy_lib_mbedtls).*\n", ""),
    ("mpconfigport.h", r"(MICROPY_(SSL_MBEDTLS|PY_HASHLIB_SHA1|PY_CRYPTOLIB) +)\(1\)", r"\1(0)"),
]


def build(frozen: Path | None = None) -> Path:
    """Build the image, with one more manifest if given, and return where the build left it."""
    say("Building MicroPython for the Pico from Debian's sources (once, a few minutes)")
    install(PACKAGES)
    tree = micropython_source()
    port = tree / "ports/rp2"
    for name, pattern, replacement in EDITS:
        text = (port / name).read_text()
        if re.search(pattern, text):
            (port / name).write_text(re.sub(pattern, replacement, text))
    # Nor has it micropython-lib, so only the port's own modules are frozen.
    manifest = port / "fpsin_manifest.py"
    extra = f"include({str(frozen)!r})\n" if frozen else ""
    manifest.write_text(f'freeze("$(PORT_DIR)/modules")\n{extra}')
    compiler = precompile.find("6.3")  # the .mpy version of this MicroPython
    if not compiler:
        step("compiling mpy-cross", ["make", JOBS, "COPT=-O0"], tree / "mpy-cross")
        compiler = str(tree / "mpy-cross/build/mpy-cross")
    options = ["-DMICROPY_BOARD=RPI_PICO", "-DPICO_NO_PICOTOOL=1"]
    options += [f"-DMICROPY_FROZEN_MANIFEST={manifest}", f"-DPython3_EXECUTABLE={sys.executable}"]
    step(
        "configuring",
        ["cmake", "-S", ".", "-B", "build", *options],
        port,
        MICROPY_MPYCROSS=compiler,
    )
    step("compiling the firmware", ["make", JOBS], port / "build", MICROPY_MPYCROSS=compiler)
    convert: list[str | Path] = [sys.executable, tree / "tools/uf2conv.py", "firmware.bin"]
    convert += ["--convert", "--family=RP2040", "--base=0x10000000", "--output=firmware.uf2"]
    step("writing the UF2", convert, port / "build")
    return port / "build/firmware.uf2"
