"""Refuse a name that would mean something else on a board than it does in the source."""

import ast
import re
from collections.abc import Set

from fpsin_tools.generate.sources import Source, everything
from fpsin_tools.generate.syntax import every, marks, names, refuse, stored_names

WHEREABOUTS = ("__name__", "__file__", "globals", "locals")  # a definition moves to another module
MANGLED = re.compile(r"__\w*[^_]")  # by CPython within a class, and not by MicroPython


def check_uses(source: Source, node: ast.stmt) -> None:
    for part in ast.walk(node):
        match part:
            case ast.Name(word) | ast.Attribute(attr=word) if MANGLED.fullmatch(word):
                refuse(part, f"`{word}` means something else on a board", "Use a plain name")
            case ast.Name(word) if word in WHEREABOUTS:
                refuse(part, f"`{word}` means something else on a board")
            case ast.Name("BACKEND", ast.Load()):
                remedy = "Mark a function @overridden, and write viper's way in _overrides.py"
                refuse(part, "`BACKEND` is always 'python' in the source", remedy)
            case ast.Call(function, keywords=[_, *_]) if _is_native(source, function):
                problem = f"in viper, `{ast.unparse(function)}` takes no keywords"
                refuse(part, problem, "Pass each argument by position")


def _is_native(source: Source, function: ast.expr) -> bool:
    match function:
        case ast.Name(name):
            found = source.find(name)
            return bool(found and "native" in marks(found.node))
        case ast.Attribute(attr=name):  # of whatever object, so any class's method counts
            classes = (x for each in everything() for x in each.tree.body)
            methods = (x for each in classes if isinstance(each, ast.ClassDef) for x in each.body)
            return any("native" in marks(x) and getattr(x, "name", "") == name for x in methods)
    return False


def check_definition(source: Source, node: ast.stmt, members: Set[str] = frozenset()) -> None:
    """The generator knows no scope but a function's own, so no other may hide a module's name.

    `members` are the names in the class that holds the definition, if one does.
    """
    if isinstance(node, ast.FunctionDef):
        variables = _bound_within(node)
        # These are looked up outside the function, where its variables hide nothing.
        outside = {name for each in (node.args, *node.decorator_list) for name in names(each)}
    else:
        variables, outside = set(), names(node) if getattr(node, "value", None) else set()
    scopes = every(node, ast.FunctionDef, ast.Lambda, ast.comprehension)
    nested = {name for each in scopes if each is not node for name in _bound_within(each)}
    nested |= {each.name for each in every(node, ast.FunctionDef) if each is not node}
    for name in sorted(names(node) | nested):
        if found := source.find(name):
            hiding = nested | variables | members if name in outside else nested
            is_hidden_on_board = name not in variables and found.on_board in hiding | variables
            if name in hiding or is_hidden_on_board:
                refuse(node, f"`{name}` means two things here", "Rename one")


def _bound_within(node: ast.AST) -> set[str]:
    """The names of the parameters, variables and functions in it."""
    functions = [each.name for each in every(node, ast.FunctionDef) if each is not node]
    return {*functions, *stored_names(node), *(each.arg for each in every(node, ast.arg))}
