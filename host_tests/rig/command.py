"""Run the `fpsin` command in this process, against emulators and ptys of the tests' own."""

import os
import select
import socket
import subprocess
import sys
import threading
import tty
from contextlib import contextmanager, suppress
from types import SimpleNamespace

import serial
from serial.rfc2217 import PortManager

from fpsin_tools import paths
from fpsin_tools.emulated import process
from rig import flash


def emulator(folder, files, **options):
    """An emulated Pico that starts with these files."""
    return process.running(flash.image(folder / "flash.bin", files, **options))


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def mpremote(board, *arguments):
    return run(sys.executable, "-m", "mpremote", "connect", board.port, *arguments, cwd=paths.ROOT)


@contextmanager
def device(answer=lambda heard: b""):
    """A port whose far end gives this answer to each thing it hears, or hangs up on None."""
    master, slave = os.openpty()
    tty.setraw(slave)
    done = threading.Event()

    def serve():
        while not done.is_set():
            heard = os.read(master, 4096) if select.select([master], [], [], 0.005)[0] else b""
            if (reply := answer(heard)) is None:
                break
            os.write(master, reply)
        os.close(master)

    thread = threading.Thread(target=serve, daemon=True)
    thread.start()
    try:
        yield os.ttyname(slave)
    finally:
        done.set()
        thread.join(5)
        os.close(slave)


@contextmanager
def cable(port, tamper):
    """A port that leads to another. `tamper` may change what the host sends, or cut it off."""
    far = os.open(port, os.O_RDWR | os.O_NOCTTY)

    def relay(heard):
        if (heard := tamper(heard)) is None:
            return None
        os.write(far, heard)
        return os.read(far, 4096) if select.select([far], [], [], 0)[0] else b""

    try:
        with device(relay) as near:
            yield near
    finally:
        os.close(far)


@contextmanager
def rfc2217(port):
    """The same port behind an RFC 2217 server on the loopback address. Yields its URL."""
    far = os.open(port, os.O_RDWR | os.O_NOCTTY)
    server = socket.create_server(("127.0.0.1", 0))
    server.settimeout(60)

    def serve():
        with server.accept()[0] as client, suppress(ConnectionError):
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            settings = serial.serial_for_url("loop://")  # since a pty has no modem lines
            manager = PortManager(settings, SimpleNamespace(write=client.sendall))
            while True:
                if far in select.select([far, client], [], [])[0]:
                    client.sendall(b"".join(manager.escape(os.read(far, 4096))))
                elif heard := client.recv(4096):
                    os.write(far, b"".join(manager.filter(heard)))
                else:
                    return

    thread = threading.Thread(target=serve, daemon=True)
    thread.start()
    try:
        yield f"rfc2217://127.0.0.1:{server.getsockname()[1]}"
    finally:
        thread.join(5)
        server.close()
        os.close(far)
