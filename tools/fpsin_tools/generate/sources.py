"""Read the package's source, and look names up in it."""

import ast
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NoReturn, TypeVar

from fpsin_tools import Failure, paths

Node = TypeVar("Node", bound=ast.AST)
OVERRIDES = "_overrides.py"
# The builtins that hot code calls. In bytecode, a global is found far faster than a builtin.
HOT = ("bytearray", "getattr", "int", "isinstance", "len", "list", "round", "type")


def refuse(node: ast.AST, problem: str, remedy: str) -> NoReturn:
    """Stop at a node that came from parse(), or was given the place of one that did."""
    file, line = getattr(node, "file", "?"), getattr(node, "lineno", "?")
    raise Failure(f"{file}:{line}: {problem}. {remedy}.")


def at(place: ast.AST, node: Node) -> Node:
    """The node, with the file and line of another for its messages."""
    for part in ast.walk(node):
        for field in ("file", "lineno"):
            part.__dict__.setdefault(field, getattr(place, field))
    return node


def marks(function: ast.AST) -> list[str]:
    return [ast.unparse(x).partition("(")[0] for x in getattr(function, "decorator_list", [])]


def annotation_text(annotation: ast.expr | None) -> str:
    return ast.unparse(annotation) if annotation else ""


def in_override(node: ast.AST) -> bool:
    return str(getattr(node, "file", "")).endswith(OVERRIDES)


def statements(node: ast.FunctionDef | ast.ClassDef) -> list[ast.stmt]:
    """Its body, less a docstring."""
    return node.body[bool(ast.get_docstring(node)) :]


def stored_names(node: ast.AST) -> list[str]:
    """The variables that get a value anywhere in it."""
    names = []
    for part in ast.walk(node):
        match part:
            case ast.Name(name, ast.Store()) | ast.ExceptHandler(name=str(name)):
                names.append(name)
            case ast.alias(name):
                names.append(name)
    return names


@cache
def parse(file: Path) -> ast.Module:
    """The tree, with each node's file noted beside its line."""
    tree = ast.parse(file.read_text(encoding="utf-8") if file.exists() else "")
    for node in ast.walk(tree):
        node.__dict__["file"] = file.relative_to(paths.SOURCE).as_posix()
    return tree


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
        return parse(self.file)

    @property
    def exports(self) -> list[str]:
        """Its `__all__`. A module that has one becomes a module on the board."""
        match _definitions(self.tree).get("__all__"):
            case [ast.Assign(value=names)]:
                return list(ast.literal_eval(names))
        return []

    def imported(self, node: ast.ImportFrom) -> "Source":
        stem = self.file.parents[node.level - 1].joinpath(*(node.module or "").split("."))
        return Source(stem / "__init__.py" if stem.is_dir() else stem.with_suffix(".py"))

    def find(self, name: str) -> Definition | None:
        """Follow relative imports to a name's definition. None for most builtins."""
        match _definitions(self.tree).get(name, []):
            case []:
                return Definition(name, self, _BUILTINS) if name in HOT else None
            case [ast.ImportFrom(level=level) as node] if level:
                return self.imported(node).find(name)
            case [node]:
                return Definition(name, self, node)
            case found:
                refuse(found[1], f"`{name}` is defined twice", "Give each its own name")

    def for_viper(self, function: ast.FunctionDef) -> "tuple[Source, ast.FunctionDef]":
        """The function itself, or its override."""
        if "overridden" not in marks(function):
            return self, function
        match Source(self.file.with_name(OVERRIDES)).find(function.name):
            case Definition(_, source, ast.FunctionDef() as node) if in_override(node):
                return source, node
        problem = f"`{function.name}` is marked @overridden, but has no override"
        refuse(function, problem, f"Write one in the folder's {OVERRIDES}, or unmark it")


_BUILTINS = ast.ImportFrom("builtins", [], 0)


def everything() -> list[Source]:
    return [Source(file) for file in sorted(paths.SOURCE.rglob("*.py"))]


@cache
def public_names(_: Path) -> set[str]:
    return {name for source in everything() for name in source.exports}


@cache
def _definitions(tree: ast.Module) -> dict[str, list[ast.stmt]]:
    """For each name, the statements that define it."""
    found: dict[str, list[ast.stmt]] = {}
    for node in tree.body:
        is_named = isinstance(node, ast.FunctionDef | ast.ClassDef)
        for name in {node.__dict__["name"]} if is_named else set(stored_names(node)):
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
    functions = [
        (source, node)
        for source in everything()
        for node in source.tree.body
        if isinstance(node, ast.FunctionDef)
    ]
    used = {source.for_viper(node)[1] for source, node in functions if not in_override(node)}
    plain = {(source.file.parent, node.name) for source, node in functions if not in_override(node)}
    for source, node in functions:
        called = node.name in (getattr(each, "id", "") for each in ast.walk(source.tree))
        is_helper = called and (source.file.parent, node.name) not in plain
        if in_override(node) and node not in used and not is_helper:
            remedy = "Mark the plain function @overridden, or remove this one"
            refuse(node, f"the override `{node.name}` has no mark", remedy)
