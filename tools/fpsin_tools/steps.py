"""Call the steps of an install that run on the board, and put their errors into words."""

import ast
import re
from typing import Any

from fpsin_tools import Failure
from fpsin_tools.board import Board, BoardError
from fpsin_tools.ownership import Listing

FORMAT = "Save all your files from the board, format its file system, and deploy again."


class FlashFull(Failure):
    """The board's file system has no room."""


class Denied(Failure):
    """The board's file system refuses, which is also what a full FAT volume says of a folder."""


class Unreadable(Failure):
    """A file's name is not UTF-8, as when a computer has given it an accent on FAT."""


def ask(board: Board, call: str, source: str = "") -> Any:
    """The value of a call on the board, after it has run the source."""
    return _answers(board, call, source)[-1]


def listing(board: Board, folder: str) -> Listing | None:
    """What the folder holds, or None if it is not there."""
    try:
        *entries, count = _answers(board, f"show({folder!r})")
    except Unreadable:
        raise Failure(
            f"The board cannot read the name of a file in {folder}: one with an accent, perhaps. "
            "With a computer, move your own files out of that folder. Then deploy again."
        ) from None
    if count is None:
        return None
    if count != len(entries):  # a file that is not listed would not be kept
        raise Failure(f"The listing of {folder} arrived damaged. Check the cable and deploy again.")
    return dict(entries)


def _answers(board: Board, call: str, source: str = "") -> list[Any]:
    try:
        printed = board.execute(f"{source}\nprint('<answer>%r</answer>' % ({call},))")
    except BoardError as error:
        message = f"Installing failed on the board ({error}). Reset it and try again."
        if re.search(r"OSError.*\b(28|ENOSPC)\b", str(error)):
            raise FlashFull(message) from None
        if re.search(r"OSError.*\b(13|EACCES)\b", str(error)):
            raise Denied(message) from None
        if str(error).startswith("UnicodeError"):
            raise Unreadable(message) from None
        if re.search(r"OSError.*\b(5|EIO)\b", str(error)):
            message += f" If it fails in the same way, its file system is damaged. {FORMAT}"
        raise Failure(message) from None
    # Marked, since something that boot.py started may print too.
    return [ast.literal_eval(each) for each in re.findall("<answer>(.*)</answer>", printed)]
