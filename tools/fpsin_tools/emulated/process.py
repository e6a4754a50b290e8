"""Start and stop the emulated Pico, as a process of its own behind a serial port."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from fpsin_tools import Failure
from fpsin_tools.emulated import speedup


@dataclass(frozen=True)
class Emulator:
    """A running emulator."""

    port: str
    process: "subprocess.Popen[str]"

    def save_flash(self, path: Path) -> None:
        """Write the whole flash to a `.bin` file, from which another emulator can start."""
        assert self.process.stdin and self.process.stdout
        print(path, file=self.process.stdin, flush=True)
        self.process.stdout.readline()


def require() -> None:
    """Raise unless the emulator can run here."""
    if os.name == "nt":
        raise Failure("The emulator needs Linux, WSL or macOS. Attach a board instead.")
    if not find_spec("rp2040py"):
        raise Failure(
            "The emulated Pico needs rp2040py. Install fpsin with its `emulator` extra, "
            "or attach a board."
        )


@contextmanager
def running(image: Path) -> Iterator[Emulator]:
    """An emulated Pico. It also ends if this process is killed, since its stdin then closes."""
    command = [sys.executable, "-m", "fpsin_tools.emulated.bridge", str(image)]
    search = filter(None, [str(speedup.folder()), os.environ.get("PYTHONPATH")])
    env = {**os.environ, "PYTHONPATH": os.pathsep.join(search)}
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=env
    ) as process:
        try:
            assert process.stdout
            port = process.stdout.readline().strip()
            if not port.startswith("/dev/"):
                raise Failure(f"{image} does not boot. Use MicroPython's image for RPI_PICO.")
            yield Emulator(port, process)
        finally:
            process.kill()
