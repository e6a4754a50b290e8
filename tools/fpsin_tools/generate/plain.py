"""Plain Python as a board gets it: constants in place, short calls inlined, no more to parse."""

import ast
import copy
from collections.abc import Container, Sequence
from contextlib import suppress

from fpsin_tools import Failure
from fpsin_tools.generate import subset, tune
from fpsin_tools.generate.inline import Flat, resolved
from fpsin_tools.generate.sources import Source
from fpsin_tools.generate.syntax import at, every, marks, names, refuse, statements, stored_names

# A call costs some 1,000 cycles. A frame of over so many words is borrowed from the heap, which
# costs as much as so many calls.
FRAME, HEAP_FRAME = 11, 7


class _Stripped(ast.NodeTransformer):
    """Drops annotations, marks and docstrings. A board would keep each name in them for good."""

    def __init__(self, source: Source, own: set[str]) -> None:
        self.source, self.own = source, own

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.returns, node.body = None, statements(node)
        kept = zip(marks(node), node.decorator_list, strict=True)
        node.decorator_list = [each for mark, each in kept if mark not in subset.MARKS]
        return self.generic_visit(node)

    def visit_arg(self, node: ast.arg) -> ast.AST:
        return ast.arg(node.arg)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        return node.value and self.visit(at(node, ast.Assign([node.target], node.value)))

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return node if node.id in self.own else resolved(self.source, node)

    def visit_Global(self, node: ast.Global) -> ast.AST:
        return ast.Global([self._global(name) for name in node.names])

    def visit_Import(self, node: ast.Import | ast.ImportFrom) -> ast.AST:
        for each in node.names:
            if each.name not in self.own and self._global(each.name) != each.name:
                each.asname = self._global(each.name)
        return node

    visit_ImportFrom = visit_Import

    def _global(self, name: str) -> str:
        return found.on_board if (found := self.source.find(name)) else name


def statement(source: Source, node: ast.stmt, own: Sequence[str] = ()) -> ast.stmt:
    """`own` are the names in it that are not the module's."""
    if isinstance(node, ast.AnnAssign) and not node.value:
        refuse(node, f"`{ast.unparse(node)}` has no value", "Give it one, or remove the line")
    new: ast.stmt = tune.Fold().visit(_Stripped(source, set(own)).visit(copy.deepcopy(node)))
    return new


def function(
    source: Source, node: ast.FunctionDef, free: Sequence[str], once: Container[ast.stmt]
) -> ast.FunctionDef:
    """With one-line functions inlined, and those in `once`, where that is faster."""
    shared = {x for each in every(node, ast.Global) for x in each.names}
    arguments = [each.arg for each in every(node, ast.arg)]
    written = statement(source, node, [*free, *arguments, *set(stored_names(node)) - shared])
    assert isinstance(written, ast.FunctionDef)
    choices = [(0, written)]
    for inlined in (None, (), once):
        with suppress(Failure):  # what the generator cannot follow stays as it is
            new, flat = copy.deepcopy(written), Flat(source, node, free, False, inlined)
            new.body = flat.body or [ast.Pass()]
            tune.merge_steps(tune.Fold().visit(new))
            choices.insert(0, (flat.calls, new))
    return max(choices, key=lambda each: each[0] - HEAP_FRAME * (_frame(each[1], free) > FRAME))[1]


def _frame(function: ast.FunctionDef, free: Sequence[str]) -> int:
    """The words that MicroPython needs to run it."""
    used = names(function) & set(free)
    slots = {*used, *stored_names(function), *(each.arg for each in function.args.args)}
    return len(slots) + 3 * bool(every(function, ast.Try)) + max(map(_depth, function.body))


def _depth(node: ast.AST) -> int:
    """The most values that wait on the stack."""
    depths = [_depth(each) for each in ast.iter_child_nodes(node) if each._fields]
    match node:
        case ast.Assign([ast.Subscript() | ast.Attribute() as target], value):
            return max(_depth(value), 1 + _depth(target))
        case ast.ExceptHandler(type=kind):
            return 3 + max(3 if kind else 1, *depths)
        case ast.Call(ast.Attribute()):
            depths.insert(0, 1)
        case ast.stmt() | ast.IfExp() | ast.BoolOp() if not isinstance(node, ast.AugAssign):
            return max(depths, default=0)
    return max((waiting + each for waiting, each in enumerate(depths)), default=1)
