"""The emulator's process: joins a Pico's console to a pty, and prints the pty's name."""

import os
import select
import signal
import sys
import threading
import time
import tty
from contextlib import suppress
from pathlib import Path

from fpsin_tools.emulated.pico import Pico

BACKLOG = 1 << 16  # bytes of output kept while nobody reads


def obey(pico: Pico) -> None:
    """Save the flash to each file named on stdin; when stdin closes, end at once."""
    for line in sys.stdin:
        Path(line.rstrip("\n")).write_bytes(bytes(pico.mcu.flash))
        print("saved", flush=True)
    os._exit(0)


def serve(pico: Pico) -> None:
    master, slave = os.openpty()  # the slave stays open, so that clients may come and go
    tty.setraw(slave)
    os.set_blocking(master, False)
    print(os.ttyname(slave), flush=True)
    ahead = 0.0
    while True:
        # A sleeping chip is quick to emulate. Its time-outs must not pass sooner than the host's.
        if select.select([master], [], [], max(ahead, 0))[0]:
            with suppress(BlockingIOError):
                pico.typed += os.read(master, 4096)
        before = pico.seconds - time.monotonic()
        pico.step()
        ahead = pico.seconds - time.monotonic() - before
        if pico.printed:
            with suppress(BlockingIOError):
                del pico.printed[: os.write(master, pico.printed)]
            del pico.printed[:-BACKLOG]


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to report
    pico = Pico(Path(sys.argv[1]))
    threading.Thread(target=obey, args=(pico,), daemon=True).start()
    try:
        pico.boot()
        serve(pico)
    except RuntimeError as error:
        print(f"emulator: {error}", file=sys.stderr, flush=True)
        os._exit(1)


if __name__ == "__main__":
    main()
