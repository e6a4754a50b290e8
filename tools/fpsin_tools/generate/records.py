"""Turn each Record into an array('i'), and its fields into numbers."""

import ast
from collections.abc import Iterable

from fpsin_tools.generate.syntax import annotation_text, at, refuse


def layouts(trees: Iterable[ast.Module]) -> dict[str, list[str]]:
    """For each record, the fields of its whole array: those of the class that is built on it."""
    classes = {x.name: x for tree in trees for x in tree.body if isinstance(x, ast.ClassDef)}

    def family(name: str) -> list[str]:
        bases = map(ast.unparse, classes[name].bases if name in classes else [])
        return [name, *(each for base in bases for each in family(base))]

    families = [family(name) for name in classes if "Record" in family(name)[1:]]
    found: dict[str, list[str]] = {}
    for whole, *bases in sorted(families, key=len, reverse=True):
        members = [each for each in (whole, *bases) if each != "Record"]
        lines = (line for each in members for line in classes[each].body)
        fields = [ast.unparse(each.target) for each in lines if isinstance(each, ast.AnnAssign)]
        if whole not in found and (len(set(fields)) < len(fields) or found.keys() & members):
            refuse(classes[whole], "a field or a base is used twice", "Give each its own name")
        found = dict.fromkeys(members, fields) | found
    return found


class Numbered(ast.NodeTransformer):
    def __init__(self, layouts: dict[str, list[str]], variables: dict[str, list[str]]) -> None:
        self.layouts, self.variables = layouts, variables  # by the class, and by a name in scope

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        return Numbered(self.layouts, {**self.variables}).generic_visit(node)

    def visit_arg(self, node: ast.arg | ast.AnnAssign) -> ast.AST:
        name = node.arg if isinstance(node, ast.arg) else ast.unparse(node.target)
        self.generic_visit(node)
        self.variables[name] = self.layouts.get(annotation_text(node.annotation), [])
        if self.variables[name]:
            node.annotation = at(node, ast.Name("Words"))
        return node

    visit_AnnAssign = visit_arg

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        if not (fields := self.variables.get(ast.unparse(node.value))):
            return self.generic_visit(node)
        if node.attr not in fields:
            refuse(node, f"the record has no field `{node.attr}`", "Declare it in its class")
        return at(node, ast.Subscript(node.value, ast.Constant(fields.index(node.attr)), node.ctx))

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        if not isinstance(node.target, ast.Attribute):
            return self.generic_visit(node)
        old = ast.Attribute(node.target.value, node.target.attr, ast.Load())
        new = ast.Assign([node.target], ast.BinOp(old, node.op, node.value))
        return self.generic_visit(at(node, new))

    def visit_Call(self, node: ast.Call) -> ast.AST:
        match node:
            case ast.Call(ast.Name("copy"), [ast.Name(name)]) if self.variables.get(name):
                return at(node, ast.parse(f"array('i', {name})", mode="eval").body)
            case ast.Call(ast.Name(name)) if name in self.layouts:
                size = 4 * len(self.layouts[name])
                return at(node, ast.parse(f"array('i', bytes({size}))", mode="eval").body)
        return self.generic_visit(node)

    def visit_Assert(self, node: ast.Assert) -> ast.AST:
        """It is for the tests of the source alone."""
        return at(node, ast.Pass())
