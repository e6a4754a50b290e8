"""For a copy of the generated folder under CPython. No board loads this.

That folder has no marks, which would cost a board time and RAM. So each of its parts ends by
calling take_numpy(), which puts @ints back.
"""

import sys
from types import FunctionType
from typing import Any

from ._marks import ints

__all__ = ("take_numpy",)

# Ints also reach these in other ways than as a public call's argument: from a strip, a palette or a
# shape, and through a drive's short cuts.
_CHECKS = ("_integer", "_masked")


def take_numpy(part: dict[str, Any]) -> None:
    """Have the part's public calls, and the checks in its modules, take NumPy's integers.

    It gets the part's globals, since runpy and importlib can run one that is not in sys.modules.
    """
    for name in part["__all__"]:
        public = part[name]
        if isinstance(public, FunctionType):
            public.__module__ = part["__name__"]  # where pickle will look for it
        _mark_function(part, name)
        for kind in getattr(public, "__mro__", ()):
            for method, function in list(vars(kind).items()):
                if (method == "__init__" or not method.startswith("_")) and _is_unmarked(function):
                    setattr(kind, method, ints(function))
    pieces = [x for name, x in list(sys.modules.items()) if name.startswith(part["__name__"] + ".")]
    for names in [part] + [getattr(piece, "__dict__", {}) for piece in pieces]:
        for check in _CHECKS:
            _mark_function(names, check)


def _mark_function(names: dict[str, Any], name: str) -> None:
    if _is_unmarked(names.get(name)):
        names[name] = ints(names[name])


def _is_unmarked(value: object) -> bool:
    """A function is marked only once, since a part that is reloaded keeps its other modules."""
    return isinstance(value, FunctionType) and not hasattr(value, "__wrapped__")
