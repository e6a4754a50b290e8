"""Write every generated file, or with --check fail if one is out of date."""

import ast
import json
import sys
from pathlib import Path

from fpsin import __version__
from fpsin_tools import Failure, one_file, parts, paths
from fpsin_tools.generate import modules, sources

ONE_FILE_START = """\
import micropython
from micropython import const

BACKEND = "viper"
FLOATS = hasattr(__import__("builtins"), "float")"""
ONE_FILE_END = '''
# Apart, because an ESP8266 has room for no more native code, and then keeps the plain forms.
try:
    exec("""
{}""")
except MemoryError:
    pass
'''


def _functions(module: str) -> str:
    """A generated module, less its imports and __all__."""
    return module[module.index("@micropython") :].partition("\n__all__")[0]


def _one_file(viper: dict[str, str]) -> str:
    """The core for a board that has nothing else: __init__.py, with its viper forms in place."""
    text = (paths.PACKAGE / "__init__.py").read_text(encoding="utf-8")
    pieces = [text.partition("\n")[0], ONE_FILE_START, _functions(viper["sine"]).rstrip()]
    for node in ast.parse(text).body[1:]:
        from_backend = isinstance(node, ast.ImportFrom) and node.level
        is_sine = isinstance(node, ast.FunctionDef) and node.name == "fpsin"
        if not (from_backend or is_sine or any(parts.generated_names(node))):
            pieces.append(ast.get_source_segment(text, node) or "")  # less its decorators
    rest = (
        "\n\n".join(pieces)
        + "\n"
        + ONE_FILE_END.format(_functions(viper["core"]).partition("\n\n")[2])
    )
    return one_file.sealed(modules.HEADER.format("fpsin/__init__.py") + rest)


def _package_json(generated: list[Path]) -> str:
    names = sorted(parts.name_of(file) for file in parts.hand_written() + generated)
    urls = ",\n".join(f"    {json.dumps([f'fpsin/{n}', f'micropython/fpsin/{n}'])}" for n in names)
    note = "Generated from micropython/fpsin by `make generate`. Do not edit."
    return f'{{\n  "note": "{note}",\n  "version": "{__version__}",\n  "urls": [\n{urls}\n  ]\n}}\n'


def viper_files() -> dict[Path, str]:
    """What the package's folder of generated files should hold."""
    sources.check_overrides()
    return {
        paths.PACKAGE / parts.GENERATED / f"{name}.py": text
        for file in parts.hand_written()
        for name, text in modules.asked_for(sources.Source(file))
    }


def files() -> dict[Path, str]:
    """What each generated file should hold."""
    texts = viper_files()
    return texts | {
        paths.ROOT / "micropython/one_file/fpsin.py": _one_file({f.stem: texts[f] for f in texts}),
        paths.ROOT / "package.json": _package_json(list(texts)),
    }


def main() -> None:
    texts = files()
    for file in {*texts, *(paths.PACKAGE / parts.GENERATED).glob("*.py")}:
        if file.exists() and file.read_text(encoding="utf-8") == texts.get(file):
            continue
        if "--check" in sys.argv:
            raise Failure(f"{file.relative_to(paths.ROOT)} is out of date. Run `make generate`.")
        if file in texts:
            file.write_text(texts[file], encoding="utf-8", newline="\n")
        else:
            file.unlink()
        print("Wrote" if file in texts else "Removed", file.relative_to(paths.ROOT))


if __name__ == "__main__":
    try:
        main()
    except Failure as failure:
        sys.exit(str(failure))
