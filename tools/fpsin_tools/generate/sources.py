"""Read the package's hand-written text, and look names up in it."""

import ast
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NoReturn

from fpsin_tools import Failure, parts, paths


def refuse(node: ast.AST, problem: str, remedy: str) -> NoReturn:
    """Stop at a node that came from parse(), or was given the place of one that did."""
    file, line = getattr(node, "file", "?"), getattr(node, "lineno", "?")
    raise Failure(f"{file}:{line}: {problem}. {remedy}.")


def marks(function: ast.FunctionDef) -> list[str]:
    return [ast.unparse(decorator) for decorator in function.decorator_list]


def annotation_text(annotation: ast.expr | None) -> str:
    """An annotation's text, quoted or not."""
    return ast.unparse(annotation).strip("'") if annotation else ""


def in_override(node: ast.AST) -> bool:
    return str(getattr(node, "file", "")).endswith(parts.OVERRIDES)


def stored_names(node: ast.AST) -> list[str]:
    """The variables that get a value anywhere in it."""
    names = []
    for part in ast.walk(node):
        match part:
            case ast.Name(name, ast.Store()) | ast.ExceptHandler(name=str(name)):
                names.append(name)
            case ast.ImportFrom(names=aliases):
                names += [alias.name for alias in aliases]
    return names


@cache
def parse(file: Path) -> ast.Module:
    """The tree, with each node's file noted beside its line."""
    tree = ast.parse(file.read_text(encoding="utf-8") if file.exists() else "")
    name = file.relative_to(paths.PACKAGE.parent).as_posix()
    for node in ast.walk(tree):
        node.__dict__["file"] = name
    return tree


@dataclass(frozen=True)
class Definition:
    """The statement that gives a name its meaning, and the module that holds it."""

    source: "Source"
    node: ast.stmt


@dataclass(frozen=True)
class Source:
    """A hand-written module of the package."""

    file: Path

    @property
    def tree(self) -> ast.Module:
        return parse(self.file)

    @property
    def name(self) -> str:
        """As in an import."""
        words = self.file.relative_to(paths.PACKAGE).with_suffix("").parts
        return ".".join(("fpsin", *words)).removesuffix(".__init__")

    @staticmethod
    def named(name: str) -> "Source":
        stem = paths.PACKAGE.parent.joinpath(*name.split("."))
        return Source(stem / "__init__.py" if stem.is_dir() else stem.with_suffix(".py"))

    def functions(self) -> dict[str, ast.FunctionDef]:
        return {node.name: node for node in self.tree.body if isinstance(node, ast.FunctionDef)}

    def find(self, name: str) -> Definition | None:
        """Follow the package's imports to a name's definition. None for a builtin."""
        found = _definitions(self.tree).get(name, [])
        if len(found) > 1 and isinstance(found[-1], ast.Global):
            refuse(found[-1], f"viper would not see `{name}` change", "Keep it in an array")
        if len(found) > 1:
            refuse(found[1], f"`{name}` is defined twice", "Give each its own name")
        if not found:
            return None
        if isinstance(found[0], ast.ImportFrom):
            if any(alias.asname for alias in found[0].names):
                refuse(found[0], "an import renames", "Import the name as it is")
            if origin := parts.imported(self.file, found[0]):
                return Source(origin).find(name) or Definition(self, found[0])
        return Definition(self, found[0])

    def for_viper(self, function: ast.FunctionDef) -> "tuple[Source, ast.FunctionDef]":
        """The function itself, or its override."""
        if "overridden" not in marks(function):
            return self, function
        overrides = Source(self.file.with_name(parts.OVERRIDES))
        if function not in self.tree.body:
            refuse(function, "only a module's functions have overrides", "Move it out")
        if function.name not in overrides.functions():
            problem = f"`{function.name}` is marked @overridden, but has no override"
            refuse(function, problem, f"Write one in the folder's {parts.OVERRIDES}, or unmark it")
        return overrides, overrides.functions()[function.name]


@cache
def _definitions(tree: ast.Module) -> dict[str, list[ast.stmt]]:
    """For each name, the statements that define it or declare it global."""
    found: dict[str, list[ast.stmt]] = {}
    declarations = [node for node in ast.walk(tree) if isinstance(node, ast.Global)]
    for node in (*tree.body, *declarations):
        for name in set(_defined_by(node)):
            found.setdefault(name, []).append(node)
    return found


def _defined_by(node: ast.stmt) -> list[str]:
    match node:
        case ast.FunctionDef(name) | ast.ClassDef(name):
            return [name]
        case ast.Global(names):
            return names
        case ast.Import(aliases) | ast.ImportFrom(names=aliases):
            return [alias.asname or alias.name for alias in aliases]
    inner = [part.name for part in ast.walk(node) if isinstance(part, ast.FunctionDef)]
    return stored_names(node) + inner


def check_overrides() -> None:
    """Every mark has its override, and every override its mark."""
    overridden = {
        source.for_viper(node)[1]
        for source in map(Source, parts.hand_written())
        for node in ast.walk(source.tree)
        if isinstance(node, ast.FunctionDef) and "overridden" in marks(node)
    }
    for file in paths.PACKAGE.rglob(parts.OVERRIDES):
        overrides = Source(file)
        called = {node.id for node in ast.walk(overrides.tree) if isinstance(node, ast.Name)}
        plain = {
            name
            for each in file.parent.glob("*.py")
            if each != file
            for name in Source(each).functions()
        }
        for name, function in overrides.functions().items():
            is_helper = name in called and name not in plain
            if function not in overridden and not is_helper:
                remedy = "Mark the plain function @overridden, or remove this one"
                refuse(function, f"the override `{name}` has no mark", remedy)
