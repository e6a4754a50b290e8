"""The core as one file, for people to read: the package's own lines, with their comments."""

import ast
import re
from pathlib import Path
from textwrap import indent

from fpsin_tools import one_file, paths
from fpsin_tools.generate import modules

LAYOUT = '''\
{docstring}

import sys
from builtins import int, isinstance, round  # a global is found far faster than a builtin

import micropython
from micropython import const

{exports}

TURN = 32768
ONE = 4096

# For z from 0 to 1, the first quarter turn, the sine is close to z * (a - z^2 * (b - z^2 * c)).
# Its coefficients make it reach 1 with no slope, and have no error on average. The other three
# quarters are its mirror images. Here x = z * 2**13, and each shift keeps a product in 32 bits.
{coefficients}


@micropython.viper
{sine}


_Q16 = float(65536) if hasattr(__import__("builtins"), "float") else None
{unsure}
{long_ints}


{helpers}


@_small_ints("degrees")
{conversions}


# The rest fits the code to the chip. An ESP32-C2 is reported to crash on running native code,
# and an ESP8266 has room for little more of it than fpsin, so what follows is compiled apart.
_CHIP = getattr(sys.implementation, "_machine", "").replace("-", "")
BACKEND = "python" if _CHIP.endswith("ESP32C2") else "viper"


def _define(source: str) -> None:
    """Define a function as native code if this chip can run it, or else as plain Python."""
    if BACKEND == "viper":
        try:
            return exec(source, globals())
        except MemoryError:
            pass
    exec(source.replace("@micropython", "#"), globals())


# These two are not viper, which is faster, because that takes no argument by name.
_define("""
@_small_ints("angle")
@micropython.native
{cosine}
""")

_define("""
@_small_ints("angle")
@micropython.native
{to_degrees}
""")

_define("""
{unsure}
{radians}

@micropython.viper
{estimate}
""")

if BACKEND == "python":
{small_sine}
'''


class Text:
    """A module's statements, as they are written."""

    def __init__(self, file: Path) -> None:
        text = re.sub(r"  # (type: ignore|noqa).*", "", file.read_text(encoding="utf-8"))
        self._lines = text.splitlines()
        self.first_line = self._lines[0]
        self._spans = {
            node.name if isinstance(node, ast.FunctionDef) else ast.unparse(node.targets[0]): node
            for node in ast.parse(text).body
            if isinstance(node, ast.FunctionDef | ast.Assign)
        }

    def __call__(self, *names: str, between: str = "\n") -> str:
        """These functions, less their marks, or these constants."""
        nodes = (self._spans[name] for name in names)
        whole = between.join("\n".join(self._lines[n.lineno - 1 : n.end_lineno]) for n in nodes)
        return re.sub(
            r"^(_[A-Z]\w*) = (.*?)(  #|$)", r"\1 = const(\2)\3", whole, flags=re.MULTILINE
        )

    def comment_above(self, name: str) -> str:
        above = "\n".join(self._lines[: self._spans[name].lineno - 1])
        return above.rpartition("\n\n")[2] + "\n"


def text() -> str:
    plain, viper = Text(paths.SOURCE / "__init__.py"), Text(paths.SOURCE / "_overrides.py")
    firmware = Text(paths.SOURCE / "_firmware.py")
    functions = ("from_degrees", "from_radians", "_nearest", "_not_an_angle")
    sine = '@_small_ints("angle")\n' + plain("fpsin")
    small_sine = f"{plain.comment_above('_A')}{plain('_A', '_B', '_C')}\n\n{sine}"
    whole = LAYOUT.format(
        docstring=plain.first_line,
        exports=plain("__all__", "__version__"),
        coefficients=viper("_A", "_B", "_C", "_HALF"),
        sine=viper("fpsin"),
        cosine=plain("fpcos").replace('"""', "'''"),
        conversions=plain(*functions, between="\n\n\n"),
        helpers=re.sub(
            r": T|(?<=\)) -> .*(?=:)", "", firmware("small", "small_ints", between="\n\n\n")
        ),
        to_degrees=plain("to_degrees").replace('"""', "'''"),
        long_ints=firmware.comment_above("LONG_INTS")
        + firmware("LONG_INTS").replace("MICROPYTHON and ", ""),
        unsure=plain("_UNSURE"),
        radians=viper.comment_above("_K1") + viper("_K1", "_K2", "_K3", "_ROUNDING", "_DROPPED"),
        estimate=viper("_estimate").replace(": Any", "").replace('"""', "'''"),
        small_sine=indent(re.sub(r"\b_([ABC])\b", r"_SMALL_\1", small_sine), "    "),
    )
    whole = re.sub(r"\b(LONG_INTS\b|small(?=[(}])|small_ints\()", r"_\1", whole)  # for `import *`
    return one_file.sealed(
        modules.HEADER.format("__init__.py, _firmware.py, _overrides.py") + whole
    )
