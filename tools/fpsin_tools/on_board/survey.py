"""Runs on the board: what deploy.py needs to know. Changes nothing."""

import os
import sys


def survey() -> "dict[str, object]":
    about = sys.implementation
    library, strays = "", []
    for folder in sys.path:
        usable = folder.endswith("/lib") and not folder.startswith("/rom/")
        for name in ("/fpsin.py", "/fpsin.mpy") + (() if usable else ("/fpsin",)):
            path = folder + name if folder else name[1:]
            try:
                os.stat(path)
                strays.append(path)
            except OSError:
                pass
        if folder == ".frozen" and frozen():
            strays.append("the fpsin frozen into the firmware")
        if usable:
            library = folder if os.statvfs(folder[:-3])[0] else ""
            break
    return {
        "machine": getattr(about, "_machine", sys.platform),
        "version": "{}.{}.{}".format(*about.version[:3]),
        "mpy": getattr(about, "_mpy", 0),
        "library": library,
        "strays": strays,
    }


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
