"""For a copy of the generated folder under CPython. No board loads this.

That folder has no marks, which would cost a board time and RAM. So each of its parts ends by
calling take_numpy(), which puts @ints back.
"""

import sys
from types import FunctionType

from ._marks import ints

__all__ = ("take_numpy",)

# Ints also reach these in other ways than as a public call's argument: from a strip, a palette or a
# shape, and through a drive's short cuts.
_CHECKS = ("_integer", "_masked")


def take_numpy(part_name: str) -> None:
    """Have the part's public calls, and the checks in its modules, take NumPy's integers."""
    part = sys.modules[part_name]
    for name in part.__all__:
        public = getattr(part, name)
        if isinstance(public, FunctionType):
            public.__module__ = part_name  # where pickle will look for it
        _mark_function(part, name)
        for kind in getattr(public, "__mro__", ()):
            for method in list(vars(kind)):
                if method == "__init__" or not method.startswith("_"):
                    _mark_function(kind, method)
    for name, piece in list(sys.modules.items()):
        if (name + ".").startswith(part_name + "."):
            for check in _CHECKS:
                _mark_function(piece, check)


def _mark_function(owner: object, name: str) -> None:
    """Only once, since a part that is reloaded keeps its other modules."""
    function = getattr(owner, "__dict__", {}).get(name)
    if isinstance(function, FunctionType) and not hasattr(function, "__wrapped__"):
        setattr(owner, name, ints(function))
