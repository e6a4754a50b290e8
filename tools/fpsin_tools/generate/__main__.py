"""Write every generated file, or with --check fail if one is out of date."""

import json
import sys
from pathlib import Path

from fpsin import __version__
from fpsin_tools import Failure, parts, paths
from fpsin_tools.generate import modules, single, sources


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
        paths.ROOT / "micropython/one_file/fpsin.py": single.text(),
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
