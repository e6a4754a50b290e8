"""Deploying never harms a board. To spare the emulator, the package here is a small one."""

import io
import re
import sys
from contextlib import redirect_stdout
from unittest.mock import MagicMock

import pytest
from rig import builds, flash
from rig.command import cable, device, emulator, mpremote, rfc2217
from rig.flash import NEW, OLD
from rig.wires import Bridge, PicoWire

from fpsin_tools import Failure, cli, deploy, handshake, paths, precompile
from fpsin_tools.board import Board

OTHERS = {
    "/boot.py": b"print('booting')",
    "/lib/other/__init__.py": b"other",
    "/lib/fpsin_notes.txt": b"mine",
}
USERS = {
    "/lib/fpsin/easing.py": b"a recipe",
    "/lib/fpsin/mine/calibration.json": b"[1, 2]",
    "/lib/fpsin/wave.wav": b"named like a part",
    "/lib/fpsin/_notes.txt": b"and like a private module",
}
# It swallows the first Ctrl-C.
MAIN = b"""
import time
for _ in range(2):
    try:
        while True:
            print("running")
            time.sleep_ms(50)
    except KeyboardInterrupt:
        pass
"""
FULL_FAT = """
import os, vfs
class Disk:
    data = bytearray(64 * 512)
    def readblocks(self, n, to): to[:] = self.data[512 * n : 512 * n + len(to)]
    def writeblocks(self, n, new): self.data[512 * n : 512 * n + len(new)] = new
    def ioctl(self, what, _): return {4: 64, 5: 512}.get(what, 0)
vfs.VfsFat.mkfs(Disk())
vfs.umount("/")
vfs.mount(vfs.VfsFat(Disk()), "/")
with open("/padding", "wb") as file:
    file.write(bytes(os.statvfs("/")[0] * os.statvfs("/")[3]))
"""


pytestmark = pytest.mark.usefixtures("small_package")


def arguments(port):
    return "deploy", "--port", port, "--timeout", "100"


def test_only_the_packages_own_files_change(tmp_path, capsys):
    kept = OTHERS | USERS | {"/main.py": MAIN}
    with emulator(tmp_path, kept | OLD) as board:
        assert cli.main(arguments(board.port)) == 0
        assert flash.files(board) == kept | NEW
        assert cli.main(arguments(board.port)) == 0
        assert flash.files(board) == kept | NEW
    assert "installed already" in capsys.readouterr().out


def test_the_users_files_outlast_a_power_cut_after_any_write(tmp_path, monkeypatch):
    users = USERS | {"/lib/fpsin/drive/homing.py": b"in a part's folder"}
    wire = PicoWire(monkeypatch, tmp_path, users | OLD)
    states = wire.record_flash()
    assert cli.main(arguments(wire.port)) == 0
    cuts = {frozenset(flash.files_in(each).items()): each for each in states}
    for files in map(dict, cuts):
        assert set(users.values()) <= set(files.values())
        in_place = {name: data for name, data in files.items() if name.startswith("/lib/fpsin/")}
        assert in_place in (users | OLD, users | NEW, {})
    half_way = [cuts[each] for each in cuts if "/lib/fpsin/__init__.py" not in dict(each)]
    assert half_way
    for state in half_way:
        wire.power_up(state)
        assert cli.main(arguments(wire.port)) == 0
        assert wire.files() == users | NEW


def test_all_three_folders_stay_until_the_advice_is_taken(tmp_path, fails):
    # As after a cut in the swap, and then an install by mip.
    left = {"/lib/.fpsin-old/mine.py": b"first", "/lib/fpsin/mine.py": b"made again since"}
    left["/lib/.fpsin-new/_long.py"] = b""
    with emulator(tmp_path, OTHERS | OLD | left) as board:
        message = fails(*arguments(board.port))
        assert flash.files(board) == OTHERS | OLD | left and "/lib/.fpsin-old/mine.py" in message
        mpremote(board, *re.search("`mpremote (.*?)`", message)[1].split())
        assert cli.main(arguments(board.port)) == 0
        assert flash.files(board) == OTHERS | NEW | {"/lib/fpsin/mine.py": b"made again since"}


def test_a_full_flash_leaves_the_earlier_install(tmp_path, fails, monkeypatch):
    monkeypatch.setattr(deploy, "PIECE", 2048)
    (paths.PACKAGE / "_long.py").write_bytes(b"#" * 30000)
    with emulator(tmp_path, OTHERS | USERS | OLD, free_blocks=9) as board:
        before = flash.files(board)
        message = fails(*arguments(board.port))
        need, free = map(int, re.findall(r"(-?\d+) KB", message))
        assert "flash is full" in message and "--only" in message and need > free > 0
        assert (
            "to shrink an install" in message
            and "easing.py, mine/calibration.json, wave.wav" in message
        )
        assert flash.files(board) == before
        _, *advice = re.search(r"`(mpremote .*?)`", message)[1].split()
        mpremote(board, *advice)
        assert set(flash.files(board)) == {*OTHERS, "/padding"}


