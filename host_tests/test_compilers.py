"""Every module compiles for every architecture, and uses nothing that some version miscompiles."""

import ast
import re
import subprocess

import pytest
from rig import builds

from fpsin_tools import parts, paths, precompile

MODULES = parts.files()
POINTERS = ("ptr8", "ptr16", "ptr32")


@pytest.mark.parametrize("version", precompile.COMPILERS)
def test_every_architecture_that_the_compiler_knows(version):
    compiler = builds.mpy_cross(precompile.COMPILERS[version][0])
    assert precompile.find(version)
    usage = subprocess.run([compiler, "--help"], capture_output=True, text=True).stdout
    known = re.search(r"-march=<arch>.*?(x86.*?)\n(?! )", usage + "\n", re.DOTALL)[1]
    architectures = set(re.findall(r"\w+", known)) - {"host", "debug", "rv64imc"}  # no emitter
    assert {"armv6m", "armv7emsp", "xtensa", "xtensawin"} <= architectures
    for architecture in ("", *architectures):
        for module in MODULES:
            # Bytecode is the same for every architecture.
            if precompile.suits(module, architecture) and precompile.suits(module, "") != bool(
                architecture
            ):
                code = precompile.compiled(compiler, module, architecture, module.name)
                assert code.startswith(b"M\x06")


def leftmost(node):
    """What is computed while no other result waits: the start of each branch of an expression."""
    if isinstance(node, ast.BinOp | ast.Compare):
        return leftmost(node.left)
    if isinstance(node, ast.BoolOp | ast.IfExp | ast.UnaryOp):
        return [each for branch in ast.iter_child_nodes(node) for each in leftmost(branch)]
    return [node]


def traps(source):
    """What the viper functions in this source do that docs/maintaining.md forbids."""
    tree = ast.parse(source)
    for function in ast.walk(tree):
        if "micropython.viper" not in map(ast.unparse, getattr(function, "decorator_list", [])):
            continue
        text = ast.unparse(function)
        pointers = re.findall(r"(\w+)(?:: | = )ptr\d+", text)
        # A load that its statement begins with has no waiting result to overwrite.
        first = [
            each
            for node in ast.walk(function)
            if isinstance(node, ast.Assign | ast.Return | ast.If | ast.While)
            for each in leftmost(node.test if hasattr(node, "test") else node.value)
        ]
        if function.args.defaults:
            yield "default"
        for node in ast.walk(function):
            if isinstance(node, ast.Constant) and isinstance(node.value, int):
                yield from ["long literal"] * (node.value >= 2**30)
            if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub | ast.Invert):
                yield from ["-x or ~x"] * (not isinstance(node.operand, ast.Constant))
            if isinstance(node, ast.Slice):
                yield "slice"
            if isinstance(node, ast.Subscript):
                base, index = ast.unparse(node.value), ast.unparse(node.slice)
                if base in pointers or base.startswith(POINTERS):
                    if not index.isdigit():
                        yield "variable index"
                    elif isinstance(node.ctx, ast.Store) and index != "0":
                        yield "store at an index"
                    elif index != "0" and node not in first:
                        yield "load at an index"


def test_the_package_keeps_out_of_the_traps():
    assert {(file.name, trap) for file in MODULES for trap in traps(file.read_text())} == set()


@pytest.mark.parametrize(
    ("body", "trap"),
    [
        ("x = -x", "-x or ~x"),
        ("x = ~x", "-x or ~x"),
        ("x = 0x40000000", "long literal"),
        ("x = p[x]", "variable index"),
        ("x = ptr16(x)[x]", "variable index"),
        ("p[1] = x", "store at an index"),
        ("x = p[0] + p[1]", "load at an index"),
        ("return x + 1 + p[1]", "load at an index"),
        ("x += p[1]", "load at an index"),
        ("y = z[1:2]", "slice"),
    ],
)
def test_the_check_sees_each_trap(body, trap):
    source = f"@micropython.viper\ndef f(x: int, p: ptr32):\n    {body}"
    assert set(traps(source)) == {trap}


def long_constants(source):
    """The constants that pass through 2**30 on their way to a small value."""
    for node in ast.walk(ast.parse(source)):
        parts = [part for part in ast.walk(node) if isinstance(part, ast.expr)]
        arithmetic = all(isinstance(p, ast.BinOp | ast.UnaryOp | ast.Constant) for p in parts)
        if isinstance(node, ast.BinOp | ast.UnaryOp) and arithmetic:
            values = [eval(ast.unparse(part)) for part in parts]
            small = [-(2**30) <= value < 2**30 for value in values if isinstance(value, int)]
            if small and small[0] and not all(small):
                yield ast.unparse(node)


def test_no_constant_stays_a_long_int_on_old_firmware():
    found = set(long_constants("const((1 << 30) - 1); -(2**30); 1 << 29"))
    assert found == {"(1 << 30) - 1", "-2 ** 30"}
    files = (paths.ROOT / "micropython").rglob("*.py")
    assert {
        (file.name, text) for file in files for text in long_constants(file.read_text())
    } == set()
