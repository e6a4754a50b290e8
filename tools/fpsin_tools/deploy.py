"""Install the package: copy it beside the old one, check it there, then swap the two."""

import hashlib
import re
from pathlib import Path
from typing import Any

from fpsin_tools import Failure, one_file, ownership, parts, paths, precompile, recovery, say
from fpsin_tools.board import Board
from fpsin_tools.ownership import Listing
from fpsin_tools.steps import FORMAT, Denied, FlashFull, ask

PIECE = 1024  # bytes in one write: few enough for an ESP8266's heap
UNTOUCHED = "Any earlier install of fpsin is untouched."


def deploy(board: Board, files: list[Path], mpy: bool = False) -> None:
    """Install these files, and upgrade the board's other parts with them.

    If it returns, `import fpsin` gets them. If they cannot be installed, nothing has changed.
    """
    board.reset()
    facts = ask(board, "survey()", paths.script("survey"))
    say(f"Board: {facts['machine']}, MicroPython {facts['version']}")
    library = facts["library"]
    if not library:
        raise Failure(
            "The board has no file system with a lib folder in sys.path. Freeze fpsin into its "
            "firmware with micropython/manifest.py."
        )
    one_files = _copies_that_give_way(board, sorted(set(facts["copies"])), library)
    board.execute(paths.script("install"))
    ours, users = ownership.split(recovery.recover(board, library))
    files = _with_installed_parts(files, ours)
    if mpy:
        contents = precompile.for_board(files, facts["mpy"], facts["version"])
    else:
        contents = {parts.name_of(file): file.read_bytes() for file in files}
    _install(board, for_a_board(contents), library, ours, users)
    for path in one_files:
        try:
            ask(board, f"(os.remove({path!r}), sync())")
        except Failure as failure:
            raise Failure(f"{path} hides the package, and must be removed. {failure}") from None
        say(f"Removed {path}, the one-file fpsin: the package takes its place")


def _copies_that_give_way(board: Board, copies: list[str], library: str) -> list[str]:
    """Those that are the one file, unedited. Fails if an import would take any of the others."""
    one_files, obstacles = [], []
    built_in = (
        f"Build that without it, or put `import sys; sys.path.insert(0, {library!r})` in boot.py."
    )
    for path in copies:
        if path == ".frozen":
            obstacles.append(f"One is frozen into the firmware. {built_in}")
        elif path.startswith("/rom/"):
            obstacles.append(f"{path} is in the ROMFS. {built_in}")
        elif one_file.is_unedited(ask(board, f"head({path!r}, {one_file.LIMIT + 1})")):
            one_files.append(path)
        elif path.startswith(f"{library}/fpsin."):  # an import takes a folder before a file
            say(f"Leaving {path}, which the package hides from `import fpsin`")
        else:
            obstacles.append(
                f"Save anything of yours in {path}, and remove it with `mpremote rm -r :{path}`."
            )
    if obstacles:
        problem = (
            f"The board would import another fpsin than {library}/fpsin, so nothing was changed."
        )
        raise Failure("\n".join([problem, *obstacles, "Then deploy again."]))
    return one_files


def _with_installed_parts(files: list[Path], installed: list[str]) -> list[Path]:
    there = {_part_of(name) for name in installed} - {_part_of(parts.name_of(x)) for x in files}
    if not (kept := ", ".join(part for part in parts.NAMES if part in there)):
        return files
    say(f"Keeping the parts that are there, in this release: {kept}")
    return sorted({*files, *parts.files(kept)})


def _part_of(name: str) -> str:
    return re.split("[./]", name)[0]


def for_a_board(contents: dict[str, bytes]) -> dict[str, bytes]:
    """Without CPython's module, for whose block an nRF52 that holds the one file has no room."""
    return {name: data for name, data in contents.items() if not name.startswith("_cpython.")}


def _install(
    board: Board, contents: dict[str, bytes], library: str, ours: list[str], users: Listing
) -> None:
    package = f"{library}/fpsin"
    ignores_case = ask(board, f"mode({library!r} + '/FPSIN') > 0")  # as FAT does
    if clashes := ownership.clashes(users, list(contents), ignores_case):
        raise Failure(
            f"fpsin needs the names of these in {package}: {', '.join(clashes)}. Move them, and "
            f"deploy again. {UNTOUCHED}"
        )
    fingerprints = {name: _fingerprint(data) for name, data in contents.items()}
    board.execute(f"files = {fingerprints}")
    if set(ours) == set(contents) and not ask(board, f"damaged({package!r}, files)"):
        say(f"Verified {len(contents)} files in {package}: they are installed already")
        return
    had_library = ask(board, f"mode({library!r}) > 0")
    copied: Listing = {}
    try:  # whatever the board reports: it may have more room than it says
        if not (damaged := _copy(board, contents, users, library, copied)):
            ask(board, f"swap({library!r})")
    except (FlashFull, Denied) as failure:
        block, inline, free = ask(board, f"room({library!r})")
        recovery.give_up(board, library, had_library)
        if isinstance(failure, Denied) and free > block:  # a new folder takes two at most
            raise
        sizes = {name: len(data) for name, data in contents.items()} | users
        need, room = (_size(each, block, inline) for each in (sizes, copied))
        raise Failure(_no_room(max(need, room + block), room, library, users)) from None
    if damaged:
        recovery.give_up(board, library, had_library)
        raise Failure(
            f"{', '.join(damaged)} arrived damaged. Check the cable and deploy again. {UNTOUCHED}"
        )
    recovery.tidy(board, library)
    if ask(board, f"damaged({package!r}, files)"):  # as when FAT had given its room to another name
        raise Failure(
            f"The board's file system is damaged: {package} did not keep what was copied. {FORMAT}"
        )
    say(f"Installed and verified {len(contents)} files in {package}")


def _copy(
    board: Board, contents: dict[str, bytes], users: Listing, library: str, copied: Listing
) -> Any:
    """Returns the files that arrived damaged. `copied` gets what has gone in so far."""
    print(f"Copying with {board.tool} ", end="", flush=True)
    try:
        for name, data in contents.items():
            for start in range(0, len(data) or 1, PIECE):
                piece, last = data[start : start + PIECE], start + PIECE >= len(data)
                ask(board, f"write({library!r}, {name!r}, {piece!r}, {last})")
                copied[name] = start + len(piece)
            print(".", end="", flush=True)
        for name, size in users.items():
            ask(board, f"keep({library!r}, {name!r})")
            copied[name] = size
        print(" checking", end="", flush=True)
        return ask(board, f"damaged({library!r} + NEW, files)")
    finally:
        say("")


def _size(files: Listing, block: int, inline: int) -> int:
    """On littlefs, a folder takes two blocks, and a file whole ones unless it is kept inline."""
    folders = {name.rpartition("/")[0] for name in files}
    blocks = sum(-(-size // block) for size in files.values() if size > inline)
    return block * (2 * len(folders) + blocks)


def _no_room(need: int, room: int, library: str, users: Listing) -> str:
    yours = f" Save your own files from it first, which an upgrade must copy: {', '.join(users)}."
    return (
        f"The board's flash is full: this needs about {-(-need // 1024)} KB, and there was room "
        f"for about {room // 1024} KB. Install fewer parts, as with `--only core` (docs/install.md "
        f"has their sizes). Parts that are there stay, so to shrink an install, or to free its "
        f"room, first remove it with `mpremote rm -r :{library}/fpsin`.{yours if users else ''} "
        f"{UNTOUCHED}"
    )


def _fingerprint(content: bytes) -> tuple[int, int, bytes]:
    return len(content), sum(content), hashlib.sha256(content).digest()[:8]
