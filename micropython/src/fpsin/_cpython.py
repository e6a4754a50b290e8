"""For a copy of the generated folder under CPython. No board loads this.

That folder has no marks, which would cost a board time and RAM. This puts @ints back from outside.
"""

import sys
from types import FunctionType, ModuleType

from ._marks import ints

__all__ = ("take_numpy",)

# Ints also reach these in other ways than as a public call's argument: from a strip, a palette or a
# shape, and through a drive's short cuts.
_CHECKS = ("_integer", "_masked")


def take_numpy() -> None:
    """Have the core take NumPy's integers, and each part once it is imported."""
    core = sys.modules["fpsin"]
    _mark_part(core)
    core.__class__ = _Package


class _Package(ModuleType):
    def __setattr__(self, name: str, value: object) -> None:
        """An import ends by making the part an attribute of its package."""
        if isinstance(value, ModuleType) and value.__name__ == "fpsin." + name:
            _mark_part(value)
        super().__setattr__(name, value)


def _mark_part(part: ModuleType) -> None:
    for name in getattr(part, "__all__", ()):
        public = getattr(part, name)
        if isinstance(public, FunctionType):
            public.__module__ = part.__name__  # where pickle will look for it
        _mark_function(part, name)
        for kind in getattr(public, "__mro__", ()):
            for method in list(vars(kind)):
                if method == "__init__" or not method.startswith("_"):
                    _mark_function(kind, method)
    for name, piece in list(sys.modules.items()):
        if (name + ".").startswith(part.__name__ + "."):
            for check in _CHECKS:
                _mark_function(piece, check)


def _mark_function(owner: object, name: str) -> None:
    function = vars(owner).get(name)
    if isinstance(function, FunctionType):
        setattr(owner, name, ints(function))
