"""Runs on the board: the first and last step of an install."""

import os

NEW = "/.fpsin-new"  # names that cannot be imported
OLD = "/.fpsin-old"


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


def stage(library: str) -> str:
    tidy(library)
    if not exists(library):
        os.mkdir(library)
    os.mkdir(library + NEW)
    return library + NEW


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


def swap(library: str, files: "dict[str, tuple[int, int, bytes]]") -> "list[str]":
    try:
        damaged = [name for name in files if not intact(library + NEW + "/" + name, *files[name])]
        if not damaged:
            if exists(library + "/fpsin"):
                os.rename(library + "/fpsin", library + OLD)
            os.rename(library + NEW, library + "/fpsin")
        return damaged
    finally:
        tidy(library)
        if hasattr(os, "sync"):
            os.sync()
