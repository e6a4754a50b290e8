"""Inline the package's functions and constants, since in viper a call costs more than a sine.

An inlined call's statements run ahead of the statement that held the call. Where that could
change the result, the text is refused.
"""

import ast
import copy
from collections.abc import Iterator, Sequence
from functools import cache
from typing import TypeVar

from fpsin_tools.generate import subset
from fpsin_tools.generate.kinds import CASTS, OBJECTS, is_cast
from fpsin_tools.generate.sources import (
    Definition,
    Source,
    annotation_text,
    in_override,
    marks,
    refuse,
    stored_names,
)

Node = TypeVar("Node", bound=ast.AST)
OWN_LINE = "Give the call a line of its own"


def at(place: ast.AST, node: Node) -> Node:
    """The node, with the file and line of another for its messages."""
    for part in ast.walk(node):
        for field in ("file", "lineno"):
            part.__dict__.setdefault(field, getattr(place, field))
    return node


def _load(name: str) -> ast.Name:
    return ast.Name(name, ast.Load())


class _OnWords(ast.NodeTransformer):
    def visit_If(self, node: ast.If) -> ast.AST | None:
        return None if ast.unparse(node.test) == "LONG_INTS" else self.generic_visit(node)


@cache
def on_words(function: ast.FunctionDef) -> ast.FunctionDef:
    """Less what it does about long ints, since a machine word is never one."""
    new: ast.FunctionDef = _OnWords().visit(copy.deepcopy(function))
    return new


class Flat:
    """One function with its calls inlined."""

    def __init__(self, source: Source, function: ast.FunctionDef, free: Sequence[str]) -> None:
        """`free` are the variables of the function around it, if it is a closure."""
        self.objects: set[str] = set()  # arguments that a check must see unconverted
        self.stack = [function]
        self._locals: dict[tuple[ast.AST, str], str] = {}
        names: dict[str, ast.expr] = {}
        for name in (*free, *(each.arg for each in function.args.args)):
            self._locals[function, name], names[name] = name, _load(name)
        self.body = _Inliner(self, source, function, names).block(function.body)

    def local(self, owner: ast.AST, name: str) -> str:
        """The name of the owner's variable, numbered if another has it."""
        if (owner, name) not in self._locals:
            choices = (name, *(f"{name}{number}" for number in range(2, 999)))
            taken = self._locals.values()
            self._locals[owner, name] = next(each for each in choices if each not in taken)
        return self._locals[owner, name]

    def imports(self, function: ast.FunctionDef) -> Iterator[str]:
        """What the finished function needs of other modules."""
        for node in ast.walk(function):
            if isinstance(node, ast.Name) and hasattr(node, "statement"):
                if node.id in self._locals.values():
                    refuse(node, f"`{node.id}` is also a variable's name", "Rename the variable")
                yield from filter(None, [node.statement])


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

    def block(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        return [at(old, new) for old in statements for new in self.statement(old)]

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
            case ast.ImportFrom(names=aliases, level=level):
                plain = all(ast.unparse(self.names[each.name]) == each.name for each in aliases)
                if level or not plain or not in_override(node):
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
                if is_cast(node) and not in_override(node):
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
        if not isinstance(call.func, ast.Name):
            return None
        if call.func.id in self.names:
            found = getattr(self.names[call.func.id], "function", None)
        else:
            found = _Function.named(self.source, call.func.id)
        return (found.source, found.node) if found else None

    def value_of(self, call: ast.Call, name: str) -> ast.expr:
        result = self.flat.local(copy.copy(call), name)
        match self.inlined(call, result):
            case [ast.Assign([ast.Name(target)], value)] if target == result:
                return value
            case statements:
                self.ahead += statements
                return _load(result)

    def inlined(self, call: ast.Call, result: str | None) -> list[ast.stmt]:
        """A call's statements. They assign to `result`, drop the value for "", or return it."""
        found = self.callee(call)
        assert found
        source, function = found
        if len(call.args) != len(function.args.args):
            refuse(call, f"`{function.name}` has other parameters", "Pass one argument for each")
        if function in self.flat.stack:
            refuse(call, f"`{function.name}` calls itself", "Write a loop, or mark it @noinline")
        statements, names = [], {}
        values = self.in_order(call.args)
        for parameter, value in zip(function.args.args, values, strict=True):
            if annotation_text(parameter.annotation) in OBJECTS:
                self.flat.objects.add(ast.unparse(value))
            if parameter.arg in stored_names(function) or not _is_simple(value):
                local = self.flat.local(function, parameter.arg)
                statements.append(at(call, ast.Assign([ast.Name(local, ast.Store())], value)))
                value = _load(local)
            names[parameter.arg] = value
        self.flat.stack.append(function)
        body = _Inliner(self.flat, source, function, names).block(function.body)
        self.flat.stack.pop()
        if result is None:
            return statements + body + [at(call, ast.Return())] * (not _ends(body))
        return statements + _without_returns(body, result, call)


class _Function:
    """A function to inline. Copies of a name share it."""

    def __init__(self, source: Source, node: ast.FunctionDef) -> None:
        self.source, chosen = source.for_viper(node)
        self.node = on_words(chosen)

    def __deepcopy__(self, _: object) -> "_Function":
        return self

    @staticmethod
    def named(source: Source, name: str) -> "_Function | None":
        match source.find(name):
            case Definition(where, ast.FunctionDef() as node) if "noinline" not in marks(node):
                return _Function(where, node)
        return None


def resolved(source: Source, node: ast.Name) -> ast.expr:
    """A constant's value, or else the name, noting how to import it."""
    new = copy.copy(node)
    new.__dict__.update(statement="", function=_Function.named(source, node.id))
    match source.find(node.id):
        case Definition(where, ast.Assign([_], ast.Call(ast.Name("const"), [value]))):
            return ast.Expression(_Constants(where).visit(copy.deepcopy(value))).body
        case Definition(_, ast.ImportFrom(module, level=0)):
            new.__dict__["statement"] = f"from {module} import {node.id}"
        case Definition(_, ast.Import()):
            new.__dict__["statement"] = f"import {node.id}"
        case Definition(where, _):
            new.__dict__["statement"] = f"from {where.name} import {node.id}"
    return new


class _Constants(ast.NodeTransformer):
    def __init__(self, source: Source) -> None:
        self.source = source

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return resolved(self.source, node)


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


def _returns(node: ast.AST) -> Iterator[ast.Return]:
    return (part for part in ast.walk(node) if isinstance(part, ast.Return))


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
            case ast.If(test, yes, no) if any(_returns(node)):
                yes, no = (
                    _without_returns(copy.deepcopy(b + rest), result, call) for b in (yes, no)
                )
                return [*before, at(node, ast.If(test, yes or [ast.Pass()], no))]
            case ast.Try(tried, handlers) if _ends(tried):
                tried = _without_returns(tried, result, call) or [ast.Pass()]
                return [*before, at(node, ast.Try(tried, handlers, [], []))]
        for inner in _returns(node):
            remedy = "Assign the value here, and return it at the end"
            refuse(inner, "an inlined function returns from a loop or a `try`", remedy)
    if result:
        refuse(call, "the call may return nothing, yet its value is used", "Return on every path")
    return body
