"""Viper's types. It can mistake a machine word for an object in silence, so check them here."""

import ast
import re

from fpsin_tools.generate.subset import NOINLINE
from fpsin_tools.generate.syntax import in_override, refuse

# What an annotation means in viper. Any other is an object.
CASTS = {"int": "int", "bool": "bool", "Words": "ptr32"}
CASTS |= dict.fromkeys(("bytearray", "bytes", "ptr8"), "ptr8")
OBJECTS = ("object", "Any")  # an argument that is passed on as one of these stays an object
POINTERS = {"ptr8": 0, "ptr16": 1, "ptr32": 2}  # with the shift from items to bytes
WORDS = ("int", "uint")
UNCHECKED = r"Zero|Arithmetic|Overflow|Index|Lookup|\bException"  # what machine words never raise
LARGEST = (1 << 30) - 1
# Viper calls these as it does any function, which takes several times as long as an `if`.
AS_AN_IF = {"abs": "-x if x < 0 else x", "min": "x if x < y else y", "max": "x if x > y else y"}


def is_cast(node: ast.AST) -> bool:
    return isinstance(node, ast.Call) and ast.unparse(node.func) in (*WORDS, "bool", *POINTERS)


class Kinds:
    """The type of each variable of an inlined function."""

    def __init__(self, parameters: dict[str, str], result: str) -> None:
        self.of_variable, self._result = dict(parameters), result

    def check(self, statements: list[ast.stmt]) -> None:
        for node in statements:
            match node:
                case ast.Assign([target], value):
                    self._assign(target, self.of(value))
                case ast.AugAssign(target, operator, value):
                    combined = ast.BinOp(target, operator, value)
                    combined.__dict__.update(file=node.__dict__["file"], lineno=node.lineno)
                    self._assign(target, self.of(combined))
                case ast.Return(value):
                    if (kind := self.of(value) if value else "object") != self._result:
                        remedy = self._to_take_an_int(value) if self._result == "int" else ""
                        refuse(node, f"it returns {kind}, not {self._result}", remedy)
                case ast.Expr(value) | ast.Raise(ast.expr() as value):
                    self.of(value)
                case ast.If(test, yes, no) | ast.While(test, yes, no):
                    self._condition(test)
                    self.check(yes + no)
                case ast.Try(body, handlers):
                    self.check(body + [each for handler in handlers for each in handler.body])
                    caught = str([ast.unparse(x.type) if x.type else "Exception" for x in handlers])
                    for part in ast.walk(ast.Module(body, [])):
                        if re.search(UNCHECKED, caught) and self._can_crash(part):
                            problem = f"in viper, `{ast.unparse(part)}` would crash, and not raise"
                            refuse(part, problem, "Test its operand with `if`, and use no `try`")

    def _can_crash(self, node: ast.AST) -> bool:
        divides = isinstance(getattr(node, "op", None), ast.FloorDiv | ast.Mod)
        return divides or (isinstance(node, ast.Subscript) and self.of(node) == "int")

    def of(self, node: ast.expr) -> str:
        """The type of an expression."""
        match node:
            case ast.Constant(bool()):
                return "bool"
            case ast.Constant(int(value)):
                if abs(value) > LARGEST:
                    refuse(node, f"{value} is no small int", "Use ints within +-(2**30 - 1)")
                return "int"
            case ast.Name(name) if name in (*WORDS, "bool", *POINTERS):
                refuse(node, f"in viper, `{name}` is no object", "Name a global, as `INTS` is")
            case ast.Name(name):
                return self.of_variable.get(name, "object")
            case ast.UnaryOp(ast.Not()) | ast.BoolOp():
                refuse(node, "`and`, `or` and `not` work only in a condition", "Write an `if`")
            case ast.UnaryOp(_, operand):
                return self._arithmetic(node, self.of(operand), "int")
            case ast.BinOp(_, ast.LShift() | ast.RShift(), ast.Constant(int(bits))) if bits >> 5:
                refuse(node, f"a machine word cannot shift by {bits}", "Shift by 0..31")
            case ast.BinOp(left, _, right):
                return self._arithmetic(node, self.of(left), self.of(right))
            case ast.Compare(left, [ast.Is() | ast.IsNot()], [right]):
                if {self.of(left), self.of(right)} != {"object"} or ast.unparse(right) == "None":
                    refuse(node, "`is` needs two objects, and not None", "Write `==`, or `if x:`")
            case ast.Compare(left, _, [right]):
                kind = self._arithmetic(node, self.of(left), self.of(right))
                return "bool" if kind in WORDS else kind
            case ast.IfExp(test, yes, no):
                self._condition(test)
                if self.of(yes) != self.of(no):
                    refuse(node, "the two values differ in type", self._to_take_an_int(yes, no))
                return self.of(yes)
            case ast.Subscript(base, index):
                return self._item(node, self.of(base), self.of(index))
            case ast.Tuple(items) if not all(isinstance(item, ast.Constant) for item in items):
                refuse(node, "making a tuple allocates", "Use a variable for each item")
            case ast.Attribute(base):
                self._expect(base, "object")
            case ast.Call(ast.Name(cast), [value]) if is_cast(node):
                if (kind := self.of(value)) != "object" and not in_override(node) and kind != cast:
                    refuse(node, f"it casts {kind} to {cast}", "Leave the annotation out")
                return cast
            case ast.Call(ast.Name(name), [first, *_]) if (
                name in AS_AN_IF and self.of(first) in WORDS
            ):
                remedy = f"Write an `if`, as in `{AS_AN_IF[name]}`"
                refuse(node, f"in viper, `{name}` is a slow call", remedy)
            case ast.Call(function, arguments):
                self._expect(function, "object")
                for argument in arguments:
                    self._expect(argument, "object", "bool", *WORDS)
        return "object"

    def _expect(self, node: ast.expr, *kinds: str) -> None:
        if (kind := self.of(node)) not in kinds:
            problem = f"`{ast.unparse(node)}` is {kind} here, not {kinds[0]}"
            refuse(node, problem, "Keep the object in a variable without an annotation")

    def _arithmetic(self, node: ast.expr, left: str, right: str) -> str:
        on_objects = left == right == "object" and in_override(node)
        if not (on_objects or (left in WORDS and right in WORDS)):
            operands = [each for each in ast.iter_child_nodes(node) if isinstance(each, ast.expr)]
            remedy = self._to_take_an_int(*operands)
            refuse(node, f"`{ast.unparse(node)}` mixes {left} and {right}", remedy)
        return left

    def _to_take_an_int(self, *values: ast.expr | None) -> str:
        """The remedy where one of these should have been an int, if there is one."""
        for value in filter(None, values):
            origin = getattr(value, "origin", None)
            if origin and isinstance(origin.node, ast.AnnAssign):
                return f"If `{origin.name}` is a constant, leave out its annotation"
            if isinstance(value, ast.Constant) and isinstance(value.value, str):
                return NOINLINE
            if self.of(value) == "bool":
                return "Write `1 if ... else 0`"
            if self.of(value) == "object" and not isinstance(value, ast.Constant):
                return f"If it is an int, take it first: `number: int = {ast.unparse(value)}`"
        return ""

    def _item(self, node: ast.Subscript, base: str, index: str) -> str:
        if base == "object" and index not in POINTERS:
            return "object"
        backwards = isinstance(node.slice, ast.Constant) and str(node.slice.value)[0] == "-"
        if base not in POINTERS or index not in WORDS or backwards:
            refuse(node, f"cannot index {base} so", "Index a buffer with an int of 0 or more")
        return "int"

    def _condition(self, node: ast.expr) -> None:
        match node:
            case ast.UnaryOp(ast.Not(), operand):
                self._condition(operand)
            case ast.BoolOp(_, values):
                for value in values:
                    self._condition(value)
            case _:
                self._expect(node, "object", "bool", *WORDS)

    def _assign(self, target: ast.expr, kind: str) -> None:
        match target:
            case ast.Name(name):
                fits = self.of_variable.setdefault(name, kind) == kind
            case ast.Tuple(names):
                fits = kind == "object"
                for each in names:
                    self._assign(each, "object")
            case ast.Subscript():
                fits = kind in WORDS if self.of(target) == "int" else kind not in POINTERS
            case _:
                fits = self.of(target) == kind
        if not fits:
            remedy = "Use another variable" if isinstance(target, ast.Name) else ""
            refuse(target, f"`{ast.unparse(target)}` cannot take {kind}", remedy)
