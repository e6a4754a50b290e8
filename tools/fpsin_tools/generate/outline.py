"""What a module and a class may hold. Whatever is not listed here is refused.

The generator takes definitions one at a time, by name, and knows no scope but a function's own.
"""

import ast
import re

from fpsin_tools.generate.sources import Source
from fpsin_tools.generate.subset import MARKS
from fpsin_tools.generate.syntax import every, marks, names, refuse, statements, stored_names

WHEREABOUTS = ("__name__", "__file__", "globals", "locals")
AT_ONCE = "Give each name its whole value in one line, as in `name = [k * k for k in range(9)]`"


def check(source: Source) -> None:
    for node in statements(source.tree):
        _statement(source, node, set())
        for part in list(ast.walk(node))[1:]:
            is_relative = getattr(part, "level", 0) and source.file.stem != "_overrides"
            if is_relative or isinstance(part, ast.ClassDef):
                refuse(part, "a class or a relative import within something", "Move it to the top")
            word = getattr(part, "id", getattr(part, "attr", ""))
            if re.fullmatch(r"__\w*[^_]", word) or getattr(part, "id", "") in WHEREABOUTS:
                refuse(part, f"`{word}` means something else on a board", "Use a plain name")


def _statement(source: Source, node: ast.stmt, members: set[str]) -> None:
    """One of a module's, or of a class that has these members."""
    match node:
        case ast.Import() | ast.ImportFrom() if not members and "*" not in stored_names(node):
            pass
        case ast.ClassDef(_, bases, [], _, []) if all(isinstance(x, ast.Name) for x in bases):
            for each in statements(node):
                _statement(source, each, {"", *(x for one in node.body for x in _bound(one)[:1])})
        case ast.ClassDef():
            refuse(node, "a class may have only bases, by name", "Do the rest in its methods")
        case ast.FunctionDef() if not members and set(marks(node)) - {*MARKS, "small_ints"}:
            refuse(node, "a part would lose a decorator's other effects", "Do its work in a call")
        case ast.FunctionDef() | ast.Assign([ast.Name()]) | ast.AnnAssign(ast.Name()) | ast.Pass():
            _hidden_names(source, node, members)
            if not members and not isinstance(node, ast.FunctionDef):
                _calls(source, node)
        case ast.If() | ast.Try() if not members and _gives_one_value(node):
            for each in every(node, ast.stmt)[1:]:
                _statement(source, each, members)
        case _:
            refuse(node, f"cannot translate `{ast.unparse(node).splitlines()[0]}` here", AT_ONCE)


def _gives_one_value(node: ast.stmt) -> bool:
    return len(set(stored_names(node))) == 1 and not every(node, ast.FunctionDef)


def _calls(source: Source, node: ast.stmt) -> None:
    """A definition that a part does not name is dropped, and with it all else that it would do."""
    for call in every(node, ast.Call):
        for found in filter(None, map(source.find, names(call))):
            runs = found.name in names(call.func) or isinstance(found.node, ast.FunctionDef)
            if runs and not isinstance(found.node, ast.Import | ast.ImportFrom):
                refuse(call, f"`{found.name}` is run outside a function", AT_ONCE)


def _bound(node: ast.AST) -> list[str]:
    """The names of the functions, parameters and variables in it, its own name first."""
    functions = [each.name for each in every(node, ast.FunctionDef)]
    return functions + stored_names(node) + [each.arg for each in every(node, ast.arg)]


def _hidden_names(source: Source, node: ast.stmt, members: set[str]) -> None:
    """Refuse a name that the generator would take for another, here or as a board spells it."""
    own, outside = set(), names(node) if getattr(node, "value", None) else set()
    if isinstance(node, ast.FunctionDef):
        own = set(_bound(node)[1:])
        outside = set().union(*map(names, [node.args, *node.decorator_list]))
        has_twin = node.name[0] == "_" or f"_{node.name}" in members
        if members and "native" in marks(node) and (has_twin or "super" in names(node)):
            problem = f"the @native `{node.name}` moves out of its class, as `_{node.name}`"
            refuse(node, problem, "Give it a public name with no such twin, and use no `super`")
    scopes = every(node, ast.FunctionDef, ast.Lambda, ast.comprehension)
    inner = {name for each in scopes if each is not node for name in _bound(each)}
    for found in filter(None, map(source.find, sorted(names(node) | inner))):
        taken = inner | (own | members if found.name in outside else set())
        if found.name in taken or (found.name not in own and found.on_board in taken | own):
            refuse(node, f"`{found.name}` means two things here", "Rename one")
