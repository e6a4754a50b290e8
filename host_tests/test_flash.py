"""What fits on which board, on littlefs with each port's own settings."""

import re

import pytest
from rig import flash, manual
from rig.command import emulator, mpremote

from fpsin_tools import cli, parts

MANUAL = manual.page("install")
EMPTY = 16  # KB of a volume with `lib` alone
# A Pico that has, in place of its own file system, an nRF52's.
NRF52 = """
import rp2, vfs
class Flash:
    pages = rp2.Flash(start=1 << 20, len=65536)
    readblocks, ioctl = pages.readblocks, pages.ioctl
    def writeblocks(self, block, data, at):  # a Pico writes only whole pages of 256 bytes
        whole = bytearray((at % 256 + len(data) + 255) & ~255)
        self.readblocks(block, whole, at & ~255)
        whole[at % 256 : at % 256 + len(data)] = data
        self.pages.writeblocks(block, whole, at & ~255)
flash = Flash()
vfs.umount("/")
try:
    vfs.mount(vfs.VfsLfs2(flash), "/")
except OSError:
    vfs.VfsLfs2.mkfs(flash)
    vfs.mount(vfs.VfsLfs2(flash), "/")
"""


def size(part, progsize=flash.ESP):
    return flash.kilobytes(flash.sources(part), progsize) - EMPTY


def test_mip_takes_one_block_more():
    assert flash.kilobytes(flash.by_mip("pixels"), flash.ESP) - EMPTY == size("pixels") + 4


def test_the_manual_has_each_size_and_what_fits():
    table = MANUAL.partition("## What fits")[2].partition("\n#")[0]
    heads, *rows = (line.split("|")[1:-1] for line in table.splitlines() if line.startswith("|"))
    chosen = [re.findall(r"`(\w+)`", head) or [None] for head in heads[2:]]
    assert {part for each in chosen for part in each} == {None, *parts.NAMES}
    assert [int(cell) for cell in rows[1][2:]] == [max(map(size, each)) for each in chosen]
    for board, room, *cells in rows[2:]:
        progsize = flash.RP2 if "Pico" in board else flash.ESP
        least = int(re.search(r"\d+", room)[0])
        for cell, each in zip(cells, chosen, strict=True):
            copies = min((least - EMPTY) // size(part, progsize) for part in each)
            assert cell.strip() == ("no", "once", "yes")[min(copies, 2)], (board, each)


def test_the_readmes_one_file_and_then_q15_fit_an_nrf52(tmp_path, capsys):
    (command,) = re.findall(r"mpremote (cp \S+ :fpsin.py)", manual.page("README"))
    with emulator(tmp_path, {"/boot.py": NRF52}) as board:
        options = ["--port", board.port, "--timeout", "200"]
        script = "from fpsin import *; print(BACKEND, fpsin(1024))"
        assert "viper 799" in mpremote(board, *command.split(), "+", "exec", script)
        for job in ("run", "deploy"):  # the second has no room for a second copy, and needs none
            assert cli.main([job, "--only", "q15", *options]) == 0
        assert cli.main(["deploy", *options]) == 1
        listing = "import os; print(os.listdir('/'), os.listdir('/lib'), os.statvfs('/')[2])"
        assert "['lib'] ['fpsin'] 16" in mpremote(board, "exec", listing)
    output, errors = capsys.readouterr()
    assert "q15 (viper) ok" in output and "wave is not installed" in output
    assert "flash is full" in errors


def test_a_full_flash_gets_the_true_figures_though_the_board_reports_no_room(tmp_path, fails):
    folders = {f"/folder{k}/file": b"kept" for k in range(8)}
    with emulator(tmp_path, folders | {"/lib/mine.py": b""}, free_blocks=16) as board:
        assert int(mpremote(board, "exec", "import os; print(os.statvfs('/')[3])")) <= 0
        message = fails("deploy", "--port", board.port, "--timeout", "200")
    need, room = map(int, re.findall(r"(\d+) KB", message))
    assert need == size(None, flash.RP2) and 56 <= room <= 64


@pytest.mark.parametrize("part", parts.NAMES)
def test_a_part_brings_no_file_of_another_but_q15s(part):
    folders = {file.parent.name for file in parts.files(part)}
    assert folders == {"fpsin", part} - {"core", "q15"}
