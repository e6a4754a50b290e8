"""Wait out a boot, stop a board's program and see that it runs MicroPython.

mpremote and ampy try just once, and give one message for all that can be in the way.
"""

import time

import serial

from fpsin_tools import Failure

PROMPT = b"raw REPL; CTRL-B to exit\r\n>"
# Each script of ours runs after on_board/watchdog.py, whose function only a reset removes.
QUESTION = b"print(__import__('sys').implementation.name, 'hold_watchdog' in globals())\x04"


def greet(port: serial.Serial, seconds: float) -> bool:
    """Leave the board at its raw prompt. Whether it has been reset since our last script."""
    port.timeout = 0.02
    heard = b""
    deadline = time.monotonic() + seconds
    while (left := deadline - time.monotonic()) > 0:
        # Again and again: a booting board is deaf, and a program may catch Ctrl-C.
        port.write(b"\r\x03\x03\r\x01")
        heard = heard[-200:] + _read(port, PROMPT, 0.25)
        if PROMPT in heard:
            port.write(QUESTION)
            heard = _read(port, b"\x04\x04>", min(max(left, 1), 5))
            if b"OKmicropython" in heard:
                port.write(b"\x01")  # a prompt for the transport to find
                return b"OKmicropython False" in heard
            if heard.endswith(b"\x04\x04>"):
                break
    raise Failure(_why_mute(port.name, heard))


def _read(port: serial.Serial, ending: bytes, seconds: float) -> bytes:
    heard = b""
    deadline = time.monotonic() + seconds
    while ending not in heard and time.monotonic() < deadline:
        heard += port.read(port.in_waiting or 1)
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
