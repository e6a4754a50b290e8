"""Install the package: copy it beside the old one, check it there, then swap the two."""

import ast
import hashlib
import re
from pathlib import Path
from typing import Any

from fpsin_tools import Failure, one_file, ownership, parts, paths, precompile, say
from fpsin_tools.board import Board, BoardError
from fpsin_tools.ownership import Listing

PIECE = 1024  # bytes in one write: few enough for an ESP8266's heap
UNTOUCHED = "Any earlier install of fpsin is untouched."


class FlashFull(Failure):
    """The board's file system has no room."""


class Denied(Failure):
    """The board's file system refuses, which is also what a full FAT volume says of a folder."""


def deploy(board: Board, files: list[Path], mpy: bool = False) -> None:
    """Install these files, and upgrade the board's other parts with them.

    If it returns, `import fpsin` gets them. If they cannot be installed, nothing has changed.
    """
    board.reset()
    facts = _ask(board, "survey()", paths.script("survey"))
    say(f"Board: {facts['machine']}, MicroPython {facts['version']}")
    library = facts["library"]
    if not library:
        raise Failure(
            "The board has no file system with a lib folder in sys.path. Freeze fpsin into its "
            "firmware with micropython/manifest.py."
        )
    one_files = _copies_that_give_way(board, sorted(set(facts["copies"])), library)
    board.execute(paths.script("install"))
    ours, users = ownership.split(_recover(board, library))
    files = _with_installed_parts(files, ours)
    if mpy:
        contents = precompile.for_board(files, facts["mpy"], facts["version"])
    else:
        contents = {parts.name_of(file): file.read_bytes() for file in files}
    _install(board, for_a_board(contents), library, ours, users)
    for path in one_files:
        try:
            _ask(board, f"(os.remove({path!r}), sync())")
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
        elif one_file.is_unedited(_ask(board, f"head({path!r}, {one_file.LIMIT + 1})")):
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


def _recover(board: Board, library: str) -> Listing:
    """Clear away what a deploy that was cut off has left. Returns what is then in the package."""
    package, new, old = (f"{library}/{name}" for name in ("fpsin", ".fpsin-new", ".fpsin-old"))
    listings = {folder: _ask(board, f"listing({folder!r})") for folder in (package, new, old)}
    found = {folder: listing for folder, listing in listings.items() if listing is not None}
    whole: Listing = found.get(package, found.get(old, {}))
    # On FAT, a rename that is cut can leave both names on one folder: to empty one empties both.
    # Then there are all three, which no step of ours leaves, or else two that list alike.
    maybe_one = len(found) == 3 or (package in found and whole in (found.get(new), found.get(old)))
    doubtful = [folder for folder in found if maybe_one or folder != package]
    users = [(folder, name) for folder in doubtful for name in ownership.split(found[folder])[1]]
    only_copies = [name for _, name in users if name not in whole and not name.endswith("/")]
    if maybe_one or only_copies:
        yours = ", ".join(f"{folder}/{name}" for folder, name in users)
        saving = f"Save your own files: {yours}.\n" if users else ""
        removal = " ".join(f":{folder}" for folder in doubtful)
        raise Failure(
            f"A deploy was cut off, and it is not safe to clear up after it, so nothing was "
            f"changed.\n{saving}Remove its folders, all at once: `mpremote rm -r {removal}`.\n"
            "Then deploy again."
        )
    _ask(board, f"tidy({library!r})")
    return whole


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
    if clashes := ownership.clashes(users, list(contents)):
        raise Failure(
            f"fpsin needs the names of these in {package}: {', '.join(clashes)}. Move them, and "
            f"deploy again. {UNTOUCHED}"
        )
    fingerprints = {name: _fingerprint(data) for name, data in contents.items()}
    board.execute(f"files = {fingerprints}")
    if set(ours) == set(contents) and not _ask(board, f"damaged({package!r}, files)"):
        say(f"Verified {len(contents)} files in {package}: they are installed already")
        return
    had_library = _ask(board, f"mode({library!r}) > 0")
    copied: Listing = {}
    try:  # whatever the board reports: it may have more room than it says
        if not (damaged := _copy(board, contents, users, library, copied)):
            _ask(board, f"swap({library!r})")
    except (FlashFull, Denied) as failure:
        block, inline, free = _ask(board, f"room({library!r})")
        _give_up(board, library, had_library)
        if isinstance(failure, Denied) and free > block:  # a new folder takes two at most
            raise
        sizes = {name: len(data) for name, data in contents.items()} | users
        need, room = (_size(each, block, inline) for each in (sizes, copied))
        raise Failure(_no_room(max(need, room + block), room, library, users)) from None
    if damaged:
        _give_up(board, library, had_library)
        raise Failure(
            f"{', '.join(damaged)} arrived damaged. Check the cable and deploy again. {UNTOUCHED}"
        )
    _ask(board, f"tidy({library!r})")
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
                _ask(board, f"write({library!r}, {name!r}, {piece!r}, {last})")
                copied[name] = start + len(piece)
            print(".", end="", flush=True)
        for name, size in users.items():
            _ask(board, f"keep({library!r}, {name!r})")
            copied[name] = size
        print(" checking", end="", flush=True)
        return _ask(board, f"damaged({library!r} + NEW, files)")
    finally:
        say("")


def _give_up(board: Board, library: str, had_library: bool) -> None:
    # On littlefs, a rename that fails for room can lose its source at the next write, even within
    # one folder. A reset mounts the flash afresh, and so forgets that rename.
    board.reset()
    _ask(board, f"give_up({library!r}, {had_library})", paths.script("install"))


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


def _ask(board: Board, call: str, source: str = "") -> Any:
    try:
        printed = board.execute(f"{source}\nprint('<answer>%r</answer>' % ({call},))")
    except BoardError as error:
        message = f"Installing failed on the board ({error}). Reset it and try again."
        if re.search(r"OSError.*\b(28|ENOSPC)\b", str(error)):
            raise FlashFull(message) from None
        if re.search(r"OSError.*\b(13|EACCES)\b", str(error)):
            raise Denied(message) from None
        raise Failure(message) from None
    # Marked, since something that boot.py started may print too.
    return ast.literal_eval(printed.partition("<answer>")[2].rpartition("</answer>")[0])
