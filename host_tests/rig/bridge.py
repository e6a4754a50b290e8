"""An emulated Pico that behaves like an ESP board behind a USB serial bridge."""

import os
import select
import threading
import time
import tty
from contextlib import suppress

from fpsin_tools.emulated.pico import Pico
from rig import flash

DEAF_SECONDS = 1.5


class Bridge:
    """Opening the port resets the board, and so may a `bite`: some text that the host sends."""

    def __init__(self, folder, files, bite=b"", bites=0):
        self.openings = 0
        self._bite, self._bites = bite, bites
        self._image = flash.image(folder / "flash.bin", files)
        self._pico = Pico(self._image)
        self._master, slave = os.openpty()
        tty.setraw(slave)
        os.set_blocking(self._master, False)
        self.port = os.ttyname(slave)
        os.close(slave)
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._serve, daemon=True)

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._done.set()
        self._thread.join()
        os.close(self._master)

    def files(self):
        return flash.files_in(bytes(self._pico.mcu.flash))

    def _is_open(self):
        poll = select.poll()
        poll.register(self._master, select.POLLHUP)
        return not poll.poll(0)

    def _heard(self):
        with suppress(OSError):
            return os.read(self._master, 4096)
        return b""

    def _reset(self):
        self._image.write_bytes(bytes(self._pico.mcu.flash))
        self._pico = Pico(self._image)
        self._pico.boot()
        awake = time.monotonic() + DEAF_SECONDS
        while time.monotonic() < awake:
            self._pico.step()
        self._heard()

    def _serve(self):
        was_open, recent = False, b""
        while not self._done.is_set():
            is_open = self._is_open()
            if is_open and not was_open:
                self.openings += 1
                self._reset()
            was_open = is_open
            heard = self._heard()
            recent = recent[-100:] + heard
            if self._bites and self._bite in recent:
                self._bites, recent = self._bites - 1, b""
                self._reset()
                continue
            self._pico.typed += heard
            self._pico.step()
            with suppress(OSError):
                del self._pico.printed[: os.write(self._master, self._pico.printed)]
            time.sleep(0.0005)  # the command runs in this process too
