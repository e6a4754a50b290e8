"""The serial port under mpremote's or ampy's transport."""

import errno
import os
import re
import time
from contextlib import suppress
from typing import Any

import serial
from mpremote.transport import TransportError
from mpremote.transport_serial import SerialTransport

from fpsin_tools import Failure

BOOT_BANNER = re.compile(rb'rst:0x|rst cause:|Type "help\(\)" for more')


class Stalled(Exception):
    """The board is not doing what it was asked."""


class Line:
    """A port that raises Stalled where the transports would wait for ever, or not long enough."""

    def __init__(self, port: serial.Serial, patience: float) -> None:
        self.port, self.patience = port, patience
        try:
            port.write_timeout = patience
        except NotImplementedError:  # rfc2217://, whose socket has a time-out of its own
            port.write_timeout = None
        self.start_waiting()
        self._tail = b""

    def __getattr__(self, name: str) -> Any:
        return getattr(self.port, name)

    def start_waiting(self) -> None:
        """Count the board's silence from now."""
        self._written = self._heard = time.monotonic()

    def write(self, data: bytes) -> None:
        self.start_waiting()
        self.port.write(data)

    def inWaiting(self) -> int:
        waiting: int = self.port.in_waiting
        if not waiting and time.monotonic() - self._heard > self.patience:
            raise Stalled
        return waiting

    def read(self, size: int) -> bytes:
        if self.port.timeout != self.patience:
            self.port.timeout = self.patience
        data: bytes = self.port.read(size)
        self._heard = time.monotonic()
        self._tail = self._tail[-30:] + data
        # A program that began again after a reset may well print for ever.
        endless = self._heard - self._written > 10 * max(self.patience, 30)
        if len(data) < size or endless or BOOT_BANNER.search(self._tail):
            self._tail = b""
            raise Stalled
        return data


def make_patient(transport: Any) -> None:
    """Leave the timing to the Line. By themselves, both transports give up after 10 s."""
    read_until = transport.read_until

    def patiently(count: int, ending: bytes, data_consumer: Any = None, **_: object) -> Any:
        return read_until(count, ending, timeout=None, data_consumer=data_consumer)

    transport.read_until = patiently


def open_port(name: str) -> SerialTransport:
    """Open it as mpremote does, which knows how to spare an ESP board most resets."""
    try:
        return SerialTransport(name)
    except (TransportError, ValueError):
        raise Failure(_why_closed(name)) from None


def close_port(transport: SerialTransport) -> None:
    with suppress(OSError):
        transport.close()
    transport.serial.close()


def _why_closed(port: str) -> str:
    try:
        serial.serial_for_url(port, exclusive=True).close()
    except (OSError, ValueError) as error:
        code = getattr(error, "errno", None)
        # Windows reports a busy port as "access denied", and only in the text.
        if code in (errno.EBUSY, errno.EAGAIN) or (
            os.name == "nt" and "PermissionError" in str(error)
        ):
            return f"{port} is in use. Close the program that has it open (Thonny, a terminal)."
        if code == errno.EACCES:
            return (
                f"No permission to open {port}. Join the group that owns it (on Debian: "
                "`sudo usermod -aG dialout $USER`), then log in again."
            )
        reason = os.strerror(code) if code else error
        return f"Cannot open {port} ({reason}). Plug the board in; see `mpremote connect list`."
    return f"Cannot open {port}. Check the cable, reset the board and try again."
