"""Deploying never harms a board. To spare the emulator, the package here is a small one."""

import pytest
from rig import flash
from rig.command import cable, emulator

from fpsin_tools import Failure, cli, deploy, paths, precompile

OTHERS = {
    "/boot.py": b"print('booting')",
    "/lib/other/__init__.py": b"other",
    "/lib/fpsin_notes.txt": b"mine",
}
OLD = {"/lib/fpsin/__init__.py": b"OLD = 1", "/lib/fpsin/stale/gone.mpy": b"M"}
NEW = {"/lib/fpsin/__init__.py": b"NEW = 1\n", "/lib/fpsin/long.py": b"# \x03\x04\xc3\xa9 ~\n" * 70}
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


@pytest.fixture(autouse=True)
def small_package(tmp_path, monkeypatch):
    (tmp_path / "package").mkdir()
    for name, content in NEW.items():
        (tmp_path / "package" / name.rpartition("/")[2]).write_bytes(content)
    monkeypatch.setattr(paths, "PACKAGE", tmp_path / "package")
    monkeypatch.setattr(deploy, "BATCH", 500)


def arguments(port):
    return "deploy", "--port", port, "--timeout", "100"


def test_only_the_packages_folder_changes(tmp_path, capsys):
    kept = OTHERS | {"/main.py": MAIN, "/fpsin.py": b"stray"}
    with emulator(tmp_path, kept | OLD) as board:
        assert cli.main(arguments(board.port)) == 0
        assert flash.files(board) == kept | NEW
    assert "Warning: fpsin.py may shadow" in capsys.readouterr().out


def test_a_full_flash_leaves_the_earlier_install(tmp_path, fails):
    (paths.PACKAGE / "long.py").write_bytes(b"#" * 9000)
    with emulator(tmp_path, OTHERS | OLD, free_blocks=3) as board:
        before = flash.files(board)
        assert "flash is full" in fails(*arguments(board.port))
        assert flash.files(board) == before


def test_a_cut_connection_leaves_the_earlier_install_and_the_next_deploy_cleans_up(tmp_path, fails):
    sent = bytearray()

    def cut_in_the_second_batch(heard):
        sent.extend(heard)
        return None if sent.count(b"def append") == 2 else heard

    with emulator(tmp_path, OTHERS | OLD) as board:
        with cable(board.port, cut_in_the_second_batch) as port:
            assert "broke" in fails(*arguments(port))
        left = flash.files(board)
        assert left.items() > (OTHERS | OLD).items() and "/lib/.fpsin-new/long.py" in left
        assert cli.main(arguments(board.port)) == 0
        assert flash.files(board) == OTHERS | NEW


def test_a_damaged_copy_is_not_installed_and_a_broken_swap_is_undone(tmp_path, fails):
    # As if power had failed between the two renames of an earlier deploy.
    aside = {name.replace("/fpsin/", "/.fpsin-old/"): content for name, content in OLD.items()}
    with emulator(tmp_path, aside) as board:
        with cable(board.port, lambda heard: heard.replace(b"~", b"!")) as port:
            assert "long.py arrived damaged" in fails(*arguments(port))
        assert flash.files(board) == OLD


@pytest.mark.parametrize("tool", ["mpremote", "ampy"])
def test_a_failure_on_the_board_is_a_failure_on_the_host(tool, tmp_path, fails):
    files = {
        "/lib/fpsin/__init__.py": "",
        "/lib/fpsin/selftest.py": "def run(): raise AssertionError('fpsin gave a wrong value')",
    }
    with emulator(tmp_path, files) as board:
        assert "wrong value" in fails("selftest", "--port", board.port, "--tool", tool)


def test_a_self_test_with_nothing_installed(tmp_path, fails):
    with emulator(tmp_path, {}) as board:
        assert "Run `fpsin deploy` first" in fails("selftest", "--port", board.port)


@pytest.mark.parametrize(
    ("mpy", "message"),
    [
        (7 | 4 << 10, "needs .mpy version 7.0"),
        (6 | 3 << 8 | 15 << 10, "without --mpy"),
        (0, "without --mpy"),
    ],
)
def test_mpy_is_refused_where_no_compiler_matches(mpy, message, tmp_path):
    with pytest.raises(Failure, match=message):
        precompile.for_board([paths.PACKAGE / "__init__.py"], mpy, "2.0.0", tmp_path)


@pytest.mark.parametrize(("sub", "architecture"), [(1, 9), (2, 10), (3, 11), (3, 0)])
def test_mpy_follows_what_the_board_reports(sub, architecture, tmp_path):
    modules = [paths.ROOT / f"micropython/fpsin/_wave_{kind}.py" for kind in ("viper", "thumb")]
    viper, thumb = precompile.for_board(modules, 6 | sub << 8 | architecture << 10, "", tmp_path)
    assert thumb == modules[1]
    if architecture:
        assert viper.read_bytes()[:3] == bytes([77, 6, architecture << 2 | sub])
    else:
        assert viper == modules[0]
