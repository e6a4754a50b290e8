"""Stop a board's program and see that it runs MicroPython, or say what is in the way.

mpremote and ampy give one message for most of these cases, and wait for ever in some.
"""

import errno
import os
import time
from contextlib import suppress

import serial
from mpremote.transport import TransportError
from mpremote.transport_serial import SerialTransport

from fpsin_tools import Failure

PROMPT = b"raw REPL; CTRL-B to exit\r\n>"
QUESTION = b"print(__import__('sys').implementation.name)\x04"


def interrupt(port: str, seconds: float) -> None:
    """Leave the board idle at its prompt, within about this many seconds."""
    try:
        transport = SerialTransport(port)  # which knows how not to reset an ESP board
    except (TransportError, ValueError):
        raise Failure(_why_closed(port)) from None
    try:
        transport.serial.timeout = 0.05
        transport.serial.write_timeout = seconds
        _greet(transport.serial, port, seconds)
    except OSError:
        raise Failure(lost(port)) from None
    finally:
        with suppress(OSError):
            transport.close()
        transport.serial.close()


def lost(port: str) -> str:
    """The message for a connection that broke."""
    return f"The connection to {port} broke. Check the cable, reset the board and try again."


def _greet(line: serial.Serial, port: str, seconds: float) -> None:
    heard = b""
    deadline = time.monotonic() + seconds
    while PROMPT not in heard:
        if time.monotonic() > deadline:
            raise Failure(_why_mute(port, heard))
        line.write(b"\r\x03\x03\r\x01")  # again and again, since a program may catch Ctrl-C
        heard = heard[-200:] + _read(line, PROMPT, 0.5)
    line.write(QUESTION)
    answer = _read(line, b"\x04\x04>", seconds)
    line.write(b"\r\x02")
    _read(line, b">>> ", 0.5)
    if b"OKmicropython" not in answer:
        raise Failure(_why_mute(port, answer))


def _read(line: serial.Serial, ending: bytes, seconds: float) -> bytes:
    heard = b""
    deadline = time.monotonic() + seconds
    while ending not in heard and time.monotonic() < deadline:
        heard += line.read(line.in_waiting or 1)
    return heard


def _why_mute(port: str, heard: bytes) -> str:
    if not heard:
        return (
            f"{port} does not answer: it hangs, or is not a MicroPython board. "
            "Reset it, and check that it has MicroPython firmware."
        )
    return (
        f"{port} gives no MicroPython prompt; it said {heard[-40:].decode('latin-1')!a}. Install "
        "MicroPython on it, or choose another --port. If it has MicroPython, its program "
        "ignores Ctrl-C: reset it and try again at once."
    )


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
    return lost(port)
