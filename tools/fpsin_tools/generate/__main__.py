"""Write every generated file, or with --check fail if one is out of date."""

import ast
import re
import sys
import textwrap
from pathlib import Path

from fpsin_tools import Failure, one_file, paths
from fpsin_tools.generate import viper

HEADER = """\
# Generated from {} by `make generate`: edit that, not this.
# ruff: noqa
# fmt: off
# mypy: ignore-errors
"""


def _read(name: str) -> str:
    return (paths.PACKAGE / name).read_text(encoding="utf-8")


def _cosine() -> str:
    sine = _read("_sin_viper.py").partition("\n\n")[2]
    renamed = sine.replace("def fpsin", "def fpcos")
    return re.sub(r'"""The sine(.*)', r'"""The cosine\1\n    angle += 8192', renamed)


def _one_file() -> str:
    """The core for a board that has nothing else, with fpcos plain: an ESP8266 has no more room."""
    core = _read("__init__.py")
    pieces = [_read("_sin_viper.py").partition("\n\n")[2].rstrip(), 'BACKEND = "viper"']
    for node in ast.walk(ast.parse(core)):
        wanted = isinstance(node, ast.Assign) and node.col_offset == 0
        if wanted or isinstance(node, ast.FunctionDef):
            pieces.append(textwrap.dedent(ast.get_source_segment(core, node, padded=True) or ""))
    header = HEADER.format("fpsin/__init__.py and fpsin/_sin_viper.py")
    return one_file.sealed(header + core.partition("\n")[0] + "\n\n" + "\n\n".join(pieces) + "\n")


def files() -> dict[Path, str]:
    """What each generated file should hold."""
    texts = {paths.PACKAGE / "_cos_viper.py": HEADER.format("_sin_viper.py") + _cosine()}
    for part in sorted(paths.PACKAGE.glob("*.py")):
        if found := re.search(r'speed_up\(globals\(\), "(\w+)"\)', _read(part.name)):
            texts[part.with_stem(found[1])] = HEADER.format(part.name) + viper.module(part.stem)
    texts[paths.ROOT / "micropython/one_file/fpsin.py"] = _one_file()
    return texts


def main() -> None:
    for file, text in files().items():
        if not file.exists() or file.read_text(encoding="utf-8") != text:
            if "--check" in sys.argv:
                raise Failure(f"{file.name} is out of date. Run `make generate`.")
            file.write_text(text, encoding="utf-8", newline="\n")
            print("Wrote", file.relative_to(paths.ROOT))


if __name__ == "__main__":
    try:
        main()
    except Failure as failure:
        sys.exit(str(failure))
