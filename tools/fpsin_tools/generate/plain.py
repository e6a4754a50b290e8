"""Plain Python as a generated module has it: with its constants in place, and no more to parse."""

import ast
import copy

from fpsin_tools.generate import subset, tune
from fpsin_tools.generate.inline import at, resolved
from fpsin_tools.generate.sources import Source, marks, stored_names
from fpsin_tools.generate.viper import Form


class _Stripped(ast.NodeTransformer):
    """Drops annotations, marks and docstrings. A board would keep each name in them for good."""

    def __init__(self, source: Source, own: set[str]) -> None:
        self.source, self.own = source, own

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.returns = None
        node.body = node.body[bool(ast.get_docstring(node)) :]
        kept = (each for each in node.decorator_list if ast.unparse(each) not in subset.MARKS)
        node.decorator_list = list(kept)
        return self.generic_visit(node)

    def visit_arg(self, node: ast.arg) -> ast.AST:
        return ast.arg(node.arg)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        return node.value and self.visit(at(node, ast.Assign([node.target], node.value)))

    def visit_Call(self, node: ast.Call) -> ast.AST:
        return self._inlined(node) or self.generic_visit(node)

    def _inlined(self, call: ast.Call) -> ast.AST | None:
        """A call of a one-line formula, on variables alone. It would cost some 1,000 cycles."""
        name = ast.unparse(call.func)
        found = None if name in self.own or not name.isidentifier() else self.source.find(name)
        if not found or not isinstance(found.node, ast.FunctionDef) or marks(found.node):
            return None
        parameters = [each.arg for each in found.node.args.args]
        variables = [each for each in call.args if getattr(each, "id", None) in self.own]
        match found.node.body[bool(ast.get_docstring(found.node)) :]:
            case [ast.Return(ast.expr() as formula)] if len(variables) == len(parameters):
                new: ast.expr = _Stripped(found.source, set(parameters)).visit(
                    copy.deepcopy(formula)
                )
                names = [each for each in ast.walk(new) if isinstance(each, ast.Name)]
                nested = any(isinstance(each, ast.Lambda) for each in ast.walk(new))
                if not nested and all(each.id in parameters for each in names):
                    for each in names:
                        each.id = ast.unparse(variables[parameters.index(each.id)])
                    return at(call, new)
        return None

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if node.id == "MICROPYTHON":  # so that what is for CPython is left out
            return at(node, ast.Constant(True))
        return node if node.id in self.own else at(node, resolved(self.source, node))


def statement(source: Source, node: ast.stmt) -> Form:
    own = {*stored_names(node), *(each.arg for each in ast.walk(node) if isinstance(each, ast.arg))}
    new = _Stripped(source, own).visit(copy.deepcopy(node))
    if new is None:
        return Form("", set())
    new = tune.Fold().visit(new)
    imports = {getattr(part, "statement", "") for part in ast.walk(new)} - {""}
    return Form(ast.unparse(new), imports)
