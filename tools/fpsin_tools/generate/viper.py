"""The viper module of one part."""

import ast
from collections.abc import Iterator

from fpsin_tools.generate.inline import CASTS, Flat, kind
from fpsin_tools.generate.sources import Source
from fpsin_tools.generate.tune import Fold, into_registers, merge_steps

POINTERS = {"ptr8": 1, "ptr32": 4}  # with the size of an item


class _AroundTraps(ast.NodeTransformer):
    """Rewrites what some versions of viper miscompile: see docs/maintaining.md."""

    def __init__(self, pointers: dict[str, str]) -> None:
        self.pointers = pointers
        self.alone: ast.AST | None = None  # a load with no result waiting

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.op, ast.USub):
            return ast.BinOp(ast.Constant(0), ast.Sub(), node.operand)
        return node

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        match node:
            case ast.Assign([ast.Name(name)], ast.Call(ast.Name(cast))) if cast in POINTERS:
                self.pointers[name] = cast
            case ast.Assign(value=ast.Subscript(slice=ast.Constant()) as load):
                self.alone = load
        return self.generic_visit(node)

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        self.generic_visit(node)
        base, index = ast.unparse(node.value), ast.unparse(node.slice)
        safe = index == "0" or node is self.alone
        if safe or base not in self.pointers:
            return node
        cast = self.pointers[base]
        offset = int(index) * POINTERS[cast] if index.isdigit() else index
        assert index.isdigit() or cast == "ptr8", "an index into words must be a constant"
        return ast.parse(f"{cast}(({offset}) + int({base}))[0]", mode="eval").body


def _function(source: Source, function: ast.FunctionDef, name: str, imports: set[str]) -> str:
    flat = Flat(source, function)
    imports |= flat.imports
    casts = {each.arg: CASTS.get(kind(each.annotation)) for each in function.args.args}
    types = {name: cast for name, cast in casts.items() if cast and name not in flat.objects}
    arguments = ", ".join(f"{each}: {types[each]}" if each in types else each for each in casts)
    result = f" -> {kind(function.returns)}" if kind(function.returns) in CASTS else ""
    body = "\n".join(map(ast.unparse, flat.body)).replace("\n", "\n    ")
    (new,) = ast.parse(f"@micropython.viper\ndef {name}({arguments}){result}:\n    {body}").body
    assert isinstance(new, ast.FunctionDef)
    merge_steps(new)
    into_registers(new)
    pointers = {argument: cast for argument, cast in types.items() if cast in POINTERS}
    _AroundTraps(pointers).visit(Fold().visit(new))
    return ast.unparse(new)


def _marked(statements: list[ast.stmt]) -> Iterator[ast.FunctionDef]:
    for node in statements:
        if isinstance(node, ast.FunctionDef) and "native" in map(ast.unparse, node.decorator_list):
            yield node


def _forms(source: Source, imports: set[str]) -> Iterator[tuple[str, str, str]]:
    """For each function that is replaced: its place in the part, its new name, and its text."""
    for node in source.tree.body:
        for function in _marked([node]):
            where, chosen = source.find(function.name) or (source, function)
            assert isinstance(chosen, ast.FunctionDef)
            yield f"[{chosen.name!r}]", chosen.name, _function(where, chosen, chosen.name, imports)
        if isinstance(node, ast.ClassDef):
            for method in _marked(node.body):
                name = f"{node.name}_{method.name}"
                text = _function(source, method, name, imports)
                yield f"[{node.name!r}].{method.name}", name, text
        if isinstance(node, ast.FunctionDef):
            for inner in _marked(node.body):  # a function that only returns this closure
                arguments = ", ".join(argument.arg for argument in node.args.args)
                lines = [*_function(source, inner, inner.name, imports).split("\n")]
                lines = [f"def {node.name}({arguments}):", *lines, f"return {inner.name}"]
                yield f"[{node.name!r}]", node.name, "\n    ".join(lines)


def module(part: str) -> str:
    """The viper forms of the part's @native functions, and install(), which puts them in place."""
    imports = {"import micropython"}
    forms = list(_forms(Source(part), imports))
    imports -= {f"from fpsin.{part} import {name}" for _, name, _ in forms}  # those are here
    install = "".join(f"\n    part{place} = {name}" for place, name, _ in forms)
    texts = [text for *_, text in forms]
    return "\n\n".join(["\n".join(sorted(imports)), *texts, f"def install(part):{install}\n"])
