"""Rewrites that change no result, so that code written for a reader is also fast in viper.

Viper keeps only a function's first three variables in registers, and optimises nothing.
"""

import ast
from collections import Counter
from collections.abc import Iterator

from fpsin_tools.generate.kinds import WORDS
from fpsin_tools.generate.syntax import annotation_text, at, refuse


def _blocks(function: ast.AST) -> Iterator[list[ast.stmt]]:
    for node in ast.walk(function):
        for field in ("body", "orelse"):
            if isinstance(block := getattr(node, field, None), list):
                yield block


def _reads(node: ast.AST) -> Counter[str]:
    updated = [part.target for part in ast.walk(node) if isinstance(part, ast.AugAssign)]
    names = (part for part in ast.walk(node) if isinstance(part, ast.Name))
    return Counter(name.id for name in names if isinstance(name.ctx, ast.Load) or name in updated)


def _has(node: ast.AST, *sorts: type[ast.AST]) -> bool:
    return any(isinstance(part, sorts) for part in ast.walk(node))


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
                    if not _has(value, ast.Call, ast.Subscript, ast.Attribute):
                        yield name, block, first


class _Replace(ast.NodeTransformer):
    def __init__(self, name: str, value: ast.expr) -> None:
        self.name, self.value = name, value

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return self.value if node.id == self.name and isinstance(node.ctx, ast.Load) else node


def merge_steps(function: ast.FunctionDef) -> ast.FunctionDef:
    """Drop each variable that only carries a value to the next line: ten cycles a time."""
    while True:
        found = list(_hand_overs(function))
        counts, reads = Counter(name for name, *_ in found), _reads(function)
        needless = [step for step in found if counts[step[0]] == reads[step[0]]]
        if not needless:
            return function
        name, block, step = needless[0]
        index = block.index(step)
        _Replace(name, step.value).visit(block[index + 1])
        del block[index]


def _outside_loops(block: list[ast.stmt]) -> Iterator[tuple[list[ast.stmt], ast.stmt]]:
    for node in block:
        yield block, node
        if isinstance(node, ast.If | ast.Try):
            yield from _outside_loops(node.body)
            yield from _outside_loops(node.orelse)


def _in_order(node: ast.AST) -> Iterator[ast.Name]:
    if isinstance(node, ast.Name):
        yield node
    for child in ast.iter_child_nodes(node):
        yield from _in_order(child)


def drop_copies(function: ast.FunctionDef) -> None:
    """After `x = y`, use y for x if neither is stored again: five cycles and a name a time."""
    parameters = {each.arg for each in function.args.args}
    for block, node in list(_outside_loops(function.body)):
        match node:
            case ast.Assign([ast.Name(copy) as target], ast.Name(original)) if len(block) > 1:
                stores = [each for each in _in_order(function) if isinstance(each.ctx, ast.Store)]
                place = stores.index(target)
                before, after = ({x.id for x in xs} for xs in (stores[:place], stores[place + 1 :]))
                if (
                    original in (before | parameters) - after
                    and copy not in before | after | parameters
                ):
                    block.remove(node)
                    for name in _in_order(function):
                        name.id = original if name.id == copy else name.id


def unpack_once(function: ast.FunctionDef) -> None:
    """A tuple of constants is unpacked into the same variables for each check: 70 cycles a time."""
    seen = set()
    for node in list(function.body):
        match node:
            case ast.Assign([ast.Tuple()], ast.Tuple()) if ast.unparse(node) in seen:
                function.body.remove(node)
        seen.add(ast.unparse(node))


def _uses(statements: list[ast.stmt], weight: int) -> Counter[str]:
    """A guess at how often each variable is used: more in a loop, and less under an `if`."""
    uses = Counter[str]()
    for node in statements:
        if isinstance(node, ast.While):
            uses += _uses([ast.Expr(node.test), *node.body], 16 * weight)
        elif isinstance(node, ast.If):
            uses += _uses([ast.Expr(node.test)], weight)
            uses += _uses(node.body + node.orelse, weight // 4)
        else:
            for name in (part for part in ast.walk(node) if isinstance(part, ast.Name)):
                uses[name.id] += weight
    return uses


def into_registers(function: ast.FunctionDef, kinds: dict[str, str]) -> None:
    """Give the int parameters' registers to a loop's busiest variables: a fifth of its time."""
    if not _has(function, ast.While) or _has(function, ast.Try):  # which leaves no registers
        return
    parameters = function.args.args
    places = [each for each in parameters[:3] if annotation_text(each.annotation) == "int"]
    eligible = {name for name in kinds if kinds[name] == "int"} - {p.arg for p in parameters[3:]}
    ranking = [name for name, _ in _uses(function.body, 16).most_common() if name in eligible]
    busiest = ranking[: len(places)]
    newcomers = [name for name in busiest if name not in (each.arg for each in places)]
    for place, name in zip((p for p in places if p.arg not in busiest), newcomers, strict=False):
        function.body[:0] = ast.parse(f"{place.arg} = {name}").body
        place.arg = name


class Fold(ast.NodeTransformer):
    """Works out what is constant. A board would too, but parsing it slows the import."""

    def visit_BinOp(self, node: ast.BinOp | ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        operands = [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr)]
        if not all(isinstance(part, ast.Constant) for part in operands):
            return node
        try:
            value = eval(ast.unparse(node))
        except (ArithmeticError, TypeError, ValueError) as error:
            refuse(node, f"`{ast.unparse(node)}` fails ({error})", "Correct the constants")
        if value == -(1 << 30):  # written out, it would be a long int with a minus before it
            return node
        return at(node, ast.Constant(value))

    visit_UnaryOp = visit_BinOp

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        if isinstance(node.test, ast.Constant):
            return node.body if node.test.value else node.orelse
        return node

    def generic_visit(self, node: ast.AST) -> ast.AST:
        super().generic_visit(node)
        if getattr(node, "body", None) == []:
            node.__dict__["body"] = [ast.Pass()]
        return node


class DropTypeChecks(ast.NodeTransformer):
    """Drops a `try` that only rewords errors of arithmetic on words, which has none to raise."""

    def __init__(self, kinds: dict[str, str]) -> None:
        self.kinds = kinds

    def visit_Try(self, node: ast.Try) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        body = ast.Module(node.body, [])
        on_words = all(self.kinds.get(name, name) in WORDS for name in _reads(body))  # or casts
        if on_words and not _has(body, ast.Raise, ast.ImportFrom):
            return node.body
        return node
