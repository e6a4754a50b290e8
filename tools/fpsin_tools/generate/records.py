"""Turn each Record into an array('i'), and its fields into numbers."""

import ast
import re
from collections.abc import Collection

from fpsin_tools.generate.syntax import (
    annotation_text,
    at,
    defined_names,
    parsed,
    place,
    refuse,
    statements,
)

Layouts = dict[str, dict[str, str]]  # by its class, a record's fields and where each is declared


def _check_names_are_unique(trees: Collection[ast.Module]) -> None:
    """A record is known by its bare name, in every module."""
    classes = [x for tree in trees for x in tree.body if isinstance(x, ast.ClassDef)]
    records: dict[str, ast.stmt] = {}
    for _ in classes:  # which is enough for the longest line of descent
        for each in classes:
            if {ast.unparse(base) for base in each.bases} & {"Record", *records}:
                records.setdefault(each.name, each)
    for node in (x for tree in trees for x in tree.body if not isinstance(x, ast.ImportFrom)):
        for name in defined_names(node):
            if records.get(name, node) is not node:
                refuse(node, f"`{name}` is also the record at {place(records[name])}", "Rename one")


def layouts(trees: Collection[ast.Module]) -> Layouts:
    """For each record, the fields of its whole array: those of the class that is built on it."""
    _check_names_are_unique(trees)
    classes = {x.name: x for tree in trees for x in tree.body if isinstance(x, ast.ClassDef)}

    def family(name: str) -> list[str]:
        bases = map(ast.unparse, classes[name].bases if name in classes else [])
        return [name, *(each for base in bases for each in family(base))]

    families = [family(name) for name in classes if "Record" in family(name)[1:]]
    found: Layouts = {}
    for whole, *bases in sorted(families, key=len, reverse=True):
        classes[whole].__dict__["is_record"] = True
        members = [each for each in (whole, *bases) if each != "Record"]
        if whole not in found and found.keys() & members:
            refuse(classes[whole], "a base is in two records", "Give each a base of its own")
        fields: dict[str, str] = {}
        for line in (line for each in members for line in statements(classes[each])):
            if not (field := re.fullmatch(r"(\w+): int", ast.unparse(line))):
                refuse(line, "a record holds only fields, which start at 0", "Write `name: int`")
            if field[1] in fields:
                refuse(line, f"the field `{field[1]}` is also at {fields[field[1]]}", "Rename one")
            fields[field[1]] = place(line)
        found = dict.fromkeys(members, fields) | found
    return found


class Numbered(ast.NodeTransformer):
    def __init__(self, layouts: Layouts, variables: Layouts) -> None:
        self.layouts, self.variables = layouts, variables  # by the class, and by a name in scope

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        return Numbered(self.layouts, {**self.variables}).generic_visit(node)

    def visit_arg(self, node: ast.arg | ast.AnnAssign) -> ast.AST:
        name = node.arg if isinstance(node, ast.arg) else ast.unparse(node.target)
        self.generic_visit(node)
        self.variables[name] = self.layouts.get(annotation_text(node.annotation), {})
        if self.variables[name]:
            node.annotation = at(node, ast.Name("Words"))
        return node

    visit_AnnAssign = visit_arg

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        if not (fields := self.variables.get(ast.unparse(node.value))):
            declared = [each[node.attr] for each in self.layouts.values() if node.attr in each]
            if declared and ast.unparse(node.value) != "self" and not hasattr(node, "is_called"):
                problem = f"`{ast.unparse(node)}` looks like the record's field at {declared[0]}"
                remedy = "If it is that, first write `state: State = ...`; if not, rename the field"
                refuse(node, problem, remedy)
            return self.generic_visit(node)
        if node.attr not in fields:
            refuse(node, f"the record has no field `{node.attr}`", "Declare it in its class")
        index = ast.Constant(list(fields).index(node.attr))
        return at(node, ast.Subscript(node.value, index, node.ctx))

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        operands = (node.left, *node.comparators)
        by_value = not all(isinstance(each, ast.Is | ast.IsNot) for each in node.ops)
        if by_value and any(self.variables.get(ast.unparse(each)) for each in operands):
            problem = "on a board, records compare by their fields, and in the source they do not"
            refuse(node, problem, "Compare the fields, or use `is`")
        return self.generic_visit(node)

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
