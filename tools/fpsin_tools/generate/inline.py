"""Turn a function into one that calls nothing, since in viper a call costs more than a sine.

The package's functions are pasted in, and its constants become numbers. Two places are left as
they are written: a `raise`, and the right side of an annotated assignment.
"""

import ast
import copy
from collections.abc import Iterator

from fpsin_tools import Failure
from fpsin_tools.generate.sources import Source

CASTS = {"int": "int", "bool": "bool", "Words": "ptr32", "bytearray": "ptr8", "ptr8": "ptr8"}
OBJECTS = ("object", "Any")


def kind(annotation: ast.expr | None) -> str:
    """An annotation's text, quoted or not."""
    return ast.unparse(annotation).strip("'") if annotation else ""


def _assign(name: str, value: ast.expr) -> ast.stmt:
    return ast.Assign([ast.Name(name, ast.Store())], value, lineno=0)


def _assigned(function: ast.AST) -> list[str]:
    names = (node for node in ast.walk(function) if isinstance(node, ast.Name))
    return [name.id for name in names if isinstance(name.ctx, ast.Store)]


class Flat:
    """One function with all its calls pasted in."""

    def __init__(self, source: Source, function: ast.FunctionDef) -> None:
        self.imports: set[str] = set()  # that its module needs
        self.objects: set[str] = set()  # arguments that a check must see unconverted
        self._locals: dict[tuple[ast.AST, str], str] = {}
        arguments: dict[str, ast.expr] = {
            argument.arg: ast.Name(self.local(function, argument.arg))
            for argument in function.args.args
        }
        self.body = _Paste(self, source, function, arguments).block(function.body)

    def local(self, owner: ast.AST, name: str) -> str:
        """The name of the owner's variable, numbered if another has it."""
        if (owner, name) not in self._locals:
            choices = (name, *(f"{name}{number}" for number in range(2, 99)))
            taken = self._locals.values()
            self._locals[owner, name] = next(each for each in choices if each not in taken)
        return self._locals[owner, name]


