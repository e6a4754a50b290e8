"""Rewrites that change no result, so that code written for a reader is also fast in viper.

Viper keeps only a function's first three variables in registers, and optimises nothing.
"""

import ast
from collections import Counter
from collections.abc import Iterator

from fpsin_tools.generate.kinds import WORDS, is_cast
from fpsin_tools.generate.syntax import at, every, refuse, replaced, stored_names, unparsed


def _blocks(function: ast.AST) -> Iterator[list[ast.stmt]]:
    for node in ast.walk(function):
        for field in ("body", "orelse"):
            if isinstance(block := getattr(node, field, None), list):
                yield block


def _reads(node: ast.AST) -> Counter[str]:
    updated = [part.target for part in every(node, ast.AugAssign)]
    return Counter(x.id for x in every(node, ast.Name) if type(x.ctx) is ast.Load or x in updated)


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
                    # A call that runs first may change a list that the arithmetic reads.
                    calls = (each for each in every(use, ast.Call) if not is_cast(each))
                    is_plain = not every(value, ast.Call, ast.Subscript, ast.Attribute)
                    if is_plain and all(_reads(each)[name] for each in calls):
                        yield name, block, first


def merge_steps(function: ast.FunctionDef) -> None:
    """Drop each variable that only carries a value to the next line: ten cycles a time."""
    while True:
        found = list(_hand_overs(function))
        counts, reads = Counter(name for name, *_ in found), _reads(function)
        needless = [step for step in found if counts[step[0]] == reads[step[0]]]
        if not needless:
            return
        name, block, step = needless[0]
        index = block.index(step)
        del block[index]
        replaced(block[index], lambda x: step.value if _reads(x)[name] else x)  # noqa: B023


def unpack_once(function: ast.FunctionDef) -> None:
    """A tuple of constants is unpacked into the same variables for each check: 70 cycles a time."""
    texts = Counter(ast.unparse(x) for x in every(function, ast.Assign))
    stores, seen = Counter(stored_names(function)), set()
    for node in list(function.body):
        match node:
            case ast.Assign([ast.Tuple()], ast.Tuple()) if ast.unparse(node) in seen:
                function.body.remove(node)
        if all(stores[name] == texts[ast.unparse(node)] for name in stored_names(node)):
            seen.add(ast.unparse(node))  # nothing else stores its variables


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
            for name in every(node, ast.Name):
                uses[name.id] += weight
    return uses


def into_registers(function: ast.FunctionDef, kinds: dict[str, str]) -> None:
    """Give the int parameters' registers to a loop's busiest variables: a fifth of its time."""
    if not every(function, ast.While) or every(function, ast.Try):  # which leaves no registers
        return
    parameters = function.args.args
    places = [each for each in parameters[:3] if kinds[each.arg] == "int"]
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
            value = eval(unparsed(node))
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
        if on_words and not every(body, ast.Raise, ast.ImportFrom):
            return node.body
        return node
