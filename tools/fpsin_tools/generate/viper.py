"""The viper form of a @native function or closure, and the imports that it needs."""

import ast
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from fpsin_tools.generate import tune
from fpsin_tools.generate.inline import Flat, at, on_words
from fpsin_tools.generate.kinds import CASTS, Kinds
from fpsin_tools.generate.sources import Source, annotation_text, marks, refuse
from fpsin_tools.generate.traps import AroundTraps

CLOSURE_WORDS = 5  # MicroPython passes no more than these on the stack


class Form(NamedTuple):
    """A definition as a generated module has it."""

    text: str
    imports: set[str]


def function(source: Source, plain: ast.FunctionDef, free: Sequence[str] = ()) -> Form:
    source, chosen = source.for_viper(plain)
    flat = Flat(source, on_words(chosen), free)
    types = {
        each.arg: CASTS.get(annotation_text(each.annotation), "object") for each in chosen.args.args
    }
    types |= {each: "object" for each in flat.objects if types.get(each) == "int"}
    result = CASTS.get(annotation_text(chosen.returns), "object")
    parameters = ", ".join(f"{each}: {types[each]}".removesuffix(": object") for each in types)
    head = f"def {plain.name}({parameters}) -> {result}".removesuffix(" -> object")
    (new,) = ast.parse(f"@micropython.viper\n{head}: pass").body
    assert isinstance(new, ast.FunctionDef)
    new.body = flat.body
    tune.Fold().visit(at(chosen, new))
    kinds = Kinds(types, result)
    kinds.check(new.body)
    tune.DropTypeChecks(kinds.of_variable).visit(new)
    imports = set(flat.imports(new))
    tune.merge_steps(new)
    tune.drop_copies(new)
    tune.Fold().visit(new)
    Kinds(types, result).check(new.body)  # merging may have made a constant too large
    tune.into_registers(new, kinds.of_variable)
    return Form(ast.unparse(AroundTraps(kinds).visit(new)), imports)


def is_native(node: ast.AST) -> bool:
    return isinstance(node, ast.FunctionDef) and "native" in marks(node)


def closure(source: Source, outer: ast.FunctionDef) -> Form:
    match outer.body[bool(ast.get_docstring(outer)) :]:
        case [ast.FunctionDef() as inner, ast.Return(ast.Name(name))] if name == inner.name:
            free = [each.arg for each in outer.args.args]
            if len(free) + len(inner.args.args) > CLOSURE_WORDS:
                problem = f"with over {CLOSURE_WORDS} parameters in all, each call would allocate"
                refuse(outer, problem, "Pass some in a tuple")
            text, imports = function(source, inner, free)
            body = textwrap.indent(f"{text}\nreturn {name}", "    ")
            if not outer.args.defaults and not outer.decorator_list:
                return Form(f"def {outer.name}({', '.join(free)}):\n{body}", imports)
    refuse(outer, "it does more than return a @native closure", "Do the rest in its caller")
