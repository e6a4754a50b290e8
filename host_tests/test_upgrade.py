"""A board that holds an earlier release upgrades cleanly, in whatever way."""

import json
import re

import pytest
from rig import builds, flash, targets
from rig.command import emulator
from rig.volumes import attempt, volume

from fpsin_tools import cli, one_file, ownership, parts

RELEASES = pytest.mark.parametrize("commit", builds.RELEASES)
SELF_TEST = "import fpsin.selftest\nfpsin.selftest.run()"


def on_flash(commit):
    """A release as mip or `fpsin deploy` installed it."""
    folder = builds.release(commit)
    urls = json.loads((folder / "package.json").read_text())["urls"]
    return {f"/lib/{name}": (folder / source).read_bytes() for name, source in urls}


def its_one_file(commit):
    return (builds.release(commit) / "micropython/one_file/fpsin.py").read_bytes()


@RELEASES
def test_deploy_knows_each_releases_one_file(commit):
    content = its_one_file(commit)
    assert one_file.is_unedited(content) and len(content) <= one_file.LIMIT


def test_deploy_knows_the_files_of_the_releases_and_no_others():
    folders = (builds.release(commit) / "micropython/fpsin" for commit in builds.RELEASES)
    files = ((folder, file) for folder in folders for file in folder.rglob("*") if file.is_file())
    released = {file.relative_to(folder).as_posix() for folder, file in files}
    assert ownership.RETIRED == released - set(targets.named())


def test_the_files_of_every_release_give_way_and_the_users_stay():
    before = {name: data for commit in builds.RELEASES for name, data in on_flash(commit).items()}
    before["/fpsin.py"] = its_one_file(builds.RELEASES[-1])
    mine = {"/lib/fpsin/easing.py": b"mine", "/lib/fpsin/drive/homing.py": b"mine too"}
    with volume("littlefs-pico", flash.BLOCKS) as board:
        board.put(before | mine)
        assert not attempt(board, "core, vector") and board.files() == flash.sources() | mine


def test_a_users_folder_that_is_named_after_a_part_stays_and_is_not_taken_for_it(tmp_path, capsys):
    mine = {"/lib/fpsin/drive/motor/cal.json": b"{}", "/lib/fpsin/_secrets.py": b"KEY = 1"}
    with emulator(tmp_path, mine) as board:
        assert cli.main(["run", "--only", "core", "--port", board.port, "--timeout", "200"]) == 0
        assert flash.files(board) == flash.sources("core") | mine
    assert "drive is not installed" in capsys.readouterr().out


def test_only_adds_to_the_parts_that_are_there_and_upgrades_them(capsys):
    first = on_flash(builds.RELEASES[0])  # in which a part was a module, with no folder
    names = (f"/lib/fpsin/{name}.py" for name in ("__init__", "led", "_led_viper"))
    with volume("littlefs-pico", flash.BLOCKS) as board:
        board.put({name: first[name] for name in names})
        assert not attempt(board, "pixels") and not attempt(board, "wave")
        assert board.files() == flash.sources("led,pixels,wave")
    assert re.findall("Keeping.*: (.*)", capsys.readouterr().out) == ["led", "led, pixels"]


def test_a_pico_w_has_room_beside_the_largest_release_and_150_kb_of_the_users(tmp_path):
    mine = {f"/data/{k}.bin": bytes([k]) * 25600 for k in range(6)}
    before = on_flash("d50ccb6") | mine
    free = (848 - flash.kilobytes(before, flash.RP2)) // 4
    with emulator(tmp_path, before, free_blocks=free) as board:
        assert cli.main(["deploy", "--port", board.port, "--timeout", "200"]) == 0
        after = flash.files(board)
    del after["/padding"]
    assert after == flash.sources() | mine


@RELEASES
@pytest.mark.parametrize("target", ["cpython", "cortex-m0-1.19", "lx106-500-bytes"])
def test_files_that_an_upgrade_by_mip_or_hand_leaves_are_never_read(commit, target, tmp_path):
    old = builds.released_files(commit)
    package = targets.with_only(old, tmp_path) / "fpsin"
    for name in old:
        (package / name).write_text("raise SystemExit('stale')")
        (package / name).with_suffix(".mpy").write_text("stale")
    output = targets.TARGETS[target].run(SELF_TEST, targets.add(targets.named(), tmp_path))
    assert "self-test passed" in output and "not installed" not in output


IMPORTS = """
for part in {}:
    try:
        __import__("fpsin." + part)
        print(part, "works")
    except ImportError as error:
        print(part, error)
"""
STALE = "this part is from another release: reinstall it"


@RELEASES
@pytest.mark.parametrize(
    ("part", "target"),
    [*((part, "cortex-m0-1.19") for part in ("core", "led", "drive")), ("led", "lx106-no-emitter")],
)
def test_with_one_part_over_a_release_the_others_say_what_to_do(commit, part, target, tmp_path):
    old = builds.released_files(commit)
    had = [each for each in parts.NAMES[1:] if any(name.startswith(each) for name in old)]
    targets.add(targets.named(part), targets.with_only(old, tmp_path))
    run = targets.TARGETS[target].run
    said = dict(line.split(" ", 1) for line in run(IMPORTS.format(had), tmp_path).splitlines())
    new = () if part == "core" else (part, "q15")
    assert said == {each: "works" if each in new else STALE for each in had}
    assert STALE in run(SELF_TEST, tmp_path)
    targets.add(targets.named(",".join(had)), tmp_path)
    assert "self-test passed" in run(SELF_TEST, tmp_path)


def test_so_does_a_part_of_this_release_under_a_later_core(tmp_path):
    core = targets.prepared(tmp_path) / "fpsin/__init__.py"
    core.write_text(re.sub(r"'\d+\.\d+\.\d+'", "'9.0.0'", core.read_text()))
    lines = targets.esp32(IMPORTS.format(parts.NAMES[1:]), tmp_path).splitlines()
    assert lines == [f"{part} {STALE}" for part in parts.NAMES[1:]]


@pytest.mark.parametrize("commit", builds.RELEASES[-2:])
def test_an_upgrade_by_mip_that_ran_out_of_room_is_cured_as_the_manual_says(commit, tmp_path):
    new = targets.named()
    half = dict(list(new.items())[: len(new) // 2])
    targets.add(half, targets.with_only(builds.released_files(commit), tmp_path))
    assert "self-test passed" not in targets.unix(SELF_TEST, tmp_path)
    assert "self-test passed" in targets.unix(SELF_TEST, targets.with_only(new, tmp_path))
