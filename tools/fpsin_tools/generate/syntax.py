"""What the generator's steps ask of a syntax tree."""

import ast
import copy
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

from fpsin_tools import Failure

Node = TypeVar("Node", bound=ast.AST)
OVERRIDES = "_overrides.py"


def place(node: ast.AST) -> str:
    return f"{getattr(node, 'file', '?')}:{getattr(node, 'lineno', '?')}"


def refuse(node: ast.AST, problem: str, remedy: str = "") -> NoReturn:
    """Stop at a node that came from parse(), or was given the place of one that did.

    Give a remedy only where it surely helps.
    """
    raise Failure(f"{place(node)}: {problem}." + (f" {remedy}." if remedy else ""))


def first_line(node: ast.AST) -> str:
    return ast.unparse(node).splitlines()[0]


def at(other: ast.AST, node: Node) -> Node:
    """The node, with the file and line of another for its messages."""
    for part in ast.walk(node):
        for field in ("file", "lineno"):
            part.__dict__.setdefault(field, getattr(other, field))
    return node


def marks(function: ast.AST) -> list[str]:
    return [ast.unparse(x).partition("(")[0] for x in getattr(function, "decorator_list", [])]


def annotation_text(annotation: ast.expr | None) -> str:
    return ast.unparse(annotation) if annotation else ""


def in_override(node: ast.AST) -> bool:
    return str(getattr(node, "file", "")).endswith(OVERRIDES)


def statements(node: ast.Module | ast.FunctionDef | ast.ClassDef) -> list[ast.stmt]:
    """Its body, less a docstring."""
    return node.body[bool(ast.get_docstring(node)) :]


def every(node: ast.AST, *sorts: type[Node]) -> list[Node]:
    return [part for part in ast.walk(node) if isinstance(part, sorts)]


def names(node: ast.AST) -> set[str]:
    return {part.id for part in every(node, ast.Name)}


def replaced(node: Any, new: Callable[[Any], ast.AST]) -> Any:
    """The tree, with new(leaf) in place of each name and constant."""
    transformer = ast.NodeTransformer()
    vars(transformer).update(visit_Name=new, visit_Constant=new)
    return transformer.visit(node)


def parsed(expression: str) -> ast.expr:
    return ast.parse(expression, mode="eval").body


def unparsed(node: ast.AST) -> str:
    """As ast.unparse(), which would write the constant -2, squared, as `-2 ** 2`."""
    return ast.unparse(replaced(copy.deepcopy(node), lambda leaf: parsed(ast.unparse(leaf))))


def stored_names(node: ast.AST) -> list[str]:
    """The variables that get a value anywhere in it."""
    found = []
    for part in ast.walk(node):
        match part:
            case ast.Name(x, ast.Store()) | ast.ExceptHandler(name=str(x)) | ast.alias(x):
                found.append(x)
    return found


def defined_names(node: ast.stmt) -> list[str]:
    """What a statement defines: a function or a class, or else the variables that it stores."""
    return [node.name] if isinstance(node, ast.FunctionDef | ast.ClassDef) else stored_names(node)
