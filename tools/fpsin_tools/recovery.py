"""Clear away a deploy's spare folders, whether it has ended, failed or been cut off."""

from itertools import combinations

from fpsin_tools import Failure, ownership, paths
from fpsin_tools.board import Board
from fpsin_tools.ownership import Listing
from fpsin_tools.steps import FORMAT, Denied, ask, listing


def recover(board: Board, library: str) -> Listing:
    """After any earlier deploy, unless that could lose a file. Returns what the package holds."""
    package, new, old = (f"{library}/{name}" for name in ("fpsin", ".fpsin-new", ".fpsin-old"))
    listings = {folder: listing(board, folder) for folder in (package, new, old)}
    found = {folder: files for folder, files in listings.items() if files is not None}
    _refuse_two_names_on_one_folder(board, found)
    whole = found.get(package, found.get(old, {}))
    spares = [folder for folder in found if folder != package]
    users = [(folder, name) for folder in spares for name in ownership.split(found[folder])[1]]
    # No step of ours leaves all three. So the package came later, and has no copies from a spare.
    copied = {} if len(found) == 3 else whole
    if any(name not in copied and not name.endswith("/") for _, name in users):
        yours = ", ".join(f"{folder}/{name}" for folder, name in users)
        removal = " ".join(f":{folder}" for folder in spares)
        raise Failure(
            f"A deploy was cut off, and it is not safe to clear up after it, so nothing was "
            f"changed.\nSave your own files: {yours}.\nRemove its folders: "
            f"`mpremote rm -r {removal}`.\nThen deploy again."
        )
    tidy(board, library)
    return whole


def _refuse_two_names_on_one_folder(board: Board, found: dict[str, Listing]) -> None:
    """On FAT, a rename that is cut can leave both. Neither can then be removed without harm."""
    for one, other in combinations(found, 2):
        if found[one] == found[other] and ask(board, f"name_of({one!r}) == name_of({other!r})"):
            raise Failure(
                f"A power cut has damaged the board's file system, so nothing was changed: {one} "
                f"and {other} are two names for one folder. Remove neither. {FORMAT}"
            )


def tidy(board: Board, library: str) -> None:
    """Leave the package's folder, and no spare."""
    try:
        ask(board, f"tidy({library!r})")
    except Denied:
        raise Failure(
            f"The board cannot remove {library}/.fpsin-old, which holds the earlier install: a "
            "file there may be read-only. Move your own files out of that folder, and any that "
            "are read-only. Then deploy again."
        ) from None


def give_up(board: Board, library: str, had_library: bool) -> None:
    """Undo a deploy that has failed."""
    # On littlefs, a rename that fails for room can lose its source at the next write, even within
    # one folder. A reset mounts the flash afresh, and so forgets that rename.
    board.reset()
    ask(board, f"give_up({library!r}, {had_library})", paths.script("install"))