def test_what_fits_goes_in_though_many_folders_make_littlefs_report_no_room(tmp_path):
    folders = {f"/folder{k}/file": b"kept" for k in range(6)}
    with emulator(tmp_path, folders, free_blocks=9) as board:
        assert int(mpremote(board, "exec", "import os; print(os.statvfs('/')[3])")) < 0
        assert cli.main(arguments(board.port)) == 0
        assert flash.files(board).items() > (folders | NEW).items()


@pytest.mark.parametrize("free_blocks", [0, 3, 5])
def test_a_full_flash_is_not_even_left_a_lib_folder(free_blocks, tmp_path, fails):
    (paths.PACKAGE / "_long.py").write_bytes(b"#" * 9000)
    with emulator(tmp_path, {}, free_blocks=free_blocks) as board:
        before = flash.files(board)
        assert "flash is full" in fails(*arguments(board.port))
        assert flash.files(board) == before


@pytest.mark.parametrize("only", ["sound", "core,,led", ""])
def test_an_unknown_part_is_refused_before_any_port_is_opened(only, fails):
    message = fails("deploy", "--port", "/none/x", "--only", only)
    assert "core, q15, wave, motor, led, vector, pixels, drive" in message


@pytest.mark.parametrize("tool", ["mpremote", "ampy"])
def test_one_connection_serves_a_board_that_resets_when_its_port_opens(
    tool, tmp_path, capsys, monkeypatch
):
    (paths.PACKAGE / "selftest.py").write_text("def run(): print('proved')")
    bridge = Bridge(monkeypatch, tmp_path, {"/main.py": "import time\nwhile 1: time.sleep(1)"})
    assert cli.main(["run", "--port", bridge.port, "--tool", tool, "--timeout", "100"]) == 0
    assert bridge.openings == 1 and "proved" in capsys.readouterr().out


@pytest.mark.parametrize("starter", ["/main.py", "/boot.py"])
def test_a_deploy_gets_past_a_picos_watchdog(starter, tmp_path, capsys, monkeypatch):
    files = {"/main.py": b"import time\nwhile 1: dog.feed(); time.sleep_ms(50)"}
    files[starter] = b"import machine\ndog = machine.WDT(timeout=1000)\n" + files.get(starter, b"")
    board = PicoWire(monkeypatch, tmp_path, files | OLD)
    with Board(board.port) as held:
        assert held.run("import time; time.sleep(2); print('alive')") == "alive\n"
    assert cli.main(arguments(board.port)) == 0
    assert board.files() == files | NEW
    assert "watchdog is held off" in capsys.readouterr().out


def test_a_reset_that_comes_once_costs_only_a_second_try(tmp_path, monkeypatch):
    bridge = Bridge(monkeypatch, tmp_path, OLD, bite=b"'_long.py', b", bites=1)
    assert cli.main(["deploy", "--port", bridge.port, "--timeout", "10"]) == 0
    assert bridge.files() == NEW and bridge.openings == 1


def test_a_board_that_keeps_resetting_is_told_of_its_watchdog(tmp_path, fails, monkeypatch):
    silent = {"/main.py": b"import time\nwhile 1: time.sleep(1)"}
    bridge = Bridge(monkeypatch, tmp_path, OLD | silent, bite=b"'_long.py', b", bites=9)
    message = fails("deploy", "--port", bridge.port, "--timeout", "10")
    assert "watchdog" in message and "--timeout" not in message
    assert bridge.files().items() >= (OLD | silent).items()


@pytest.mark.parametrize("bitten", [False, True])
def test_an_esp32s_watchdog_is_lengthened_only_once_it_has_bitten(bitten, monkeypatch):
    # No emulator has an ESP32's watchdog, so the scripts run here, with a stand-in for `machine`.
    machine = MagicMock(WDT_RESET=3)
    machine.reset_cause.return_value = 3 if bitten else 1

    def soft_reset():
        machine.reset_cause.return_value = 5
        machine.WDT(timeout=2000)  # in boot.py

    def execute(script):
        with monkeypatch.context() as patch, redirect_stdout(io.StringIO()) as printed:
            patch.setitem(sys.modules, "machine", machine)
            patch.setattr(sys, "platform", "esp32")
            exec(script, {})
        return printed.getvalue()

    monkeypatch.setattr(handshake, "greet", lambda *_: True)
    with device() as port, Board(port) as board:
        board.execute, board.transport.enter_raw_repl = execute, soft_reset
        board.reset()
    assert machine.WDT.call_args.kwargs == {"timeout": 3600000 if bitten else 2000}


def write_boot_py(board, text):
    """Once it runs, since the Pico's USB comes up only after boot.py."""
    with Board(board.port, timeout=100) as held:
        held.run(f"file = open('boot.py', 'w'); file.write({text!r}); file.close()")


@pytest.mark.parametrize("tool", ["mpremote", "ampy"])
def test_a_slow_boot_py_has_as_long_as_timeout_says(tool, tmp_path):
    with emulator(tmp_path, {}) as board:
        slow = "import micropython, time; micropython.kbd_intr(-1); time.sleep(10.5)"
        write_boot_py(board, slow)
        (tmp_path / "port").symlink_to(board.port)  # mpremote never times out in /dev/pts
        assert cli.main([*arguments(str(tmp_path / "port")), "--tool", tool]) == 0
        assert flash.files(board).items() > NEW.items()


