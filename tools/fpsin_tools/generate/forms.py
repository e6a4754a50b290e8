"""A part's two forms: all that its public names lead to, with viper and without."""

import ast
from collections import Counter
from collections.abc import Container, Sequence
from typing import NamedTuple

from fpsin_tools.generate import plain, viper
from fpsin_tools.generate.inline import resolved
from fpsin_tools.generate.sources import Definition, Source
from fpsin_tools.generate.syntax import at, marks, refuse, statements, unparsed

CLOSURE_WORDS = 5  # MicroPython passes no more than these on the stack


class Form(NamedTuple):
    """A definition as a board gets it, and the definitions that it names."""

    text: str
    needs: Sequence[Definition]


Forms = dict[Definition, Form]  # each after those that it needs


class Gatherer:
    def __init__(self, known: Container[Definition], native: bool, once: set[ast.stmt]) -> None:
        """It stops at what is `known`, and inlines the plain functions that are called `once`."""
        self._known, self._native, self._once = known, native, once

    def gather(self, roots: Sequence[Definition]) -> Forms:
        forms: Forms = {}
        names: dict[str, Definition] = {}

        def add(each: Definition) -> None:
            if each in self._known or isinstance(each.node, ast.Import | ast.ImportFrom):
                return
            if each.on_board not in names:
                names[each.on_board] = each
                form = self.form(each)
                for needed in form.needs:
                    add(needed)
                forms[each] = form
            elif names[each.on_board] != each:
                refuse(each.node, f"two things in a part are called `{each.name}`", "Rename one")

        for root in roots:
            add(root)
        return forms

    def form(self, definition: Definition) -> Form:
        source, node = definition.source, definition.node
        new: ast.stmt
        match node:
            case ast.FunctionDef():
                new = self._function(source, node, ())
                new.name = definition.on_board
            case ast.ClassDef() if hasattr(node, "is_record"):
                refuse(node, f"`{node.name}` is no class on a board", "Only call it, or annotate")
            case ast.ClassDef() if not statements(node):
                refuse(node, "without its docstring, the class would be empty", "Add `pass`")
            case ast.ClassDef():
                members = [self._member(source, each) for each in statements(node)]
                bases = [resolved(source, each) for each in node.bases]
                new = ast.ClassDef(definition.on_board, bases, [], members, [])
            case _:
                new = plain.statement(source, node)
        found = (each.__dict__.get("origin") for each in ast.walk(new))
        needs = [each for each in found if each and each.node is not node]
        return Form(unparsed(at(node, new)).replace(":\n\n", ":\n"), needs)

    def _member(self, source: Source, node: ast.stmt) -> ast.stmt:
        if not isinstance(node, ast.FunctionDef):
            return plain.statement(source, node)
        if "native" not in marks(node):
            return plain.function(source, node, (), ())
        # It moves out of its class, which both forms can then share.
        origin = Definition(f"_{node.name}", source, node)
        value = ast.Name(origin.name)
        value.__dict__["origin"] = origin
        return ast.Assign([ast.Name(node.name)], value)

    def _function(
        self, source: Source, node: ast.FunctionDef, free: Sequence[str]
    ) -> ast.FunctionDef:
        if self._native and "native" in marks(node):
            return viper.function(source, node, free)
        new = plain.function(source, node, free, self._once)
        if self._native and "named" in marks(node):
            new.decorator_list.append(ast.Name("micropython.native"))
        if "thumb" in marks(node):
            new.decorator_list.append(ast.Name("micropython.asm_thumb"))
        if any("native" in marks(each) for each in ast.walk(node) if each is not node):
            new.body[0] = self._closure(source, node)
        return new

    def _closure(self, source: Source, outer: ast.FunctionDef) -> ast.FunctionDef:
        match statements(outer):
            case [ast.FunctionDef() as inner, ast.Return(ast.Name(name))] if name == inner.name:
                free = [each.arg for each in outer.args.args]
                if len(free) + len(inner.args.args) > CLOSURE_WORDS:
                    problem = f"with over {CLOSURE_WORDS} parameters, each call would allocate"
                    refuse(outer, problem, "Pass some in a tuple")
                return self._function(source, inner, free)
        refuse(outer, "it does more than return a @native closure", "Do the rest in its caller")


class Part(NamedTuple):
    """What a part's two forms have to themselves, and what they share."""

    roots: Sequence[Definition]  # its public names
    below: Forms  # shared, and needs nothing of a form
    viper: Forms
    plain: Forms
    above: Forms  # shared, and calls whichever form is in use


def part(roots: Sequence[Definition], known: Container[Definition]) -> Part:
    as_written = Gatherer(known, False, set()).gather(roots)
    uses = Counter([*roots, *roots, *(n for form in as_written.values() for n in form.needs)])
    once = {each.node for each in as_written if uses[each] == 1}
    fast, slow = (Gatherer(known, native, once).gather(roots) for native in (True, False))
    own = {each for each in fast | slow if fast.get(each) != slow.get(each)}
    above: set[Definition] = set()
    for each, form in slow.items():
        if each not in own and (own | above) & set(form.needs):
            above.add(each)
    for each, form in [*fast.items(), *slow.items()][::-1]:
        if each in own:  # a form cannot call back into what needs it, so that comes along
            own |= above & set(form.needs)
    return Part(
        roots,
        {each: form for each, form in slow.items() if each not in own | above},
        {each: form for each, form in fast.items() if each in own},
        {each: form for each, form in slow.items() if each in own},
        {each: form for each, form in slow.items() if each in above - own},
    )
