"""What a module and a class may hold. The generator takes definitions one at a time, by name."""

import ast

from fpsin_tools.generate import meanings
from fpsin_tools.generate.sources import Source
from fpsin_tools.generate.subset import MARKS
from fpsin_tools.generate.syntax import (
    defined_names,
    every,
    first_line,
    in_override,
    marks,
    names,
    refuse,
    statements,
    stored_names,
)

AT_ONCE = "Give each name its whole value in one line, as in `name = [k * k for k in range(9)]`"
# The statements that build up a value in steps, and so have AT_ONCE for their remedy.
STEPS = (ast.For, ast.While, ast.If, ast.Try, ast.Assign, ast.AugAssign, ast.Delete, ast.Expr)


def check(source: Source) -> None:
    for node in statements(source.tree):
        _check_in_module(source, node)
        _check_nothing_is_nested(node)
        meanings.check_uses(source, node)


def _check_in_module(source: Source, node: ast.stmt) -> None:
    match node:
        case ast.Import() | ast.ImportFrom():
            if "*" in stored_names(node):
                refuse(node, "it cannot tell what `*` imports", "Import each name")
        case ast.ClassDef():
            _check_class(source, node)
        case ast.FunctionDef():
            if set(marks(node)) - {*MARKS, "small_ints"}:
                problem = "a part would lose a decorator's other effects"
                refuse(node, problem, "Do its work in a call")
            meanings.check_definition(source, node)
        case ast.Assign([ast.Name()]) | ast.AnnAssign(ast.Name()) | ast.Pass():
            meanings.check_definition(source, node)
            _check_it_runs_nothing(source, node)
        case ast.If() | ast.Try() if _gives_one_value(node):
            for inner in every(node, ast.stmt):
                if inner is not node:
                    _check_in_module(source, inner)
        case _:
            _refuse_statement(node)


def _check_class(source: Source, node: ast.ClassDef) -> None:
    has_plain_bases = all(isinstance(base, ast.Name) for base in node.bases)
    if node.keywords or node.decorator_list or not has_plain_bases:
        refuse(node, "a class may have only bases, by name", "Do the rest in its methods")
    members = {name for each in node.body for name in defined_names(each)}
    for member in statements(node):
        match member:
            case ast.FunctionDef() | ast.Assign([ast.Name()]) | ast.AnnAssign(ast.Name()):
                meanings.check_definition(source, member, members)
                if isinstance(member, ast.FunctionDef) and "native" in marks(member):
                    _check_it_can_leave_its_class(member, members)
            case ast.Pass() | ast.ClassDef():  # a class is refused as nested
                pass
            case _:
                _refuse_statement(member)


def _refuse_statement(node: ast.stmt) -> None:
    remedy = AT_ONCE if isinstance(node, STEPS) else ""
    refuse(node, f"cannot translate `{first_line(node)}` here", remedy)


def _gives_one_value(node: ast.stmt) -> bool:
    return len(set(stored_names(node))) == 1 and not every(node, ast.FunctionDef)


def _check_nothing_is_nested(node: ast.stmt) -> None:
    """An override alone may import within a function, which is quicker than naming a global."""
    imports = [each for each in every(node, ast.ImportFrom) if each.level and not in_override(each)]
    for inner in (*imports, *every(node, ast.ClassDef)):
        if inner is not node:
            refuse(inner, "a class or a relative import within something", "Move it to the top")


def _check_it_runs_nothing(source: Source, node: ast.stmt) -> None:
    """A definition that a part does not name is dropped, and with it all else that it would do."""
    for call in every(node, ast.Call):
        for name in sorted(names(call)):
            found = source.find(name)
            if not found or isinstance(found.node, ast.Import | ast.ImportFrom):
                continue  # it is not the package's
            if name in names(call.func) or isinstance(found.node, ast.FunctionDef):
                refuse(call, f"`{name}` is run outside a function", AT_ONCE)


def _check_it_can_leave_its_class(method: ast.FunctionDef, members: set[str]) -> None:
    moved = f"_{method.name}"
    if method.name.startswith("_") or moved in members or "super" in names(method):
        problem = f"the @native `{method.name}` moves out of its class, as `{moved}`"
        refuse(method, problem, "Give it a public name with no such twin, and use no `super`")
