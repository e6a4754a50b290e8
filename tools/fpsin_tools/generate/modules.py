"""The generated modules that a use_viper() asks for.

They hold all that the public names lead to, and nothing else: no step that viper inlines, and no
plain form of a @native function. A board that runs viper thus never compiles the hand-written text.
"""

import ast
import textwrap
from collections.abc import Iterator
from pathlib import Path

from fpsin_tools import parts
from fpsin_tools.generate import plain, viper
from fpsin_tools.generate.sources import Definition, Source, marks, refuse
from fpsin_tools.generate.traps import CAUGHT
from fpsin_tools.generate.viper import Form, is_native

HEADER = "# Generated from {} by `make generate`. Do not edit.\n"
MOST_BYTES = 7000  # in a module, since compiling one takes several times its size in heap


def _form(source: Source, node: ast.stmt, native: bool) -> Form:
    match node:
        case ast.ClassDef():
            return _class(source, node, native)
        case _ if not native:
            pass
        case ast.FunctionDef() if is_native(node):
            return viper.function(source, node)
        case ast.FunctionDef() if "named" in marks(node):
            text, imports = plain.statement(source, node)
            return Form(f"@micropython.native\n{text}", imports)
        case ast.FunctionDef() if _has_native(node):
            return viper.closure(source, node)
        case _ if _has_native(node):
            refuse(node, "a @native function stands under a condition", "Move it out")
    return plain.statement(source, node)


def _class(source: Source, node: ast.ClassDef, native: bool) -> Form:
    bases = [plain.statement(source, ast.Expr(base)) for base in node.bases]
    members = [_form(source, each, native) for each in node.body[bool(ast.get_docstring(node)) :]]
    head = f"class {node.name}({', '.join(base.text for base in bases)})".removesuffix("()")
    body = textwrap.indent("\n\n".join(each.text for each in members if each.text), "    ")
    return Form(f"{head}:\n{body}", {line for form in bases + members for line in form.imports})


def _has_native(node: ast.AST) -> bool:
    functions = (each for each in ast.walk(node) if isinstance(each, ast.FunctionDef))
    return any({"native", "named"} & set(marks(each)) for each in functions)


class _Gathered:
    """What some public names lead to, each after all that it needs."""

    def __init__(self, caller: Source, public: dict[str, Definition], native: bool) -> None:
        self._caller, self._public, self._native = caller, public, native
        self.origins: dict[str, Definition] = {}
        self.forms: dict[str, Form] = {}
        for name, definition in public.items():
            self._add(name, definition)

    def _add(self, name: str, definition: Definition) -> None:
        if name in self.origins:
            if self.origins[name] != definition:
                refuse(definition.node, f"two things in one part are called `{name}`", "Rename one")
            return
        self.origins[name] = definition
        form = _form(definition.source, definition.node, self._native)
        for line in sorted(form.imports):
            module, needed = line.split()[1], line.split()[-1]
            found = Source.named(module).find(needed) if module.startswith("fpsin") else None
            if found and (found in self._public.values() or not self._is_loaded(found.source)):
                self._add(needed, found)
        self.forms[name] = form

    def _is_loaded(self, source: Source) -> bool:
        return source == self._caller or source.name in ("fpsin", "fpsin._backend")


def _split(forms: dict[str, Form], most: int) -> list[dict[str, Form]]:
    """The same, in modules that are small enough to compile."""
    modules: list[dict[str, Form]] = []
    room = 0
    for name, form in forms.items():
        if len(form.text) > room:
            modules.append({})
            room = most
        modules[-1][name] = form
        room -= len(form.text)
    return modules


def _imports(lines: set[str], here: str, homes: dict[str, str]) -> list[str]:
    """One line for each module, with the names that were gathered taken from their new homes."""
    by_module: dict[str, set[str]] = {}
    for line in lines:
        module, name = line.split()[1], line.split()[-1]
        if line.startswith("from") and homes.get(name) != here:
            module = f"fpsin.{parts.GENERATED}.{homes[name]}" if name in homes else module
            by_module.setdefault(module, set()).add(name)
    whole = sorted(line for line in lines if line.startswith("import"))
    return whole + [f"from {m} import {', '.join(sorted(by_module[m]))}" for m in sorted(by_module)]


def _texts(caller: Source, name: str, public: dict[str, Definition]) -> Iterator[tuple[str, str]]:
    """The last module has the name that was asked for, and every public name."""
    native = parts.is_native(Path(parts.GENERATED, name))
    gathered = _Gathered(caller, public, native)
    split = _split(gathered.forms, MOST_BYTES if native else MOST_BYTES // 2)
    stems = [f"{name}_{number}" for number in range(1, len(split))] + [name]
    homes = {each: stem for stem, forms in zip(stems, split, strict=True) for each in forms}
    for stem, forms in zip(stems, split, strict=True):
        lines = {line for form in forms.values() for line in form.imports}
        pieces = [form.text for form in forms.values()]
        if stem == name:
            lines |= {f"from {caller.name} import {each}" for each in public}
            pieces.append(f"__all__ = {tuple(public)!r}")
        head = _imports(lines, stem, homes)
        if any(f"global {CAUGHT}" in piece for piece in pieces):
            head.append(f"{CAUGHT} = None")
        files = sorted({parts.name_of(gathered.origins[each].source.file) for each in forms})
        yield stem, HEADER.format(", ".join(files)) + "\n\n".join(["\n".join(head), *pieces]) + "\n"


def _gathered_name(node: ast.ImportFrom) -> str:
    """The generated module that this imports from, if any."""
    return (node.module or "").partition(f"{parts.GENERATED}.")[2]


def _imported(source: Source, statement: ast.stmt) -> Iterator[tuple[str, Definition]]:
    for node in parts.plain_imports(statement):
        if _gathered_name(node):
            continue
        origin = parts.imported(source.file, node)
        for alias in node.names:
            if not (found := origin and Source(origin).find(alias.name)):
                refuse(node, f"`{alias.name}` is not the package's", "Import it elsewhere")
            yield alias.name, found


def asked_for(source: Source) -> Iterator[tuple[str, str]]:
    """The name and text of each module, for each use_viper() in this one.

    It stands for the @native functions above it, and the names that the next `if` imports.
    If that imports a `plain_` module too, it gets the same names with no viper.
    """
    public: dict[str, Definition] = {}
    waiting = None
    body = source.tree.body
    for node, following in zip(body, [*body[1:], ast.Pass()], strict=False):
        if _has_native(node):
            waiting = public[getattr(node, "name", "")] = Definition(source, node)
        for name in parts.generated_names(node):
            names = public | dict(_imported(source, following))
            for each in (name, *filter(None, map(_gathered_name, parts.plain_imports(following)))):
                yield from _texts(source, each, names)
            waiting = None
    if waiting and not source.file.stem.startswith("_"):
        refuse(waiting.node, "it is @native, but no use_viper() follows", "Add one")
