"""Turn each Record into an array('i'), and its fields into numbers."""

import ast
import re
from collections.abc import Iterable

from fpsin_tools.generate.syntax import annotation_text, at, parsed, place, refuse, statements


def layouts(trees: Iterable[ast.Module]) -> dict[str, list[str]]:
    """For each record, the fields of its whole array: those of the class that is built on it."""
    classes = {x.name: x for tree in trees for x in tree.body if isinstance(x, ast.ClassDef)}

    def family(name: str) -> list[str]:
        bases = map(ast.unparse, classes[name].bases if name in classes else [])
        return [name, *(each for base in bases for each in family(base))]

    families = [family(name) for name in classes if "Record" in family(name)[1:]]
    found: dict[str, list[str]] = {}
    for whole, *bases in sorted(families, key=len, reverse=True):
        classes[whole].__dict__["is_record"] = True
        members = [each for each in (whole, *bases) if each != "Record"]
        if whole not in found and found.keys() & members:
            refuse(classes[whole], "a base is in two records", "Give each a base of its own")
        fields: dict[str, str] = {}  # with where each is declared
        for line in (line for each in members for line in statements(classes[each])):
            if not (field := re.fullmatch(r"(\w+): int", ast.unparse(line))):
                refuse(line, "a record holds only fields, which start at 0", "Write `name: int`")
            if field[1] in fields:
                refuse(line, f"the field `{field[1]}` is also at {fields[field[1]]}", "Rename one")
            fields[field[1]] = place(line)
        found = dict.fromkeys(members, list(fields)) | found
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
            is_field = any(node.attr in each for each in self.layouts.values())
            if is_field and ast.unparse(node.value) != "self" and not hasattr(node, "is_called"):
                remedy = "Annotate a variable with its record first, as in `state: State = ...`"
                refuse(node, f"`{ast.unparse(node)}` looks like a record's field", remedy)
            return self.generic_visit(node)
        if node.attr not in fields:
            refuse(node, f"the record has no field `{node.attr}`", "Declare it in its class")
        return at(node, ast.Subscript(node.value, ast.Constant(fields.index(node.attr)), node.ctx))

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        if not self.variables.get(ast.unparse(node.target).rpartition(".")[0]):
            return self.generic_visit(node)
        value = ast.BinOp(parsed(ast.unparse(node.target)), node.op, node.value)
        return self.generic_visit(at(node, ast.Assign([node.target], value)))

    def visit_Call(self, node: ast.Call) -> ast.AST:
        match node:
            case ast.Call(ast.Name("copy"), [ast.Name(name)]) if self.variables.get(name):
                return at(node, parsed(f"array('i', {name})"))
            case ast.Call(ast.Name(name), [], []) if name in self.layouts:
                return at(node, parsed(f"array('i', bytes({4 * len(self.layouts[name])}))"))
        node.func.__dict__["is_called"] = True  # and so no field
        return self.generic_visit(node)

    def visit_Assert(self, node: ast.Assert) -> ast.AST:
        """It is for the tests of the source alone."""
        return at(node, ast.Pass())
