"""Read the package's source, and look names up in it."""

import ast
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fpsin_tools import paths
from fpsin_tools.generate import records, syntax
from fpsin_tools.generate.syntax import every, in_override, marks, names, refuse, stored_names

# The builtins that hot code calls. In bytecode, a global is found far faster than a builtin.
HOT = ("bytearray", "getattr", "int", "isinstance", "len", "list", "round", "type")
_IMPLIED = {x: ast.ImportFrom("builtins" if x in HOT else x, [], 0) for x in (*HOT, "array")}


@cache
def parse(root: Path) -> dict[Path, ast.Module]:
    """Each module's tree, with its records numbered and each node's file noted beside its line."""
    trees = {file: ast.parse(file.read_bytes()) for file in sorted(root.rglob("*.py"))}
    for file, tree in trees.items():
        name = file.relative_to(root).as_posix()
        for node in ast.walk(tree):
            node.__dict__["file"] = name
    layouts = records.layouts(trees.values())
    return {file: records.Numbered(layouts, {}).visit(tree) for file, tree in trees.items()}


@dataclass(frozen=True)
class Definition:
    """A name, the statement that gives it its meaning, and the module that holds that."""

    name: str
    source: "Source"
    node: ast.stmt

    def __deepcopy__(self, _: object) -> "Definition":
        return self

    @property
    def on_board(self) -> str:
        """Its name there. Before 1.26, `import *` takes each that has no underscore first."""
        keeps = self.name in (*HOT, *public_names(paths.SOURCE)) or self.name.startswith("_")
        return self.name if keeps or isinstance(self.node, ast.Import) else f"_{self.name}"


@dataclass(frozen=True)
class Source:
    """A hand-written module of the package."""

    file: Path

    @property
    def tree(self) -> ast.Module:
        return parse(paths.SOURCE).get(self.file, ast.Module([], []))

    @property
    def exports(self) -> list[str]:
        """Its `__all__`. A module that has one becomes a module on the board."""
        match _definitions(self.tree).get("__all__"):
            case [ast.Assign(value=value)]:
                return list(ast.literal_eval(value))
        return []

    def imported(self, node: ast.ImportFrom) -> "Source":
        stem = self.file.parents[node.level - 1].joinpath(*(node.module or "").split("."))
        return Source(stem / "__init__.py" if stem.is_dir() else stem.with_suffix(".py"))

    def find(self, name: str) -> Definition | None:
        """Follow relative imports to a name's definition. None for most builtins."""
        match _definitions(self.tree).get(name, []):
            case []:
                return Definition(name, self, _IMPLIED[name]) if name in _IMPLIED else None
            case [ast.ImportFrom(level=level) as node] if level:
                return self.imported(node).find(name)
            case [node]:
                return Definition(name, self, node)
            case found:
                refuse(found[1], f"`{name}` is defined twice", "Give each its own name")

    def __getitem__(self, name: str) -> Definition:
        return self.find(name) or refuse(self.tree, f"it has no `{name}`", "Put that back")

    def for_viper(self, function: ast.FunctionDef) -> "tuple[Source, ast.FunctionDef]":
        """The function itself, or its override."""
        if "overridden" not in marks(function):
            return self, function
        match Source(self.file.with_name(syntax.OVERRIDES)).find(function.name):
            case Definition(_, source, ast.FunctionDef() as node) if in_override(node):
                return source, node
        problem = f"`{function.name}` is marked @overridden, but has no override"
        refuse(function, problem, f"Write one in the folder's {syntax.OVERRIDES}, or unmark it")


def everything() -> list[Source]:
    return [Source(file) for file in parse(paths.SOURCE)]


@cache
def public_names(_: Path) -> set[str]:
    return {name for source in everything() for name in source.exports}


@cache
def _definitions(tree: ast.Module) -> dict[str, list[ast.stmt]]:
    """For each name, the statements that define it."""
    found: dict[str, list[ast.stmt]] = {}
    for node in tree.body:
        inner = {name for each in every(node, ast.comprehension) for name in stored_names(each)}
        for name in {node.name} if hasattr(node, "name") else set(stored_names(node)) - inner:
            found.setdefault(name, []).append(node)
    for each in ast.walk(tree):
        if getattr(each, "asname", None):
            refuse(each, "an import renames", "Import the name as it is")
        # The chooser's flag is safe, since nothing beyond its own module names it.
        if isinstance(each, ast.Global) and each.names != ["viper_is_possible"]:
            refuse(each, "another module would not see a global change", "Keep it in an array")
    return found


def check_overrides() -> None:
    """Every mark has its override, and every override its mark or a caller beside it."""
    functions = [(s, x) for s in everything() for x in s.tree.body if type(x) is ast.FunctionDef]
    used = {source.for_viper(node)[1] for source, node in functions if not in_override(node)}
    plain = {(source.file.parent, node.name) for source, node in functions if not in_override(node)}
    for source, node in functions:
        is_helper = node.name in names(source.tree) and (source.file.parent, node.name) not in plain
        if in_override(node) and node not in used and not is_helper:
            remedy = "Mark the plain function @overridden, or remove this one"
            refuse(node, f"the override `{node.name}` has no mark", remedy)
