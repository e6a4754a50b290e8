"""After a power cut or Ctrl-C, on real littlefs and FAT, the next deploy loses nothing."""

import re
from collections import Counter
from contextlib import suppress

import pytest
from rig import flash
from rig.flash import NEW, OLD, USERS
from rig.volumes import EACH_KIND, KINDS, SMALL, attempt, modules, volume

from fpsin_tools import paths
from fpsin_tools.board import BoardError


def take_the_advice(board, message):
    """Returns the files that it said to save."""
    files = board.files()
    if "Save all your files from the board, format" in message:
        board.format()
        return files
    board.execute(paths.script("install"))
    for path in re.search("`mpremote rm -r (.*?)`", message)[1].split():
        board.execute(f"remove({path[1:]!r})")
    return {name: files[name] for name in re.search(r"own files: (.*)\.\n", message)[1].split(", ")}


def cuts(board):
    """Power up as after each write of a deploy in turn."""
    board.power_up(*board.save())
    attempt(board)
    name, writes = board.save()
    for done in range(writes + 1):
        board.power_up(name, done)
        yield


def finishes(board, users, others, package=NEW):
    """Whether a deploy finishes the job. If not, it changes nothing, and its advice works."""
    before = board.files()
    if message := attempt(board):
        assert board.files() == before and "nothing was changed" in message
        saved = take_the_advice(board, message)
        assert not attempt(board)
        for name, content in (users | others).items():
            if name not in board.files():
                assert content in (
                    saved.get(name),
                    saved.get(name.replace("/fpsin/", "/.fpsin-old/")),
                )
                board.put({name: content})
    # FAT may keep the short form of a name that it was removing, which is not ours to touch.
    left = {name: data for name, data in board.files().items() if not name.startswith("/lib/~")}
    assert left == package | users | others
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


@pytest.mark.parametrize(
    ("kind", "count"), [("littlefs-pico", 0), ("littlefs-esp", 20), ("fat", 10), ("fat", 12)]
)
def test_a_power_cut_in_the_swap_of_the_whole_package(kind, count):
    before = {name: b"# old\n" + data for name, data in flash.sources().items()}
    marks, finished = [], Counter()
    with volume(kind, 1000 if kind == "fat" else 160) as board:
        board.put(modules(count) | before | USERS)
        board.power_up(*board.save())

        def at_the_swap():
            marks.append(board.save()[1])
            board.before("tidy", lambda: marks.append(board.save()[1]))

        board.before("swap", at_the_swap)
        assert not attempt(board)
        name, _ = board.save()
        for done in range(marks[0], marks[1] + 3):  # and on into the old folder's removal
            board.power_up(name, done)
            finished[finishes(board, USERS, modules(count), flash.sources())] += 1
    assert finished[True] > 3 and bool(finished[False]) == (kind == "fat")


@SMALL
@pytest.mark.parametrize("count", [10, 12])
def test_a_deploy_after_two_names_were_removed_succeeds_only_if_it_is_there(count):
    messages = []
    with volume("fat", 128) as board:
        board.put(modules(count) | OLD)
        for _ in cuts(board):
            if names := re.search(r"(\S+) and (\S+) are two names", attempt(board) or ""):
                cut = board.save()
                for removed in (names.groups()[:1], names.groups()[1:], names.groups()):
                    board.power_up(*cut)
                    board.execute(paths.script("install"))
                    with suppress(BoardError):
                        board.execute(f"for name in {removed}: remove(name)")
                    messages.append(attempt(board))
                    assert messages[-1] or board.files().items() >= NEW.items()
    assert any(messages) and all("format" in each for each in messages if each)


@SMALL
def test_the_package_is_checked_in_its_place():
    with volume("fat", 128) as board:
        board.before("swap", lambda: board.execute("os.remove('/lib/.fpsin-new/_long.py')"))
        assert "/lib/fpsin did not keep what was copied" in attempt(board)


@SMALL
@EACH_KIND
@pytest.mark.parametrize("step", ["swap", "tidy"])
def test_ctrl_c_late_in_an_upgrade_whose_files_keep_their_sizes(step, kind):
    def interrupt():
        raise KeyboardInterrupt

    with volume(kind, 128) as board:
        board.put({name: bytes(len(data)) for name, data in NEW.items()} | USERS)
        board.before("write", lambda: board.before(step, interrupt))
        with pytest.raises(KeyboardInterrupt):
            attempt(board)
        assert not attempt(board) and board.files() == NEW | USERS
        assert board.execute("print(os.getcwd())") == "/\n"


@SMALL
@EACH_KIND
def test_an_install_by_hand_after_a_cut_is_upgraded_if_the_spares_hold_nothing_of_the_users(kind):
    with volume(kind, 128) as board:
        board.put(OLD | USERS | renamed(OLD, ".fpsin-old") | renamed(NEW, ".fpsin-new"))
        assert not attempt(board) and board.files() == NEW | USERS


@SMALL
@pytest.mark.parametrize("kind", ["littlefs-pico", "littlefs-esp"])
def test_a_power_cut_in_the_users_own_rename(kind):
    mine = {f"/lib/fpsin/{name}.txt": name.encode() for name in ("a", "b", "c", "logs/d")}
    with volume(kind, 64) as board:
        board.put(OLD | mine)
        board.power_up(*board.save())
        board.execute("import os; os.rename('/lib/fpsin/a.txt', '/lib/fpsin/logs/a.txt')")
        name, writes = board.save()
        for done in range(writes + 1):
            board.power_up(name, done)
            assert not attempt(board)
            assert sorted(board.files().values()) == sorted((NEW | mine).values())
    assert writes > 1
