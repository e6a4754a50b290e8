"""Make the emulator some four times faster, where a C compiler allows.

rp2040py's wheels are built for every Python at once, which makes each call inside them slow.
They include their C source, so a copy in the cache can be compiled for this Python alone.
Emulated cycles are the same either way.
"""

import shutil
import subprocess
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib.metadata import distribution
from pathlib import Path

from fpsin_tools import say
from fpsin_tools.paths import cache


def _compile(source: Path) -> bool:
    output = source.with_suffix(sysconfig.get_config_var("EXT_SUFFIX"))
    level = "-O0" if source.stem in ("_pio", "_state_machine") else "-O2"  # seldom used
    command = ["cc", level, "-shared", "-fPIC", f"-I{sysconfig.get_path('include')}"]
    return not subprocess.run([*command, source, "-o", output], capture_output=True).returncode


def folder() -> Path:
    """A folder to put first on the import path. It is absent or empty if nothing was gained."""
    installed = distribution("rp2040py")
    original = Path(str(installed.locate_file("rp2040py")))
    target = cache() / f"rp2040py-{installed.version}-{sysconfig.get_config_var('SOABI')}"
    possible = sys.platform == "linux" and any(original.glob("native/*.abi3.so"))
    equipped = shutil.which("cc") and Path(sysconfig.get_path("include"), "Python.h").exists()
    if target.exists() or not (possible and equipped):
        return target
    say("Compiling the emulator for this Python (once, under a minute)")
    cache().mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cache()) as work, ThreadPoolExecutor(4) as pool:
        copy = Path(shutil.copytree(original, Path(work, "new/rp2040py")))
        if not all(list(pool.map(_compile, copy.glob("native/*.c")))):
            say("That failed, so the emulator runs at its usual speed")
            shutil.rmtree(copy)
        with suppress(OSError):  # another process was first
            copy.parent.rename(target)
    return target
