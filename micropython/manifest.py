"""Freezes fpsin into firmware. In a board's manifest: include("path/to/this/manifest.py")"""
# mypy: disable-error-code=name-defined
# ruff: noqa: F821

import atexit
import os
import re
import shutil
import sys
import tempfile

metadata(description="Integer sine for boards without an FPU", license="MIT")

# The build names its architecture only in the flags that it passes on to mpy-cross.
flag = re.search(r"-march=(\w+)", " ".join(sys.argv))
architecture = flag[1] if flag else ""


def compiles(name: str) -> bool:
    if name.endswith("_thumb.py"):
        return architecture.startswith(("armv6m", "armv7"))
    # On armv6m, viper's constants need 4-byte alignment, but freezing gives code only 2.
    return not name.endswith("_viper.py") or architecture not in ("", "armv6m")


files = sorted(name for name in os.listdir("fpsin") if name.endswith(".py"))
package("fpsin", files=[name for name in files if compiles(name)])

# The rest is frozen as text, for the firmware to compile at import if it has the emitter.
# Not with freeze_as_str(), which the Pico's and the ESP32's builds do not support.
folder = tempfile.mkdtemp()
atexit.register(shutil.rmtree, folder)
os.mkdir(folder + "/fpsin")
for name in files:
    if not compiles(name):
        with open("fpsin/" + name) as source, open(folder + "/fpsin/" + name, "w") as wrapper:
            wrapper.write("exec({!r})\n".format(source.read()))
package("fpsin", base_path=folder)
