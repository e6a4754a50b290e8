"""Runs on the board: the steps of an install.

NEW gets the package and a copy of the user's files, and is checked. Then the package's folder
becomes OLD, NEW takes its place, and OLD goes. So one folder is always whole.
recovery.py sees that tidy() is safe before it calls it.
"""

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

PACKAGE = "/fpsin"
NEW = "/.fpsin-new"  # names that cannot be imported
OLD = "/.fpsin-old"
FOLDER = 0x4000  # in a file's mode
writing: "list[Any]" = []  # the open file, if any


def mode(path: str) -> int:
    """0 if there is no such file."""
    try:
        return os.stat(path)[0]
    except OSError:
        return 0


def show(folder: str) -> "int | None":
    """Print what the folder holds, and return the number of lines; or None if it is not there."""
    if not mode(folder):
        return None
    try:  # after a power cut in a rename, littlefs leaves a file unlisted until asked to write
        os.mkdir(folder)
    except OSError:
        pass
    return show_entries(folder, "")


def show_entries(folder: str, within: str) -> int:
    """A line for each file and empty folder. A whole listing would not fit an ESP8266's heap."""
    count = 0
    for entry in os.ilistdir(folder):
        path, name = folder + "/" + entry[0], within + entry[0]
        if entry[1] & FOLDER:
            count += show_entries(path, name + "/") or show_entry(name + "/", 0)
        else:
            count += show_entry(name, os.stat(path)[6])
    return count


def show_entry(name: str, size: int) -> int:
    print("<answer>" + repr((name, size)) + "</answer>")
    return 1


def name_of(folder: str) -> str:
    """FAT looks the current folder up in its parent, so two names for it give the same answer."""
    before = os.getcwd()
    os.chdir(folder)
    name: str = os.getcwd()
    os.chdir(folder[: folder.rfind("/")])  # each volume has a current folder, which cannot go
    os.chdir(before)
    return name


def remove(path: str) -> None:
    print(".", end="")  # a sign of life
    if not mode(path) & FOLDER:
        os.remove(path)
        return
    while True:
        # A few at a time, for the heap. The listing ends first: a removal garbles littlefs 1's.
        names = [entry[0] for k, entry in enumerate(os.ilistdir(path)) if k < 32]
        if not names:
            break
        for name in names:
            remove(path + "/" + name)
    os.rmdir(path)


def make_folders_for(path: str) -> None:
    folder = path[: path.rfind("/")]
    if folder and not mode(folder):
        make_folders_for(folder)
        os.mkdir(folder)


def tidy(library: str) -> None:
    if mode(library + OLD) and not mode(library + PACKAGE):  # a swap was cut short
        os.rename(library + OLD, library + PACKAGE)
    for spare in (library + NEW, library + OLD):
        if mode(spare):
            remove(spare)
    sync()


def room(library: str) -> "tuple[int, int, int]":
    """The bytes in a block, in a file that needs none, and free."""
    about = os.statvfs(library[:-3])
    return about[0], 512 if sys.platform == "rp2" else 128, about[0] * about[3]


def write(library: str, name: str, piece: bytes, last: bool) -> None:
    if not writing:
        path = library + NEW + "/" + name
        make_folders_for(path)
        writing.append(open(path, "wb"))  # noqa: SIM115
    try:
        writing[0].write(piece)
    except OSError:
        writing.pop().close()  # or FAT would never get its room back
        raise
    if last:
        writing.pop().close()


def keep(library: str, name: str) -> None:
    """Copy a file of the user's, or an empty folder."""
    source, target = library + PACKAGE + "/" + name, library + NEW + "/" + name
    make_folders_for(target)
    if not name.endswith("/"):
        for piece in pieces(source):
            write(library, name, piece, not piece)
        if fingerprint(target) != fingerprint(source):
            raise OSError("the flash did not keep a copy of " + source)


def pieces(path: str) -> "Any":
    """The last is empty."""
    with open(path, "rb") as file:
        piece = b"."
        while piece:
            print(".", end="")  # a sign of life
            piece = file.read(512)
            yield piece


def fingerprint(path: str) -> "tuple[int, object]":
    try:
        sha = __import__("hashlib").sha256()
    except (ImportError, AttributeError):  # small firmware: add up the bytes instead
        return os.stat(path)[6], sum(sum(piece) for piece in pieces(path))
    for piece in pieces(path):
        sha.update(piece)
    return os.stat(path)[6], sha.digest()[:8]


def damaged(folder: str, files: "dict[str, tuple[int, int, bytes]]") -> "list[str]":
    return [
        name
        for name, (size, total, digest) in files.items()
        if not mode(folder + "/" + name)
        or fingerprint(folder + "/" + name) not in ((size, digest), (size, total))
    ]


def swap(library: str) -> None:
    if mode(library + PACKAGE):
        os.rename(library + PACKAGE, library + OLD)
    os.rename(library + NEW, library + PACKAGE)


def give_up(library: str, had_library: bool) -> None:
    tidy(library)
    if mode(library) and not had_library:
        remove(library)


def sync() -> None:
    if hasattr(os, "sync"):
        os.sync()
