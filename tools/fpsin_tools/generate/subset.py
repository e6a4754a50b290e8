"""The syntax that the generator translates in a function that is viper, or is inlined."""

import ast
from contextlib import suppress

from fpsin_tools import Failure
from fpsin_tools.generate.syntax import first_line, marks, refuse

MARKS = {"native", "named", "ints", "overridden", "noinline", "thumb"}
OPERATORS = (
    *(ast.Add, ast.Sub, ast.Mult, ast.FloorDiv, ast.Mod),
    *(ast.LShift, ast.RShift, ast.BitAnd, ast.BitOr, ast.BitXor),
)
NOINLINE = "Do it in a plain function marked @noinline"
REMEDIES: dict[type[ast.AST], str] = {
    ast.For: "Write a `while` loop",
    ast.While: "Put what the `else` holds after the loop",
    ast.Break: "Put the condition into the `while`",
    ast.Continue: "Put the rest of the loop under an `if`",
    ast.Try: "End each `except` with `raise`, and put an `else` or `finally` after the `try`",
    ast.Raise: "Write `raise error`",
    ast.Assign: "Assign to one target at a time, or unpack an object into names",
    ast.AnnAssign: "Write `name: type = value`",
    ast.Expr: "Remove it, or assign its value",
    ast.BinOp: "Use + - * // % << >> & | or ^",
    ast.Compare: "Compare two values at a time, with < <= == != >= > or `is`",
    ast.Call: "Pass each argument by position",
    ast.Slice: "Write a `while` loop over the items",
}


def check_head(function: ast.FunctionDef) -> None:
    """Refuse a function that can be neither viper nor inlined, whatever its body."""
    given = function.args
    if given.defaults or given.vararg or given.kwarg or given.kwonlyargs or given.posonlyargs:
        remedy = "Keep the defaults in a plain function that calls this one"
        refuse(function, "viper takes only plain positional parameters", remedy)
    if not MARKS.issuperset(set(marks(function)) - {"small_ints"}):
        refuse(function, "viper would lose a decorator", "Do its work in the function")


def accepts(function: ast.FunctionDef) -> bool:
    with suppress(Failure):
        check_head(function)
        check(function)
        return True
    return False


def check(function: ast.FunctionDef) -> None:
    """Refuse a function that has any other syntax."""
    for statement in function.body:
        for node in ast.walk(statement):
            if isinstance(node, ast.stmt | ast.expr) and not _accepted(node):
                refuse(node, f"cannot translate `{first_line(node)}`", _remedy(node))


def _remedy(node: ast.AST) -> str:
    match node:
        case ast.AugAssign(ast.Subscript(), operator) if isinstance(operator, OPERATORS):
            return "Write `x[k] = x[k] + y`"
        case ast.AugAssign(ast.Name()):
            return REMEDIES[ast.BinOp]
        case ast.UnaryOp(ast.Invert()):
            return "Write `-1 - x`"
        case ast.UnaryOp():
            return ""
    return REMEDIES.get(type(node), NOINLINE)


def _accepted(node: ast.AST) -> bool:
    match node:
        case ast.If() | ast.Return() | ast.Pass() | ast.While(orelse=[]):
            return True
        case ast.Try(_, handlers, [], []):
            # Viper refuses a wrong type on the way in, where no handler could recover from it.
            parts = (part for handler in handlers for part in ast.walk(handler))
            raising = all(isinstance(handler.body[-1], ast.Raise) for handler in handlers)
            return raising and not any(isinstance(part, ast.Return) for part in parts)
        case ast.Raise(ast.expr(), None) | ast.ImportFrom():
            return True
        case ast.Assign([ast.Tuple(names)]):
            return all(isinstance(name, ast.Name) for name in names)
        case ast.Assign([_]) | ast.AnnAssign(ast.Name(), value=ast.expr()):
            return True
        case ast.Expr(ast.Call() | ast.Constant(str())):
            return True
        case ast.Tuple():  # of constants: Kinds sees to that
            return True
        case ast.AugAssign(ast.Name(), operator) | ast.BinOp(op=operator):
            return isinstance(operator, OPERATORS)
        case ast.Name() | ast.Attribute() | ast.Subscript() | ast.IfExp() | ast.BoolOp():
            return True
        case ast.UnaryOp(ast.USub() | ast.Not()) | ast.Call(keywords=[]):
            return True
        case ast.Compare(ops=[comparison]):
            return not isinstance(comparison, ast.In | ast.NotIn)
        case ast.Constant(value):
            return value is None or isinstance(value, int | str)
    return False
