"""Rewrite what some releases of viper miscompile: see docs/maintaining.md."""

import ast
from collections.abc import Iterator
from typing import Any

from fpsin_tools.generate.kinds import POINTERS, Kinds

CAUGHT = "_caught"  # the module defines it, so that storing it needs no new room


def _openers(node: ast.expr) -> Iterator[ast.expr]:
    """The operands that an expression, or a branch of it, begins with."""
    match node:
        case ast.BinOp(left) | ast.Compare(left) | ast.UnaryOp(ast.Not(), left):
            yield from _openers(left)
        case ast.BoolOp(_, branches):
            yield from (each for branch in branches for each in _openers(branch))
        case ast.IfExp(test, yes, no):
            yield from (each for branch in (test, yes, no) for each in _openers(branch))
        case _:
            yield node


class AroundTraps(ast.NodeTransformer):
    def __init__(self, kinds: Kinds) -> None:
        self.kinds = kinds
        self.first: set[ast.AST] = set()  # what is computed while no other result waits

    def visit(self, node: ast.AST) -> Any:
        match node:
            case ast.Assign(value=start) | ast.Return(ast.expr() as start):
                self.first.update(_openers(start))
            case ast.If(start) | ast.While(start):
                self.first.update(_openers(start))
        return super().visit(node)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.op, ast.USub):
            return ast.BinOp(ast.Constant(0), ast.Sub(), node.operand)
        return node

    def visit_ExceptHandler(self, node: ast.ExceptHandler) -> ast.AST:
        """`as` ends by storing None, which viper refuses for a local. So go through a global."""
        self.generic_visit(node)
        if node.name:
            node.body[:0] = ast.parse(f"{node.name} = {CAUGHT}").body
            node.name = CAUGHT
        return node

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        self.generic_visit(node)
        if any(isinstance(part, ast.ExceptHandler) and part.name for part in ast.walk(node)):
            node.body.insert(0, ast.Global([CAUGHT]))
        return node

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.ops[0], ast.IsNot):  # not wrong, but a call more than `not ... is`
            return ast.UnaryOp(ast.Not(), ast.Compare(node.left, [ast.Is()], node.comparators))
        return node

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        """Any item but 0 is reached by its address, unless it is loaded with no result waiting."""
        cast = self.kinds.of(node.value)
        self.generic_visit(node)
        if cast not in POINTERS:
            return node
        match node.slice:
            case ast.Constant(index) if index == 0 or node in self.first:
                return node
            case ast.Constant(int(index)):
                offset: ast.expr = ast.Constant(index << POINTERS[cast])
            case index:
                shifted = ast.BinOp(index, ast.LShift(), ast.Constant(POINTERS[cast]))
                offset = index if cast == "ptr8" else shifted
        base = ast.Call(ast.Name("int"), [node.value], [])
        address = ast.Call(ast.Name(cast), [ast.BinOp(offset, ast.Add(), base)], [])
        return ast.Subscript(address, ast.Constant(0))
