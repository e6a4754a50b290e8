"""Install the package: copy it beside the old one, check it there, then swap the two."""

import ast
import hashlib
import re
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from fpsin_tools import Failure, paths, precompile, say
from fpsin_tools.board import Board, BoardError

# Bytes in one literal and in one script: few enough for an ESP8266's heap.
PIECE = 512
BATCH = 4096


class FlashFull(Exception):
    """The board's file system has no room."""


def deploy(board: Board, mpy: bool = False) -> None:
    """Install or replace the package. On any failure, an earlier install stays as it was."""
    facts = _ask(board, "survey()", "survey")
    say(f"Board: {facts['machine']}, MicroPython {facts['version']}")
    library = facts["library"]
    if not library:
        raise Failure(
            "The board has no file system with a lib folder in sys.path. Freeze fpsin into its "
            "firmware with micropython/manifest.py."
        )
    with tempfile.TemporaryDirectory() as folder:
        files = sorted(paths.PACKAGE.glob("*.py"))
        if mpy:
            files = precompile.for_board(files, facts["mpy"], facts["version"], Path(folder))
        try:
            _install(board, files, library)
        except FlashFull:
            with suppress(Failure):
                _ask(board, f"tidy({library!r})")
            block = facts["block"]
            need = sum(-(-file.stat().st_size // block) for file in files) * block + 4 * block
            raise Failure(
                f"The board's flash is full. Free about {need // 1024} KB and deploy again. "
                "Any earlier install of fpsin is untouched."
            ) from None
    say(f"Installed and verified {len(files)} files in {library}/fpsin")
    for stray in facts["strays"]:
        say(f"Warning: {stray} may shadow the package in `import fpsin`. Remove or rename it.")


def _install(board: Board, files: list[Path], library: str) -> None:
    contents = {file.name: file.read_bytes() for file in files}
    expected = {name: _fingerprint(content) for name, content in contents.items()}
    print(f"Copying with {board.tool} ", end="", flush=True)
    try:
        staging = _ask(board, f"stage({library!r})")
        for batch in _batches(contents):
            _ask(board, f"append({staging!r}, {batch!r})", "append", ["resume"])
            print(".", end="", flush=True)
        print(" checking", end="", flush=True)
        damaged = _ask(board, f"swap({library!r}, {expected!r})")
    finally:
        say("")
    if damaged:
        raise Failure(
            f"{', '.join(damaged)} arrived damaged. Check the cable and deploy again. "
            "Any earlier install of fpsin is untouched."
        )


def _batches(contents: dict[str, bytes]) -> Iterator[dict[str, list[bytes]]]:
    # The tools' own copy commands make a round trip for every 256 bytes, or for every 32.
    batch: dict[str, list[bytes]] = {}
    size = 0
    for name, content in contents.items():
        for start in range(0, len(content) or 1, PIECE):
            piece = content[start : start + PIECE]
            batch.setdefault(name, []).append(piece)
            size += len(repr(piece))
            if size >= BATCH:
                yield batch
                batch, size = {}, 0
    yield batch


def _fingerprint(content: bytes) -> tuple[int, int, bytes]:
    return len(content), sum(content), hashlib.sha256(content).digest()[:8]


def _ask(board: Board, call: str, script: str = "install", first: Sequence[str] = ()) -> Any:
    source = (paths.TOOLS / f"on_board/{script}.py").read_text(encoding="utf-8")
    try:
        printed = board.run(f"print('<answer>%r</answer>' % ({call},))", source, first=first)
    except BoardError as error:
        if re.search(r"OSError.*\b(28|ENOSPC)\b", str(error)):
            raise FlashFull from None
        raise Failure(
            f"Installing failed on the board ({error}). Reset it and try again."
        ) from None
    # Marked, since something that boot.py started may print too.
    return ast.literal_eval(printed.rpartition("<answer>")[2].partition("</answer>")[0])
