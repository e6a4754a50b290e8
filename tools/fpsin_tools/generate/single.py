"""The core as one file, for people to read: the package's own lines, with their comments."""

import ast
import re
from textwrap import indent

from fpsin_tools import one_file, paths
from fpsin_tools.generate import modules

FILES = ("__init__.py", "_overrides.py", "_firmware.py")
# What is there for CPython and the type checker alone.
CUT = r"  # (type: ignore|noqa).*|MICROPYTHON and |: (Any|T)\b| -> (T|Callable.*)(?=:)"
LAYOUT = '''\
"""Integer sine and cosine: 32768 angle units to a turn, results in -4096..4096."""

import sys
from builtins import int, isinstance, round  # a global is found far faster than a builtin

import micropython
from micropython import const

{core:__all__ __version__}

TURN = 32768
ONE = 4096

# For z from 0 to 1, the first quarter turn, the sine is close to z * (a - z^2 * (b - z^2 * c)).
# Its coefficients make it reach 1 with no slope, and have no error on average. The other three
# quarters are its mirror images. Here x = z * 2**13, and each shift keeps a product in 32 bits.
{viper:_A _B _C _HALF}


@micropython.viper
{viper:fpsin}


_Q16 = float(65536) if hasattr(__import__("builtins"), "float") else None
{core:_UNSURE}
{firmware:#LONG_INTS}


{firmware:small small_ints}


@_small_ints("degrees")
{core:from_degrees from_radians _nearest _not_an_angle}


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
{core:fpcos}
""")

_define("""
@_small_ints("angle")
@micropython.native
{core:to_degrees}
""")

_define("""
{core:_UNSURE}
{viper:#_K1 _K2 _K3 _ROUNDING _DROPPED}

@micropython.viper
{viper:_estimate}
""")

if BACKEND == "python":
{sine}
'''
SMALL_SINE = '{core:#_A _B _C}\n\n@_small_ints("angle")\n{core:fpsin}'


class Text:
    """A module's statements as they are written, less their marks: `{module:name #commented}`."""

    def __init__(self, name: str) -> None:
        text = (paths.SOURCE / name).read_text(encoding="utf-8")
        self._lines = re.sub(CUT, "", text).splitlines()
        self._nodes = {
            node.name if isinstance(node, ast.FunctionDef) else ast.unparse(node.targets[0]): node
            for node in ast.parse(text).body
            if isinstance(node, ast.FunctionDef | ast.Assign)
        }

    def __format__(self, names: str) -> str:
        found = []
        for name in names.split():
            node = self._nodes[name.lstrip("#")]
            comment = "\n".join(self._lines[: node.lineno - 1]).rpartition("\n\n")[2]
            found += [comment] * name.startswith("#")
            found.append("\n".join(self._lines[node.lineno - 1 : node.end_lineno]))
        whole = "\n".join(found).replace("\ndef ", "\n\n\ndef ")
        return re.sub(r"(?m)^(_[A-Z]\w*) = (.*?)(  #|$)", r"\1 = const(\2)\3", whole)


def text() -> str:
    core, viper, firmware = map(Text, FILES)
    sine = re.sub(r"\b_([ABC])\b", r"_SMALL_\1", SMALL_SINE.format(core=core))
    whole = LAYOUT.format(core=core, viper=viper, firmware=firmware, sine=indent(sine, "    "))
    quoted = r'(?s)(?<=_define\(""").*?(?="""\))'
    whole = re.sub(quoted, lambda source: source[0].replace('"""', "'''"), whole)
    whole = re.sub(r"\b(LONG_INTS\b|small(?=[(}])|small_ints\()", r"_\1", whole)  # for `import *`
    return one_file.sealed(modules.HEADER.format(", ".join(FILES)) + whole)