class _Paste(ast.NodeTransformer):
    """Rewrites one function's statements for their place in a Flat."""

    def __init__(
        self, flat: Flat, source: Source, function: ast.AST, names: dict[str, ast.expr]
    ) -> None:
        self.flat, self.source = flat, source
        own = (name for name in _assigned(function) if name not in names)
        self.names = names | {name: ast.Name(flat.local(function, name)) for name in own}
        self.ahead: list[ast.stmt] = []  # what must run before the statement in hand
        self.pasting = True

    def block(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        return [new for old in statements for new in self.statement(old)]

    def statement(self, node: ast.stmt) -> Iterator[ast.stmt]:
        new = copy.copy(node)
        match new:
            case ast.Expr(ast.Constant()):  # a docstring
                return
            case ast.Try(handlers=[ast.ExceptHandler(ast.Name("TypeError") | None)]) if (
                not self.source.twin
            ):
                yield from self.block(new.body)  # viper has refused all but ints on the way in
                return
            case ast.Assign([ast.Name(name)], ast.Call() as call) if self.callee(call):
                yield from self.paste(call, ast.unparse(self.names[name]))
                return
            case ast.Expr(ast.Call() as call) if self.callee(call):
                yield from self.paste(call, "")
                return
            case ast.Return(ast.Call() as call) if self.callee(call):
                yield from self.paste(call, None)
                return
            case ast.ImportFrom(names=[ast.alias(name)]):  # from here on a local, so not pasted
                self.names[name] = ast.Name(name)
            case ast.AnnAssign(target, annotation, value) if value:
                cast = ast.Call(ast.Name(CASTS[kind(annotation)]), [self.as_written(value)], [])
                new = _assign(ast.unparse(self.expression(target)), cast)
            case ast.Raise(error) if error:
                new.exc = self.as_written(error)
            case ast.While() if any(map(self.callee, ast.walk(new.test))):
                raise Failure(f"{self.source.module}: `{ast.unparse(new.test)}` holds a call")
            case _:
                for field, value in ast.iter_fields(new):
                    if field == "targets":
                        setattr(new, field, [self.expression(target) for target in value])
                    elif isinstance(value, ast.expr):
                        setattr(new, field, self.expression(value))
        ahead, self.ahead = self.ahead, []
        yield from ahead
        yield self.with_blocks(new)

    def with_blocks(self, node: ast.stmt) -> ast.stmt:
        if isinstance(node, ast.If | ast.While | ast.For | ast.Try):
            node.body, node.orelse = self.block(node.body), self.block(node.orelse)
        if isinstance(node, ast.Try):
            node.handlers = [
                ast.ExceptHandler(handler.type, None, self.block(handler.body))
                for handler in node.handlers
            ]
        return node

    def expression(self, node: ast.expr) -> ast.expr:
        new: ast.expr = self.visit(copy.deepcopy(node))
        return new

    def as_written(self, node: ast.expr) -> ast.expr:
        self.pasting = False
        new = self.expression(node)
        self.pasting = True
        return new

    def callee(self, node: ast.AST) -> tuple[Source, ast.FunctionDef] | None:
        if self.pasting and isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            found = None if node.func.id in self.names else self.source.find(node.func.id)
            if found and isinstance(found[1], ast.FunctionDef):
                return found[0], found[1]
        return None

    def paste(self, call: ast.Call, result: str | None) -> list[ast.stmt]:
        """The statements of a call, which assign its value to `result`, or with None return it."""
        found = self.callee(call)
        assert found
        source, function = found
        values = [self.expression(argument) for argument in call.args]
        statements, self.ahead = self.ahead, []
        names = {}
        for parameter, value in zip(function.args.args, values, strict=True):
            if kind(parameter.annotation) in OBJECTS:
                self.flat.objects.add(ast.unparse(value))
            if parameter.arg in _assigned(function) or not _is_simple(value):
                local = self.flat.local(function, parameter.arg)
                statements.append(_assign(local, value))
                value = ast.Name(local)
            names[parameter.arg] = value
        match function.body[-1]:  # what it ends by returning may as well be `result` all along
            case ast.Return(ast.Name(name)) if result and name not in names:
                if result not in map(ast.unparse, values):
                    names[name] = ast.Name(result)
        body = _Paste(self.flat, source, function, names).block(function.body)
        return statements + (body if result is None else _without_returns(body, result))

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if not (found := self.callee(node)):
            return self.generic_visit(node)
        result = self.flat.local(node, found[1].name.strip("_") + "_")
        before, self.ahead = self.ahead, []
        *statements, last = self.paste(node, result)
        self.ahead = before + statements
        if not statements and isinstance(last, ast.Assign):
            return last.value
        self.ahead.append(last)
        return ast.Name(result)

    def visit_IfExp(self, node: ast.IfExp | ast.BoolOp) -> ast.AST:
        text, waiting = ast.unparse(node), len(self.ahead)
        self.generic_visit(node)
        if self.pasting and len(self.ahead) > waiting:  # they would run whatever the condition
            raise Failure(f"{self.source.module}: give the calls in `{text}` lines of their own")
        return node

    visit_BoolOp = visit_IfExp

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if node.id in self.names:
            return copy.deepcopy(self.names[node.id])
        match self.source.find(node.id):
            case source, ast.Assign(value=ast.Call(ast.Name("const"), [value])):
                return _Paste(self.flat, source, value, {}).expression(value)
            case source, ast.FunctionDef() | ast.Assign():
                self.flat.imports.add(f"from fpsin.{source.module} import {node.id}")
            case _, ast.ImportFrom(module):
                self.flat.imports.add(f"from {module} import {node.id}")
        return node


def _is_simple(value: ast.expr) -> bool:
    """Whether it is one variable, or a constant that the compiler folds."""
    names = [node for node in ast.walk(value) if isinstance(node, ast.Name)]
    return isinstance(value, ast.Name) or not names


def _returns(node: ast.AST) -> bool:
    return any(isinstance(part, ast.Return) for part in ast.walk(node))


def _without_returns(body: list[ast.stmt], result: str) -> list[ast.stmt]:
    """The same, assigning to `result` in place of returning."""
    for at, node in enumerate(body):
        if isinstance(node, ast.Return):
            if node.value is None or ast.unparse(node.value) == result:
                return body[:at]
            return [*body[:at], _assign(result, node.value)]
        if isinstance(node, ast.If) and _returns(node):
            rest = body[at + 1 :]
            yes, no = (_without_returns(each + rest, result) for each in (node.body, node.orelse))
            return [*body[:at], ast.If(node.test, yes or [ast.Pass()], no)]
        if _returns(node):
            raise Failure(f"a function that is pasted in cannot return from:\n{ast.unparse(node)}")
    return body
