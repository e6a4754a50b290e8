"""Inline the package's functions and constants, since in viper a call costs more than a sine.

An inlined call's statements run ahead of the statement that held the call. Where that could
change the result, the text is refused.
"""

import ast
import copy
from collections.abc import Container, Sequence
from functools import partial

from fpsin_tools.generate import subset, tune
from fpsin_tools.generate.kinds import CASTS, OBJECTS, is_cast
from fpsin_tools.generate.sources import Definition, Source
from fpsin_tools.generate.syntax import (
    annotation_text,
    at,
    every,
    in_override,
    marks,
    refuse,
    replaced,
    statements,
    stored_names,
)

OWN_LINE = "Give the call a line of its own"
HERE = "_this_module"  # in an import within a function, until its module has a name
SHORT = 100  # characters of a one-line function that plain Python inlines wherever it is called


def _load(name: str) -> ast.Name:
    return ast.Name(name, ast.Load())


class Flat:
    """One function with its calls inlined."""

    def __init__(
        self,
        source: Source,
        function: ast.FunctionDef,
        free: Sequence[str],
        is_viper: bool,
        once: Container[ast.stmt] | None = None,
    ) -> None:
        """`free` are a closure's outer variables. Viper inlines all that it may. Plain Python does
        nothing without `once`, and with it those functions and the short ones.
        """
        self.is_viper, self.once = is_viper, once
        self.calls = 0  # that it has inlined
        self.objects: set[str] = set()  # arguments that a check must see unconverted
        self.stack = [function]
        self._locals: dict[tuple[ast.AST, str], str] = {}
        names: dict[str, ast.expr] = {}
        for name in (*free, *(each.arg for each in function.args.args)):
            self._locals[function, name], names[name] = name, _load(name)
        self.body = _Inliner(self, source, function, names).block(function.body)
        for node in every(ast.Module(self.body, []), ast.Name):
            if hasattr(node, "origin") and node.id in self._locals.values():
                refuse(node, f"`{node.id}` is also a variable's name", "Rename the variable")

    def local(self, owner: ast.AST, name: str) -> str:
        """The name of the owner's variable, numbered if another has it."""
        if (owner, name) not in self._locals:
            choices = (name, *(f"{name}{number}" for number in range(2, 999)))
            taken = self._locals.values()
            self._locals[owner, name] = next(each for each in choices if each not in taken)
        return self._locals[owner, name]

    def inlines(
        self, source: Source, node: ast.FunctionDef
    ) -> tuple[Source, ast.FunctionDef] | None:
        """The text to put in place of a call of this function, if any."""
        if self.is_viper:
            return None if "noinline" in marks(node) else source.for_viper(node)
        if self.once is None:
            return None
        is_short = sum(len(ast.unparse(each)) + 40 for each in statements(node)) < SHORT + 40
        stays = {"noinline", "native", "named"} & set(marks(node)) or not subset.accepts(node)
        return (source, node) if (is_short or node in self.once) and not stays else None


