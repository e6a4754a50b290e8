"""Runs on the board: what deploy.py needs to know. Changes nothing."""

import os
import sys


def survey() -> "dict[str, object]":
    """`copies` are the others of fpsin on the way to the library folder, and in it."""
    about = sys.implementation
    library, copies = "", []
    for entry in sys.path:
        if entry == ".frozen":
            if frozen():
                copies.append(entry)
            continue
        if not hasattr(os, "getcwd"):  # no file system at all, as on an ESP8266 with 512 KB
            continue
        folder = (entry if entry.startswith("/") else below(os.getcwd(), entry)).rstrip("/")
        usable = folder.endswith("/lib") and not folder.startswith("/rom/")
        for name in ("fpsin.py", "fpsin.mpy") + (() if usable else ("fpsin",)):
            try:
                os.stat(below(folder, name))
                copies.append(below(folder, name))
            except OSError:
                pass
        if usable:
            library = folder if os.statvfs(folder[:-3])[0] else ""
            break
    return {
        "machine": getattr(about, "_machine", sys.platform),
        "version": "{}.{}.{}".format(*about.version[:3]),
        "mpy": getattr(about, "_mpy", 0),
        "library": library,
        "copies": copies,
    }


def below(folder: str, name: str) -> str:
    return folder.rstrip("/") + "/" + name


def frozen() -> bool:
    path = sys.path[:]
    sys.path[:] = [".frozen"]
    sys.modules.pop("fpsin", None)
    try:
        return bool(__import__("fpsin"))
    except ImportError:
        return False
    finally:
        sys.path[:] = path


def head(path: str, size: int) -> bytes:
    try:
        with open(path, "rb") as file:
            return bytes(file.read(size))
    except OSError:  # a folder
        return b""
