"""Rewrite what some releases of viper miscompile: see docs/maintaining.md."""

import ast

from fpsin_tools.generate.kinds import POINTERS, Kinds


class AroundTraps(ast.NodeTransformer):
    def __init__(self, kinds: Kinds) -> None:
        self.kinds = kinds
        self.alone: ast.AST | None = None  # the whole value or condition of the statement in hand

    def visit_Assign(self, node: ast.Assign | ast.If) -> ast.AST:
        self.alone = node.value if isinstance(node, ast.Assign) else node.test
        return self.generic_visit(node)

    visit_If = visit_Assign

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.op, ast.USub):
            return ast.BinOp(ast.Constant(0), ast.Sub(), node.operand)
        return node

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.ops[0], ast.IsNot):  # not wrong, but a call more than `not ... is`
            return ast.UnaryOp(ast.Not(), ast.Compare(node.left, [ast.Is()], node.comparators))
        return node

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        """Any item but the first is reached by its address, unless it is loaded alone."""
        cast = self.kinds.of(node.value)
        self.generic_visit(node)
        if cast not in POINTERS:
            return node
        match node.slice:
            case ast.Constant(index) if index == 0 or node is self.alone:
                return node
            case ast.Constant(int(index)):
                offset = str(index << POINTERS[cast])
            case index:
                offset = f"({ast.unparse(index)})" + f" << {POINTERS[cast]}" * (cast != "ptr8")
        text = f"{cast}(({offset}) + int({ast.unparse(node.value)}))[0]"
        return ast.parse(text, mode="eval").body
