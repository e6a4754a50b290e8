"""Whatever is on the port, the command ends soon, with one message that says what to do."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest
import serial
from rig import builds
from rig.command import device
from rig.wires import Wire
from serial.tools import list_ports
from serial.tools.list_ports_common import ListPortInfo

from fpsin_tools import cli, handshake, line, paths, ports

FPSIN = [sys.executable, "-c", "import sys, fpsin_tools.cli as c; sys.exit(c.main())"]


@pytest.fixture(autouse=True)
def plugged(monkeypatch):
    """The list of this computer's ports, which no test may really touch."""
    found = []
    monkeypatch.setattr(list_ports, "comports", lambda: found)
    return found


def usb(name, number, vid=0x2E8A):
    port = ListPortInfo(name, skip_link_detection=True)
    port.vid, port.serial_number, port.description = vid, number, f"Board {number}"
    return port


def prompt(name):
    """A device that shows a raw prompt and tells its name, and then hangs."""

    def answer(heard):
        if handshake.QUESTION in heard:
            return b"OK" + name + b"\r\n\x04\x04>"
        return handshake.PROMPT if b"\x03\x03" in heard else b""

    return answer


@pytest.mark.parametrize("command", ["deploy", "selftest"])
def test_no_board_never_means_the_emulator(command, fails):
    assert "No board found" in fails(command)


@pytest.mark.parametrize("command", ["run", "bench"])
def test_run_and_bench_turn_to_the_emulator_and_say_so(command, capsys):
    assert cli.main([command, "--firmware", "missing.uf2"]) == 1
    said = capsys.readouterr()
    assert "No board is attached" in said.out and "no file missing.uf2" in said.err


def test_several_boards_are_listed(plugged, fails):
    plugged += [usb("/none/one", "A"), usb("/none/two", "B")]
    message = fails("run")
    assert "/none/one  Board A" in message and "/none/two  Board B" in message


def test_ports_are_named_as_in_mpremote(plugged, fails):
    plugged += [usb("/none/builtin", None, vid=None), usb("/none/one", "A")]
    names = ("auto", "id:A", "port:auto", "a0", "u1", "c3", "/none/x")
    devices = ["/none/one", "/none/one", "auto", "/dev/ttyACM0", "/dev/ttyUSB1", "COM3", "/none/x"]
    assert list(map(ports.resolve, names)) == devices
    assert "serial number B" in fails("deploy", "--port", "id:B")


def test_what_is_no_port(fails, tmp_path):
    (tmp_path / "file").write_text("keep")
    for port in (tmp_path / "missing", tmp_path / "file", "nonsense://x"):
        assert "Cannot open" in fails("deploy", "--port", str(port))
    assert (tmp_path / "file").read_text() == "keep"


def test_a_busy_port(fails):
    with device() as port, serial.Serial(port, exclusive=True):
        assert "is in use" in fails("deploy", "--port", port)


def test_no_permission():
    builds.linux()
    # Root may open anything, unless the command gives up that privilege.
    humble = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    with device() as port:
        os.chmod(port, 0)
        result = subprocess.run([*humble, *FPSIN, "deploy", "--port", port], capture_output=True)
    assert result.returncode == 1
    assert result.stderr.startswith(b"fpsin: No permission") and result.stderr.count(b"\n") == 1


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (lambda heard: b"", "does not answer"),
        (lambda heard: b"$GPGGA\xff\r\n" if heard else b"", "no MicroPython prompt"),
        (prompt(b"circuitpython"), "no MicroPython prompt"),
    ],
    ids=["silent", "chatty", "circuitpython"],
)
def test_a_device_that_is_not_micropython(answer, message, fails, monkeypatch):
    assert message in fails("run", "--port", Wire(monkeypatch, answer).port, "--timeout", "1")


def test_a_real_port_that_is_silent_or_unplugged(fails):
    with device() as port:
        assert "does not answer" in fails("run", "--port", port, "--timeout", "1")
    with device(lambda heard: None if heard else b"") as port:
        assert "broke" in fails("run", "--port", port, "--timeout", "100")


def test_a_read_from_a_real_port_gives_up():
    with device() as port, serial.Serial(port) as opened, pytest.raises(line.Stalled):
        line.Line(opened, 0.1).read(1)


@pytest.mark.parametrize("tool", ["mpremote", "ampy"])
def test_a_board_that_hangs(tool, fails, monkeypatch):
    port = Wire(monkeypatch, prompt(b"micropython")).port
    assert "hangs" in fails("selftest", "--port", port, "--tool", tool, "--timeout", "2")


def test_a_real_board_needs_nothing_that_windows_lacks():
    script = """
import sys, serial, mpremote.transport_serial
sys.modules.update(dict.fromkeys("fcntl termios tty pty pwd grp resource rp2040py numpy".split()))
import fpsin_tools.cli
sys.exit(fpsin_tools.cli.main())
"""
    sent = bytearray()

    def unplugged_once_greeted(heard):
        sent.extend(heard)
        return None if handshake.QUESTION + b"\x01" in sent else prompt(b"micropython")(heard)

    with device(unplugged_once_greeted) as port:
        arguments = ["deploy", "--port", port, "--timeout", "100"]
        result = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True)
    assert b"broke" in result.stderr


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_the_emulator_never_outlives_the_command(ending):
    builds.linux()
    command = [*FPSIN, "run", "--port", "emulator", "--firmware", builds.pico()]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert b"EMULATED" in process.stdout.readline()
        children = subprocess.run(
            f"grep -l '^PPid:.{process.pid}$' /proc/[0-9]*/status", shell=True, capture_output=True
        ).stdout.split()
        process.send_signal(ending)
        assert b"Traceback" not in process.stderr.read()  # which ends when the emulator does
    assert process.returncode and children
    deadline = time.monotonic() + 100
    for status in map(Path, map(os.fsdecode, children)):
        with suppress(FileNotFoundError, ProcessLookupError):
            while "zombie" not in status.read_text():
                assert time.monotonic() < deadline
                time.sleep(0.01)


def test_the_version_is_the_projects(capsys):
    version = re.search(r'^version = "(.*)"', (paths.ROOT / "pyproject.toml").read_text(), re.M)[1]
    with pytest.raises(SystemExit, match="0"):
        cli.main(["--version"])
    assert capsys.readouterr().out == f"fpsin {version}\n"
    assert (
        f'__version__ = "{version}"' in (paths.ROOT / "micropython/one_file/fpsin.py").read_text()
    )
