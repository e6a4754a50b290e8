"""Runs on the board: the steps of an install."""

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Fingerprints = dict[str, tuple[int, int, bytes]]

NEW = "/.fpsin-new"  # names that cannot be imported
OLD = "/.fpsin-old"
writing: "list[Any]" = []  # the open file, if any


def exists(path: str) -> bool:
    try:
        return bool(os.stat(path))
    except OSError:
        return False


def remove(path: str) -> None:
    print(".", end="")  # a sign of life
    try:
        os.remove(path)
    except OSError:
        if exists(path):
            for name in os.listdir(path):
                remove(path + "/" + name)
            os.rmdir(path)


def tidy(library: str) -> None:
    if exists(library + OLD) and not exists(library + "/fpsin"):  # power failed during a swap
        os.rename(library + OLD, library + "/fpsin")
    remove(library + NEW)
    remove(library + OLD)


def room(library: str) -> "tuple[int, int, int, bool]":
    """The bytes in a block, in a file that needs none, and free; and whether `library` is there."""
    about = os.statvfs(library[:-3])
    free = max(about[3], 0)  # littlefs counts each folder twice, so it can say less than none
    return about[0], 512 if sys.platform == "rp2" else 128, about[0] * free, exists(library)


def stage(library: str) -> None:
    if not exists(library):
        os.mkdir(library)
    os.mkdir(library + NEW)


def write(library: str, name: str, piece: bytes, last: bool) -> None:
    if not writing:
        path = library + NEW + "/" + name
        folder = path[: path.rfind("/")]
        if not exists(folder):
            os.mkdir(folder)
        writing.append(open(path, "wb"))  # noqa: SIM115
    writing[0].write(piece)
    if last:
        writing.pop().close()


def give_up(library: str, had_library: bool) -> None:
    try:
        if writing:
            writing.pop().close()
    except OSError:  # no room for what it still held
        pass
    tidy(library)
    if not had_library:
        remove(library)


def intact(path: str, size: int, total: int, digest: bytes) -> bool:
    print(".", end="")  # a sign of life
    try:
        sha = __import__("hashlib").sha256()
    except (ImportError, AttributeError):  # small firmware: add up the bytes instead
        sha = None
    with open(path, "rb") as file:
        while True:
            piece = file.read(512)
            if not piece:
                return not size and (sha.digest()[:8] == digest if sha else not total)
            size -= len(piece)
            if sha:
                sha.update(piece)
            else:
                total -= sum(piece)


def damaged(folder: str, files: "Fingerprints") -> "list[str]":
    return [name for name in files if not intact(folder + "/" + name, *files[name])]


def listing(folder: str) -> "list[str]":
    """The files in it and below. An empty folder counts as one."""
    names = []
    for name in os.listdir(folder):
        inner = listing(folder + "/" + name) if os.stat(folder + "/" + name)[0] & 0x4000 else []
        names += [name + "/" + each for each in inner] or [name]
    return names


def is_current(library: str, files: "Fingerprints") -> bool:
    folder = library + "/fpsin"
    try:
        return sorted(listing(folder)) == sorted(files) and not damaged(folder, files)
    except OSError:
        return False


def swap(library: str, files: "Fingerprints") -> "list[str]":
    try:
        wrong = damaged(library + NEW, files)
        if not wrong:
            if exists(library + "/fpsin"):
                os.rename(library + "/fpsin", library + OLD)
            os.rename(library + NEW, library + "/fpsin")
        return wrong
    finally:
        tidy(library)
        sync()


def head(path: str, size: int) -> bytes:
    try:
        with open(path, "rb") as file:
            return bytes(file.read(size))
    except OSError:  # a folder
        return b""


def discard(path: str) -> None:
    os.remove(path)
    sync()


def sync() -> None:
    if hasattr(os, "sync"):
        os.sync()
