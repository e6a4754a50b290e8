"""Freezes fpsin into firmware. In a board's manifest: include("path/to/this/manifest.py")

Add `native=True` to the include if you know that the firmware has the native emitter for the
architecture that its build names: see docs/install.md.
"""
# mypy: disable-error-code=name-defined
# ruff: noqa: F821


# All in one function, and with freeze() alone: the build of 1.19 allows no more.
def freeze_fpsin(native: bool) -> None:
    import atexit
    import glob
    import os
    import re
    import shutil
    import sys
    import tempfile

    # The build names its architecture only in the flags that it passes on to mpy-cross.
    flag = re.search(r"-march=(\w+)", " ".join(sys.argv))
    architecture = flag[1] if flag and native else ""

    def compiles(name: str) -> bool:
        if name.endswith("/_thumb.py"):
            return architecture.startswith(("armv6m", "armv7"))
        # Not armv6m, where viper's constants need 4-byte alignment, but freezing gives code 2.
        has_viper = architecture.startswith(("armv7", "xtensa", "rv32", "x86", "x64"))
        return has_viper or "_viper" not in name

    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    names = sorted(each.replace(os.sep, "/") for each in glob.glob("fpsin/**/*.py", recursive=True))
    for name in names:
        os.makedirs(os.path.dirname(folder + "/" + name), exist_ok=True)
        with open(name) as source, open(folder + "/" + name, "w") as copy:
            # What may not compile goes as text, for the firmware to try at import. Not with
            # freeze_as_str(), which the Pico's and the ESP32's builds do not support.
            copy.write(source.read() if compiles(name) else "exec({!r})\n".format(source.read()))
    freeze(folder, names)


options.defaults(native=False)
freeze_fpsin(options.native)
