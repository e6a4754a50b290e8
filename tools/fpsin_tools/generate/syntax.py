"""What the generator's steps ask of a syntax tree."""

import ast
from typing import NoReturn, TypeVar

from fpsin_tools import Failure

Node = TypeVar("Node", bound=ast.AST)
OVERRIDES = "_overrides.py"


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
