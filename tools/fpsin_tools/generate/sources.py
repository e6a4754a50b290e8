"""Look names up in the package's hand-written text."""

import ast
from dataclasses import dataclass
from functools import cache

from fpsin_tools import paths

TWINS = paths.ROOT / "micropython/viper"


@dataclass(frozen=True)
class Source:
    """A module of the package, or its twin: the few functions that viper does its own way."""

    module: str
    twin: bool = False

    @property
    def tree(self) -> ast.Module:
        return parse(self)

    def find(self, name: str) -> "tuple[Source, ast.stmt] | None":
        """What the name means here in viper, through the package's imports."""
        for node in self.tree.body:
            if isinstance(node, ast.ImportFrom) and name in (alias.name for alias in node.names):
                origin = (node.module or "").removeprefix("fpsin.")
                inside = node.level or origin != node.module
                return Source(origin).find(name) if inside else (self, node)
            if _defines(node, name):
                twin = Source(self.module, twin=True)
                own_ways = [(twin, other) for other in twin.tree.body if _defines(other, name)]
                return own_ways[0] if own_ways else (self, node)
        return None


@cache
def parse(source: Source) -> ast.Module:
    file = (TWINS if source.twin else paths.PACKAGE) / f"{source.module}.py"
    return ast.parse(file.read_text(encoding="utf-8") if file.exists() else "")


def _defines(node: ast.stmt, name: str) -> bool:
    if isinstance(node, ast.Assign):
        return ast.unparse(node.targets[0]) == name
    return isinstance(node, ast.FunctionDef) and node.name == name
