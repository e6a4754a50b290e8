"""Rewrites that change no result, so that code written for a reader is also quick in viper.

Viper keeps only a function's first three variables in registers, and optimises nothing.
"""

import ast
from collections import Counter
from collections.abc import Iterator

from fpsin_tools.generate.inline import kind


def _blocks(function: ast.AST) -> Iterator[list[ast.stmt]]:
    for node in ast.walk(function):
        for field in ("body", "orelse"):
            if isinstance(block := getattr(node, field, None), list):
                yield block


def _reads(node: ast.AST) -> Counter[str]:
    updated = [part.target for part in ast.walk(node) if isinstance(part, ast.AugAssign)]
    names = (part for part in ast.walk(node) if isinstance(part, ast.Name))
    return Counter(name.id for name in names if isinstance(name.ctx, ast.Load) or name in updated)


def _has(node: ast.AST, sort: type[ast.AST]) -> bool:
    return any(isinstance(part, sort) for part in ast.walk(node))


def _hand_overs(function: ast.AST) -> Iterator[tuple[str, list[ast.stmt], ast.Assign]]:
    """Each piece of arithmetic whose variable the next statement reads once."""
    for block in _blocks(function):
        for first, second in zip(block, block[1:], strict=False):
            match first, second:
                case (
                    ast.Assign([ast.Name(name)], value),
                    ast.Assign(value=use)
                    | ast.AugAssign(value=use)
                    | ast.Return(ast.expr() as use),
                ) if _reads(use)[name] == 1 == _reads(second)[name]:
                    assert isinstance(first, ast.Assign)
                    if not _has(value, ast.Call) and not _has(value, ast.Subscript):
                        yield name, block, first


class _Replace(ast.NodeTransformer):
    def __init__(self, name: str, value: ast.expr) -> None:
        self.name, self.value = name, value

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return self.value if node.id == self.name and isinstance(node.ctx, ast.Load) else node


def merge_steps(function: ast.AST) -> None:
    """Drop each variable that only carries a value to the next line: ten cycles a time."""
    while True:
        found = list(_hand_overs(function))
        counts, reads = Counter(name for name, *_ in found), _reads(function)
        needless = [step for step in found if counts[step[0]] == reads[step[0]]]
        if not needless:
            return
        name, block, step = needless[0]
        at = block.index(step)
        _Replace(name, step.value).visit(block[at + 1])
        del block[at]


def into_registers(function: ast.FunctionDef) -> None:
    """Give the int arguments' registers to a loop's busiest variables: a fifth of its time."""
    loops = [node for node in function.body if isinstance(node, ast.While)]
    if not loops or _has(function, ast.Try):  # which takes the registers for itself
        return
    steps = [node for node in loops[-1].body if isinstance(node, ast.Assign)]
    reads = sum(map(_reads, steps), Counter[str]())
    written = {ast.unparse(node.targets[0]) for node in steps if not _has(node, ast.Call)}
    places = [each for each in function.args.args[:3] if kind(each.annotation) == "int"]
    busiest = [name for name, _ in reads.most_common() if name in written][: len(places)]
    newcomers = [name for name in busiest if name not in (each.arg for each in function.args.args)]
    for place, name in zip((p for p in places if p.arg not in busiest), newcomers, strict=False):
        function.body[:0] = ast.parse(f"{place.arg} = {name}").body
        place.arg = name


class Fold(ast.NodeTransformer):
    """Works out what is constant. A board would too, but parsing it slows the import."""

    def visit_BinOp(self, node: ast.BinOp | ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        return node if _has(node, ast.Name) else ast.Constant(eval(ast.unparse(node)))

    visit_UnaryOp = visit_BinOp

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.ops[0], ast.IsNot):  # which is a call more than `not ... is`
            return ast.UnaryOp(ast.Not(), ast.Compare(node.left, [ast.Is()], node.comparators))
        return node

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        if isinstance(node.test, ast.Constant):
            return node.body if node.test.value else node.orelse
        return node
