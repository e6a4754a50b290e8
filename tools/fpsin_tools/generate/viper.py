"""The viper modules that a hand-written module asks for with use_viper()."""

import ast
import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fpsin_tools import parts
from fpsin_tools.generate import tune
from fpsin_tools.generate.inline import Flat, at
from fpsin_tools.generate.kinds import CASTS, Kinds
from fpsin_tools.generate.sources import Source, annotation_text, marks, refuse
from fpsin_tools.generate.traps import CAUGHT, AroundTraps


class Form(NamedTuple):
    """A function in viper, under its name in the generated module."""

    name: str
    place: str  # what it replaces among the hand-written module's names
    text: str
    imports: set[str]


def _translate(
    source: Source, plain: ast.FunctionDef, name: str, free: Sequence[str] = ()
) -> tuple[str, set[str]]:
    source, function = source.for_viper(plain)
    flat = Flat(source, function, free)
    types = {
        each.arg: CASTS.get(annotation_text(each.annotation), "object")
        for each in function.args.args
    }
    types |= {each: "object" for each in flat.objects if types.get(each) == "int"}
    result = CASTS.get(annotation_text(function.returns), "object")
    parameters = ", ".join(f"{each}: {types[each]}".removesuffix(": object") for each in types)
    head = f"def {name}({parameters}) -> {result}".removesuffix(" -> object")
    (new,) = ast.parse(f"@micropython.viper\n{head}: pass").body
    assert isinstance(new, ast.FunctionDef)
    new.body = flat.body
    tune.Fold().visit(at(function, new))
    kinds = Kinds(types, result)
    kinds.check(new.body)
    tune.DropTypeChecks(kinds.of_variable).visit(new)
    imports = set(flat.imports(new))
    tune.merge_steps(new)
    tune.Fold().visit(new)
    Kinds(types, result).check(new.body)  # merging may have made a constant too large
    tune.into_registers(new, kinds.of_variable)
    return ast.unparse(AroundTraps(kinds).visit(new)), imports


def _is_native(node: ast.AST) -> bool:
    return isinstance(node, ast.FunctionDef) and "native" in marks(node)


def _closure(source: Source, outer: ast.FunctionDef) -> Form:
    match outer.body[bool(ast.get_docstring(outer)) :]:
        case [ast.FunctionDef() as inner, ast.Return(ast.Name(name))] if name == inner.name:
            free = [each.arg for each in outer.args.args]
            text, imports = _translate(source, inner, name, free)
            body = textwrap.indent(f"{text}\nreturn {name}", "    ")
            text = f"def {outer.name}({', '.join(free)}):\n{body}"
            if not outer.args.defaults and not outer.decorator_list:
                return Form(outer.name, f"[{outer.name!r}]", text, imports)
    refuse(outer, "it does more than return a @native closure", "Do the rest in its caller")


def _forms(source: Source, node: ast.stmt) -> Iterator[Form]:
    match node:
        case ast.FunctionDef(name) if _is_native(node):
            yield Form(name, f"[{name!r}]", *_translate(source, node, name))
        case ast.ClassDef(owner, body=body):
            for method in filter(_is_native, body):
                assert isinstance(method, ast.FunctionDef)
                name = f"{owner}_{method.name}"
                yield Form(name, f"[{owner!r}].{method.name}", *_translate(source, method, name))
        case ast.FunctionDef() if any(map(_is_native, ast.walk(node))):
            yield _closure(source, node)
        case _ if any(map(_is_native, ast.walk(node))):
            refuse(node, "a @native function stands under a condition", "Move it out")


def _module(source: Source, forms: list[Form], call: ast.stmt) -> str:
    imports = {line for form in forms for line in form.imports}
    imports -= {f"from {source.name} import {form.name}" for form in forms}  # those are here
    names = [line.split()[-1] for line in imports] + [form.name for form in forms]
    for name in {name for name in names if names.count(name) > 1}:
        refuse(call, f"two things that it inlines are called `{name}`", "Rename one")
    install = "".join(f"\n    names{form.place} = {form.name}" for form in forms)
    head = "\n".join(["import micropython", *sorted(imports)])
    if any(f"global {CAUGHT}" in form.text for form in forms):
        head += f"\n{CAUGHT} = None"
    return "\n\n".join([head, *(form.text for form in forms), f"def install(names):{install}\n"])


def modules(source: Source) -> Iterator[tuple[str, str]]:
    """The name and text of each: it holds the @native functions above its use_viper()."""
    forms: list[Form] = []
    for node in source.tree.body:
        forms += _forms(source, node)
        for name in parts.generated_names(node):
            yield name, _module(source, forms, node)
            forms = []
    if forms:
        refuse(node, f"`{forms[0].name}` is @native, but no use_viper() follows", "Add one")
