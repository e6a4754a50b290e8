"""A deploy never moves or deletes the only copy of a user's file, on real littlefs and FAT."""

import re
from collections import Counter

import pytest
from rig import builds, flash
from rig.command import run
from rig.flash import NEW, OLD, USERS
from rig.volumes import EACH_KIND, FIRST_LITTLEFS, KINDS, SMALL, attempt, modules, volume

from fpsin_tools import paths
from fpsin_tools.board import BoardError

SIX = {f"/lib/fpsin/note{k}.txt": bytes([k]) * 500 for k in range(6)}


def fits(board, path, size):
    try:
        board.execute(f"with open({path!r}, 'wb') as file: file.write(bytes({size}))")
    except BoardError:
        return False
    return True


def free_blocks(board):
    return int(board.execute("import os; print(os.statvfs('/')[3])"))


@EACH_KIND
def test_whatever_their_names_they_stay_and_bring_no_part(kind):
    users = USERS | {
        "/lib/fpsin/logs/": None,
        "/lib/fpsin/empty": b"",
        "/lib/fpsin/led/__init__.py.bak": b"edited",
        "/lib/fpsin/réglage d'été.txt": b"\r\n\x04",
    }
    by_hand = {"/lib/fpsin/__pycache__/q15.cpython-311.pyc": b"C", "/lib/fpsin/vector/": None}
    with volume(kind, 600) as board:
        board.put(users | OLD | by_hand)
        for only, installed in (("core", "core"), ("pixels", "pixels"), ("drive", "pixels,drive")):
            assert not attempt(board, only)
            assert board.files() == users | flash.sources(installed)


@pytest.mark.parametrize("suffix", [".py", ".mpy"])
@pytest.mark.parametrize("name", ["motor", "led", "wave", "vector", "_buffers"])
def test_a_name_of_the_first_release_stays_unless_that_releases_files_are_beside_it(name, suffix):
    mine = {f"/lib/fpsin/{name}{suffix}": b"mine"}
    beside = "_sin_viper" if name == "_buffers" else f"_{name}_viper"
    with volume("littlefs-esp", 199) as board:
        board.put(OLD | mine | {"/lib/fpsin/_q15_viper.py": b""})
        assert not attempt(board, "core") and board.files() == flash.sources("core") | mine
        assert not attempt(board, "motor") and board.files() == flash.sources("motor") | mine
        board.put({f"/lib/fpsin/{beside}{suffix}": b"the first release's"})
        assert not attempt(board, "core") and not board.files().keys() & mine


@pytest.mark.parametrize("kind", ["littlefs-esp", "fat"])
@pytest.mark.parametrize(
    "name", ["led", "q15/cal.json", "Q15.py", "Q15.MPY", "LED", "Q15/cal.json", "Led/__init__.py"]
)
def test_one_that_is_in_the_packages_way_is_named_and_on_fat_in_any_case(name, kind):
    mine = {f"/lib/fpsin/{name}": b"mine"}
    with volume(kind, 400) as board:
        board.put(OLD | mine)
        message = attempt(board, "led")
        if kind == "fat" or name.islower():
            assert f": {name}. Move them" in message and board.files() == OLD | mine
        else:
            assert not message and board.files() == flash.sources("led") | mine


@SMALL
def test_a_read_only_file_on_fat_gets_advice_that_works():
    mine = {"/lib/fpsin/CAL.TXT": b"mine"}
    with volume("fat", 128) as board:
        board.put(OLD | mine)
        board.patch(b"CAL     TXT\x20", b"CAL     TXT\x21")
        for _ in range(2):
            folder = re.search(r"remove (\S+),.* Move your own files out", attempt(board))[1]
        board.execute(f"import os; os.rename('{folder}/CAL.TXT', '/CAL.TXT')")
        assert not attempt(board) and board.files() == NEW | mine | {"/CAL.TXT": b"mine"}


@SMALL
def test_a_name_that_a_computer_gave_an_accent_on_fat_changes_nothing():
    mine = {"/lib/fpsin/logs/reglage.json": b"mine"}
    plain, accented = ("reg".encode("utf-16-le"), "rég".encode("utf-16-le"))
    with volume("fat", 128) as board:
        board.put(OLD | mine)
        board.patch(plain, accented)
        assert re.search("in /lib/fpsin: .* move your own files out of that", attempt(board))
        board.patch(accented, plain)
        assert board.files() == OLD | mine