class _Inliner:
    """Rewrites one function's statements for their place in a Flat."""

    def __init__(
        self, flat: Flat, source: Source, function: ast.FunctionDef, names: dict[str, ast.expr]
    ) -> None:
        subset.check(function)
        self.flat, self.source = flat, source
        own = (name for name in stored_names(function) if name not in names)
        self.names = names | {name: _load(flat.local(function, name)) for name in own}
        self.ahead: list[ast.stmt] = []  # what must run before the statement in hand

    def block(self, body: list[ast.stmt]) -> list[ast.stmt]:
        return [at(old, new) for old in body for new in self.statement(old)]

    def statement(self, old: ast.stmt) -> list[ast.stmt]:
        new: list[ast.stmt] = [node := copy.copy(old)]
        match node:
            case ast.Expr(ast.Constant()) | ast.Pass():
                new = []
            case ast.Expr(ast.Call() as call) if self.callee(call):
                new = self.inlined(call, "")
            case ast.Return(ast.Call() as call) if self.callee(call):
                new = self.inlined(call, None)
            case ast.Assign([ast.Name(name)], ast.Call() as call) if self.callee(call):
                new = self.inlined(call, ast.unparse(self.names[name]))
            case ast.Assign([target], value):
                node.value, *node.targets = self.in_order([value, target])
            case ast.AugAssign(ast.Name(name), _, value):
                node.target = ast.Name(ast.unparse(self.names[name]), ast.Store())
                node.value = self.expression(value)
            case ast.AnnAssign(target, _, ast.expr() as value) if not self.flat.is_viper:
                return self.statement(at(old, ast.Assign([target], value)))
            case ast.AnnAssign(target, annotation, ast.expr() as value):
                if (cast := CASTS.get(annotation_text(annotation))) is None:
                    refuse(node, "viper has no such type", f"Use {', '.join(CASTS)} or none")
                value = ast.Call(_load(cast), [self.expression(value)], [])
                new = [ast.Assign([self.expression(target)], value)]
            case ast.Expr(value) | ast.Return(ast.expr() as value):
                node.value = self.expression(value)
            case ast.Raise(ast.expr() as error):  # an error is in no hurry
                node.exc = self.expression(error, inline=False)
            case ast.If(test):
                node.test = self.expression(test)
            case ast.While(test):
                node.test = self.in_place(test)
            case ast.ImportFrom(names=[alias], level=level) if level and in_override(node):
                origin = self.source.imported(node)[alias.name]
                local = ast.unparse(self.names[alias.name])
                new = [ast.ImportFrom(HERE, [ast.alias(origin.on_board, local)], 0)]
                new[0].__dict__["origin"] = origin
            case ast.ImportFrom():
                refuse(node, "an import inside a function", "Import at the top of the file")
        ahead, self.ahead = self.ahead, []
        self.inner_blocks(node)
        return ahead + new

    def inner_blocks(self, node: ast.stmt) -> None:
        if isinstance(node, ast.If | ast.While | ast.Try):
            node.body, node.orelse = self.block(node.body) or [ast.Pass()], self.block(node.orelse)
        if isinstance(node, ast.Try):
            node.handlers = [
                ast.ExceptHandler(
                    each.type and self.in_place(each.type),
                    each.name and ast.unparse(self.names[each.name]),
                    self.block(each.body) or [ast.Pass()],
                )
                for each in node.handlers
            ]

    def expression(self, old: ast.expr, inline: bool = True) -> ast.expr:
        node = copy.copy(old)
        match node:
            case ast.Name():
                return at(old, self.name(node))
            case ast.Call() if inline and (found := self.callee(node)):
                return at(old, self.value_of(node, found[1].name.strip("_") + "_"))
            case ast.Call(function, arguments):
                if is_cast(node) and self.flat.is_viper and not in_override(node):
                    remedy = "Write `name: int = value`, for an int"
                    refuse(node, f"in viper, `{ast.unparse(function)}()` is a cast", remedy)
                node.func, *node.args = self.in_order([function, *arguments], inline)
            case ast.BinOp(left, _, right):
                node.left, node.right = self.in_order([left, right], inline)
            case ast.Compare(left, _, right):
                node.left, *node.comparators = self.in_order([left, *right], inline)
            case ast.Subscript(base, index):
                node.value, node.slice = self.in_order([base, index], inline)
            case ast.Tuple(names):
                node.elts = self.in_order(names)
            case ast.Attribute(base):
                node.value = self.expression(base, inline)
            case ast.UnaryOp(_, operand):
                node.operand = self.expression(operand, inline)
            case ast.BoolOp(_, [first, *rest]):
                node.values = [self.expression(first, inline)]
                node.values += [self.in_place(each, inline) for each in rest]
            case ast.IfExp(test, yes, no):
                node.test = self.expression(test, inline)
                node.body, node.orelse = self.in_place(yes, inline), self.in_place(no, inline)
        return node

    def in_place(self, node: ast.expr, inline: bool = True) -> ast.expr:
        """An expression that may be skipped or repeated, so that nothing can run ahead of it."""
        waiting = len(self.ahead)
        new = self.expression(node, inline)
        if len(self.ahead) > waiting:
            refuse(node, f"a call in `{ast.unparse(node)}` would run exactly once", OWN_LINE)
        return new

    def in_order(self, nodes: Sequence[ast.expr], inline: bool = True) -> list[ast.expr]:
        """Operands, none of which has statements that may not overtake the ones before it."""
        done: list[ast.expr] = []
        for node in nodes:
            waiting = len(self.ahead)
            new = self.expression(node, inline)
            earlier, later = _effects(done), _effects(self.ahead[waiting:])
            if earlier and later and "write" in earlier | later:
                refuse(node, f"`{ast.unparse(node)}` would run before what is left of it", OWN_LINE)
            done.append(new)
        return done

    def name(self, node: ast.Name) -> ast.expr:
        if node.id in self.names:
            new = copy.deepcopy(self.names[node.id])
            if isinstance(new, ast.Name):
                new.ctx = node.ctx
            return new
        return resolved(self.source, node)

    def callee(self, call: ast.Call) -> tuple[Source, ast.FunctionDef] | None:
        """The function to inline: one that the call names, or that came as an argument."""
        match isinstance(call.func, ast.Name) and getattr(self.name(call.func), "origin", None):
            case Definition(_, source, ast.FunctionDef() as node):
                return self.flat.inlines(source, node)
        return None

    def value_of(self, call: ast.Call, name: str) -> ast.expr:
        result = self.flat.local(copy.copy(call), name)
        match self.inlined(call, result):
            case [ast.Assign([ast.Name(target)], value)] if target == result:
                return value
            case several:
                self.ahead += several
                return _load(result)

    def inlined(self, call: ast.Call, result: str | None) -> list[ast.stmt]:
        """A call's statements. They assign to `result`, drop the value for "", or return it."""
        found = self.callee(call)
        assert found
        source, function = found
        subset.check_head(function)
        if len(call.args) != len(function.args.args):
            refuse(call, f"`{function.name}` has other parameters", "Pass one argument for each")
        if function in self.flat.stack:
            refuse(call, f"`{function.name}` calls itself", "Write a loop, or mark it @noinline")
        ahead, names = [], {}
        values = self.in_order(call.args)
        for parameter, value in zip(function.args.args, values, strict=True):
            if annotation_text(parameter.annotation) in OBJECTS:
                self.flat.objects.add(ast.unparse(value))
            if parameter.arg in stored_names(function) or not _is_simple(value):
                local = self.flat.local(function, parameter.arg)
                ahead.append(at(call, ast.Assign([ast.Name(local, ast.Store())], value)))
                value = _load(local)
            names[parameter.arg] = value
        self.flat.calls += 1
        self.flat.stack.append(function)
        body = _Inliner(self.flat, source, function, names).block(function.body)
        self.flat.stack.pop()
        if result is None:
            return ahead + body + [at(call, ast.Return())] * (not _ends(body))
        return ahead + _without_returns(body, result, call)


