"""A deploy never moves or deletes the only copy of a user's file, on real littlefs and FAT."""

import re
from collections import Counter

import pytest
from rig import flash
from rig.flash import NEW, OLD
from rig.volumes import KINDS, volume

from fpsin_tools import Failure, parts, paths
from fpsin_tools.board import BoardError
from fpsin_tools.deploy import deploy

EACH_KIND = pytest.mark.parametrize("kind", KINDS)
SMALL = pytest.mark.usefixtures("small_package")
USERS = {
    "/lib/fpsin/_secrets.py": b"KEY = 1",
    "/lib/fpsin/_backup/a.json": b"[1, 2]" * 200,
    "/lib/fpsin/pixels/wave.py": b"an effect",
    "/lib/fpsin/drive/motor/cal.json": b"{}",
}
SIX = {f"/lib/fpsin/note{k}.txt": bytes([k]) * 500 for k in range(6)}


def modules(count, size=9):
    return {f"/lib/module{k}.py": b"#" * size for k in range(count)}


def attempt(board, only=None):
    """The message, if the deploy fails."""
    try:
        deploy(board, parts.files(only))
    except Failure as failure:
        return str(failure)


def fits(board, path, size):
    try:
        board.execute(f"with open({path!r}, 'wb') as file: file.write(bytes({size}))")
    except BoardError:
        return False
    return True


def free_blocks(board):
    return int(board.execute("import os; print(os.statvfs('/')[3])"))


def take_the_advice(board, message):
    """Returns the files that it said to save."""
    files, named = board.files(), re.search(r"Save your own files: (.*)\.\n|$", message)[1]
    board.execute(paths.script("install"))
    for path in re.search("`mpremote rm -r (.*?)`", message)[1].split():
        board.execute(f"remove({path[1:]!r})")
    return {name: files[name] for name in named.split(", ")} if named else {}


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


@pytest.mark.parametrize("name", ["drive", "q15/cal.json"])
def test_one_that_is_in_the_packages_way_is_named(name):
    before = OLD | {f"/lib/fpsin/{name}": b"mine"}
    with volume("littlefs-esp", 99) as board:
        board.put(before)
        assert f": {name}. Move them" in attempt(board, "drive")
        assert board.files() == before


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


def cuts(board):
    """Power up as after each write of a deploy in turn."""
    board.power_up(*board.save())
    attempt(board)
    name, writes = board.save()
    for done in range(writes + 1):
        board.power_up(name, done)
        yield


def finishes(board, users, others):
    """Whether a deploy finishes the job. If not, it changes nothing, and its advice works."""
    before = board.files()
    if message := attempt(board):
        assert board.files() == before and "nothing was changed" in message
        saved = take_the_advice(board, message)
        assert not attempt(board)
        for name, content in users.items():
            if name not in board.files():
                assert saved[name] == content
                board.put({name: content})
    # FAT may keep the short form of a name that it was removing, which is not ours to touch.
    left = {name: data for name, data in board.files().items() if not name.startswith("/lib/~")}
    assert left == NEW | users | others
    return not message


@SMALL
@pytest.mark.parametrize(
    ("kind", "count", "release"),
    [
        *((kind, count, "1.28.0") for kind in KINDS for count in (0, 12, 20)),
        ("littlefs-esp", 200, "1.29.0"),  # so many that a rename takes two writes
        *(("fat", count, "1.29.0") for count in range(9, 15)),  # names that cross into a new sector
    ],
)
@pytest.mark.parametrize("before", [OLD | USERS, {}], ids=["upgrade", "first"])
def test_a_power_cut_after_any_write(before, kind, count, release):
    users, others, finished = (USERS if before else {}), modules(count), Counter()
    with volume(kind, 128 if kind == "fat" else 64, release) as board:
        board.put(others | before)
        for _ in cuts(board):
            files = board.files()
            in_place = {name: files[name] for name in files if name.startswith("/lib/fpsin/")}
            assert in_place in (before, NEW | users, {})
            finished[finishes(board, users, others)] += 1
    assert finished[True] > 5 and finished[False] <= (3 if kind == "fat" else 0)


def renamed(files, folder):
    return {name.replace("/fpsin/", f"/{folder}/"): data for name, data in files.items()}


@SMALL
@EACH_KIND
@pytest.mark.parametrize("count", [0, 12, 20])
@pytest.mark.parametrize("new", [NEW | USERS, {}], ids=["both spares", "the old one alone"])
def test_and_a_second_cut_after_one_in_the_swap(new, count, kind):
    with volume(kind, 128 if kind == "fat" else 64) as board:
        board.put(modules(count) | renamed(OLD | USERS, ".fpsin-old") | renamed(new, ".fpsin-new"))
        assert sum(finishes(board, USERS, modules(count)) for _ in cuts(board)) > 20


@SMALL
@pytest.mark.parametrize(
    "left",
    [
        renamed(OLD, ".fpsin-old")
        | renamed(NEW | USERS, ".fpsin-new"),  # by 2.0.0, which moved them
        OLD | renamed(NEW | USERS, ".fpsin-new"),
        NEW | renamed(OLD | USERS, ".fpsin-old"),
        renamed(NEW | USERS, ".fpsin-new"),
    ],
)
def test_a_spare_folder_that_has_the_only_copy_stays(left):
    with volume("littlefs-pico", 64) as board:
        board.put(left)
        message = attempt(board)
        assert board.files() == left
        assert sorted(take_the_advice(board, message).values()) == sorted(USERS.values())
        assert not attempt(board) and board.files() == NEW


@SMALL
def test_a_file_that_was_edited_since_a_cut_stays_as_it_is_now():
    edited = USERS | {"/lib/fpsin/_secrets.py": b"KEY = 2"}
    with volume("fat", 128) as board:
        board.put(OLD | edited | renamed(NEW | USERS, ".fpsin-new"))
        assert not attempt(board) and board.files() == NEW | edited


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