def test_a_boot_py_that_outlasts_the_timeout_gets_a_message(tmp_path, fails, monkeypatch):
    board = PicoWire(monkeypatch, tmp_path, {})
    write_boot_py(board, "import time\nwhile 1: time.sleep(1)")
    message = fails("deploy", "--port", board.port, "--timeout", "4")
    assert "boot.py" in message and "raise --timeout" in message


def test_an_rfc2217_port(tmp_path):
    with emulator(tmp_path, OLD) as board:
        with rfc2217(board.port) as url:
            assert cli.main(arguments(url)) == 0
        assert flash.files(board) == NEW


def test_a_full_fat_volume_gets_the_message_about_room(tmp_path, fails):
    with emulator(tmp_path, {"/boot.py": FULL_FAT}) as board:
        assert "flash is full" in fails(*arguments(board.port))


def test_a_cut_connection_leaves_the_earlier_install_and_the_next_deploy_cleans_up(tmp_path, fails):
    sent = bytearray()

    def cut_in_the_second_file(heard):
        sent.extend(heard)
        return None if sent.count(b"write('/lib'") == 4 else heard

    with emulator(tmp_path, OTHERS | OLD) as board:
        with cable(board.port, cut_in_the_second_file) as port:
            assert "broke" in fails(*arguments(port))
        left = flash.files(board)
        assert left.items() > (OTHERS | OLD).items() and "/lib/.fpsin-new/_long.py" in left
        assert cli.main(arguments(board.port)) == 0
        assert flash.files(board) == OTHERS | NEW


def test_a_damaged_copy_is_not_installed_and_a_broken_swap_is_undone(tmp_path, fails):
    # As if power had failed between the two renames of an earlier deploy.
    aside = {name.replace("/fpsin/", "/.fpsin-old/"): content for name, content in OLD.items()}
    with emulator(tmp_path, aside) as board:
        with cable(board.port, lambda heard: heard.replace(b"~", b"!")) as port:
            assert "_long.py arrived damaged" in fails(*arguments(port))
        assert flash.files(board) == OLD


@pytest.mark.parametrize("tool", ["mpremote", "ampy"])
def test_a_failure_on_the_board_is_a_failure_on_the_host(tool, tmp_path, fails):
    files = {
        "/lib/fpsin/__init__.py": "",
        "/lib/fpsin/selftest.py": "def run(): raise AssertionError('fpsin gave a wrong value')",
    }
    with emulator(tmp_path, files) as board:
        assert "wrong value" in fails("selftest", *arguments(board.port)[1:], "--tool", tool)


def test_a_self_test_with_nothing_installed(tmp_path, fails):
    with emulator(tmp_path, {}) as board:
        assert "Run `fpsin deploy` first" in fails("selftest", *arguments(board.port)[1:])


@pytest.mark.parametrize(
    ("mpy", "message"),
    [
        (7 | 4 << 10, "needs .mpy version 7.0"),
        (6 | 3 << 8 | 15 << 10, "without --mpy"),
        (0, "without --mpy"),
    ],
)
def test_mpy_is_refused_where_no_compiler_matches(mpy, message):
    with pytest.raises(Failure, match=message):
        precompile.for_board([paths.PACKAGE / "__init__.py"], mpy, "2.0.0")


@pytest.mark.parametrize(("sub", "architecture"), [(1, 9), (2, 10), (3, 11), (3, 0)])
def test_mpy_follows_what_the_board_reports(sub, architecture, monkeypatch):
    builds.mpy_cross(precompile.COMPILERS[f"6.{sub}"][0])
    monkeypatch.undo()  # the real package
    modules = [paths.PACKAGE / "_q15_viper.py", paths.PACKAGE / "wave/_thumb.py"]
    contents = precompile.for_board(modules, 6 | sub << 8 | architecture << 10, "")
    assert contents["wave/_thumb.py"] == modules[1].read_bytes()
    if architecture:
        assert contents["_q15_viper.mpy"][:3] == bytes([77, 6, architecture << 2 | sub])
    else:
        assert contents["_q15_viper.py"] == modules[0].read_bytes()


@pytest.mark.parametrize(
    ("release", "taken"), [("v1.24.1", False), ("1.25.0", False), ("v1.26.0", True)]
)
def test_rv32_needs_mpy_cross_1_26(release, taken, tmp_path, monkeypatch):
    compiler = tmp_path / "mpy-cross"
    compiler.write_text(f"#!/bin/sh\necho 'MicroPython {release} on a day; emitting mpy v6.3'")
    compiler.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(precompile.sysconfig, "get_path", lambda name: str(tmp_path))
    assert precompile.find("6.3", "armv6m") == str(compiler)
    assert bool(precompile.find("6.3", "rv32imc")) == taken
    if not taken:
        with pytest.raises(Failure, match="1.26 or later"):
            precompile.for_board([], 6 | 3 << 8 | 11 << 10, "1.25.0")