def resolved(source: Source, node: ast.expr) -> ast.expr:
    """A name's value if that is a constant, or else its name on the board, with its origin."""
    if not isinstance(node, ast.Name):
        return node
    origin = source.find(node.id)
    new: ast.expr = ast.Name(origin.on_board if origin else node.id, node.ctx)
    new.__dict__["origin"] = origin
    if origin and isinstance(origin.node, ast.Assign) and isinstance(node.ctx, ast.Load):
        value = replaced(copy.deepcopy(origin.node.value), partial(resolved, origin.source))
        value = tune.Fold().visit(value)
        if isinstance(value, ast.Constant) and type(value.value) in (int, str):
            new = ast.Constant(value.value)
    return at(node, new)


def _effects(nodes: Sequence[ast.AST]) -> set[str]:
    """Whether they read or write anything but variables. A call and a raise count as writes."""
    found = set()
    for part in (part for node in nodes for part in ast.walk(node)):
        if isinstance(part, ast.Subscript | ast.Attribute):
            found.add("write" if isinstance(part.ctx, ast.Store) else "read")
        if isinstance(part, ast.Raise) or (isinstance(part, ast.Call) and not is_cast(part)):
            found.add("write")
    return found


def _is_simple(value: ast.expr) -> bool:
    """Whether it is one name, or a constant that folds."""
    constant = (ast.Constant, ast.BinOp, ast.UnaryOp, ast.operator, ast.unaryop)
    return isinstance(value, ast.Name) or all(isinstance(p, constant) for p in ast.walk(value))


def _ends(body: list[ast.stmt]) -> bool:
    """Whether no path runs off its end."""
    match body:
        case [*_, ast.Return() | ast.Raise()]:
            return True
        case [*_, ast.If(_, yes, no)]:
            return _ends(yes) and _ends(no)
        case [*_, ast.Try(tried)]:  # whose handlers all raise
            return _ends(tried)
    return False


def _without_returns(body: list[ast.stmt], result: str, call: ast.Call) -> list[ast.stmt]:
    """The same, assigning to `result` in place of returning."""
    for index, node in enumerate(body):
        before, rest = body[:index], body[index + 1 :]
        match node:
            case ast.Raise():
                return [*before, node]
            case ast.Return(None):
                return before + _without_returns([], result, call)
            case ast.Return(ast.expr() as value) if not result:
                return before + [at(node, ast.Expr(value))] * bool(_effects([value]))
            case ast.Return(ast.expr() as value):
                return [*before, at(node, ast.Assign([ast.Name(result, ast.Store())], value))]
            case ast.If(test, yes, no) if every(node, ast.Return):
                yes, no = (
                    _without_returns(copy.deepcopy(b + rest), result, call) for b in (yes, no)
                )
                return [*before, at(node, ast.If(test, yes or [ast.Pass()], no))]
            case ast.Try(tried, handlers) if _ends(tried):
                tried = _without_returns(tried, result, call) or [ast.Pass()]
                return [*before, at(node, ast.Try(tried, handlers, [], []))]
        for inner in every(node, ast.Return):
            remedy = "Assign the value here, and return it at the end"
            refuse(inner, "an inlined function returns from a loop or a `try`", remedy)
    if result:
        refuse(call, "the call may return nothing, yet its value is used", "Return on every path")
    return body