@SMALL
@pytest.mark.parametrize("kind", KINDS | FIRST_LITTLEFS)
def test_hundreds_of_logs_stay(kind):
    logs = {f"/lib/fpsin/logs/2027-01-02-{k}.csv": b"%d" % k for k in range(200)}
    with volume(kind, 800) as board:
        board.put(OLD | logs)
        assert not attempt(board) and board.files() == NEW | logs


@pytest.mark.parametrize("release", builds.UNIX)
def test_and_any_number_are_listed_and_removed_in_a_small_heap(release, tmp_path):
    (tmp_path / "old/logs").mkdir(parents=True)
    for k in range(1000):
        (tmp_path / f"old/logs/2027-01-02-{k}.csv").touch()
    script = paths.script("install") + "print(show('old'), remove('old'))"
    printed = run(builds.unix(release), "-X", "heapsize=64K", "-c", script, cwd=tmp_path)
    assert printed.count("<answer>") == 1000 and list(tmp_path.iterdir()) == []


@SMALL
def test_a_listing_that_loses_a_line_on_its_way_changes_nothing():
    with volume("fat", 128) as board:
        board.put(OLD | USERS)
        execute = board.execute
        board.execute = lambda script: execute(script).replace("<answer>('_secrets", "<nswer>('")
        assert "arrived damaged" in attempt(board) and board.files() == OLD | USERS


@SMALL
@EACH_KIND
@pytest.mark.parametrize("users", [SIX, USERS], ids=["six", "in folders"])
# With 10, on FAT, the swap itself needs room for a name.
@pytest.mark.parametrize("others", [{}, modules(10), modules(30, 120)], ids=len)
def test_at_every_fill_of_the_flash(others, users, kind):
    block, outcomes = KINDS[kind][1], Counter()
    growth = 1 if kind == "fat" else 2  # blocks that `lib` may keep, which held the new name
    with volume(kind, 128 if kind == "fat" else 48) as board:
        board.put(OLD | users | others)
        unfilled = board.save()
        for blocks in range(128):
            board.power_up(*unfilled)
            if not fits(board, "/padding", blocks * block):
                break
            free = free_blocks(board)
            message = attempt(board)
            assert not message or free_blocks(board) >= free - growth
            board.execute("import os; os.remove('/padding')")  # a write, which may show a loss
            if message:
                need, room = map(int, re.findall(r"(\d+) KB", message))
                assert "flash is full" in message and need > room
            assert board.files() == (OLD if message else NEW) | users | others
            outcomes[bool(message)] += 1
    assert outcomes[False] > 1 and outcomes[True] > 1


@SMALL
def test_and_when_littlefs_has_room_for_all_but_the_swaps_own_rename(capsys):
    """`lib` spans several blocks, and the one for the spare folders' names fills by degrees."""
    mine, failed = {"/lib/fpsin/a": b"mine"}, []
    others = {f"/lib/b{k}.py": bytes(120) for k in range(40)}
    with volume("littlefs-esp", 34) as board:
        board.put(OLD | mine | others | {"/spare": bytes(12001)})  # room for the new folder alone
        assert any(fits(board, "/padding", 4000 * blocks) for blocks in range(34, 0, -1))
        while fits(board, f"/lib/a{len(failed)}.py", 37):
            state = board.save()
            board.execute("import os; os.remove('/spare')")
            message = attempt(board)
            failed.append(bool(message) and capsys.readouterr().out.endswith("checking\n"))
            board.execute("import os; os.remove('/padding')")
            left = {name: data for name, data in board.files().items() if "fpsin" in name}
            assert left == (OLD if message else NEW) | mine
            board.power_up(*state)
    assert any(failed)


@SMALL
@pytest.mark.parametrize("hashlib", ["", "sys.modules['hashlib'] = sys"], ids=["sha", "sum"])
def test_a_copy_that_the_flash_spoils_is_not_swapped_in(hashlib):
    with volume("fat", 128) as board:
        board.put(OLD | USERS)
        board.execute(f"""
import sys
from __main__ import Disk
Disk.write = lambda self, at, new, write=Disk.write: write(self, at, new.replace(b"KEY", b"KEX"))
{hashlib}
""")
        assert "did not keep a copy of /lib/fpsin/_secrets.py" in attempt(board)
        assert board.files().items() > (OLD | USERS).items()


def test_a_board_with_no_file_system_is_told_to_freeze():
    with volume("fat", 128) as board:
        board.execute("import sys; sys.modules['os'] = type('os', (), {})")  # as a 512 KB ESP8266's
        assert "Freeze fpsin" in attempt(board)
