"""Which of the package's files go to a board: all, or with `--only` what some parts import."""

import ast
from collections.abc import Iterator
from pathlib import Path

from fpsin.selftest import _PARTS
from fpsin_tools import Failure, paths

NAMES = ("core", *_PARTS)
GENERATED = "_generated"
OVERRIDES = "_overrides.py"  # which reaches a board only through the generator


def name_of(file: Path) -> str:
    """A file's path within the package."""
    return file.relative_to(paths.PACKAGE).as_posix()


def files(only: str | None = None) -> list[Path]:
    """The files for a comma-separated list of parts, or for all."""
    everything = sorted(file for file in paths.PACKAGE.rglob("*.py") if file.name != OVERRIDES)
    if only is None:
        return everything
    chosen = [part.strip() for part in only.split(",")]
    for part in chosen:
        if part not in NAMES:
            raise Failure(f"There is no part {part!r}. --only takes: {', '.join(NAMES)}.")
    tops = ("__init__", "selftest", *chosen)
    needed = [file for file in everything if name_of(file).split("/")[0].split(".")[0] in tops]
    for file in needed:  # which grows
        needed += [each for each in set(needs(file)) if each not in needed]
    return sorted(needed)


def is_native(file: Path) -> bool:
    """Whether it is of the generated modules that need the viper emitter."""
    return file.parent.name == GENERATED and not file.name.startswith("plain_")


def hand_written() -> list[Path]:
    return [file for file in files() if file.parent.name != GENERATED]


def needs(file: Path) -> Iterator[Path]:
    """The files of the package that importing this one loads, on either back end."""
    for statement in ast.parse(file.read_text(encoding="utf-8")).body:
        for node in (statement, *plain_imports(statement)):
            if isinstance(node, ast.ImportFrom) and (origin := imported(file, node)):
                yield origin
        for name in generated_names(statement):
            yield paths.PACKAGE / GENERATED / f"{name}.py"


def plain_imports(statement: ast.stmt) -> list[ast.ImportFrom]:
    """What a part imports in place of its generated modules."""
    if isinstance(statement, ast.If) and ast.unparse(statement.test) == "BACKEND == 'python'":
        return [node for node in ast.walk(statement) if isinstance(node, ast.ImportFrom)]
    return []


def imported(file: Path, node: ast.ImportFrom) -> Path | None:
    """The file of the package that an import in this file is from."""
    folder = file.parents[node.level - 1] if node.level else paths.PACKAGE.parent
    stem = folder.joinpath(*(node.module or "").split("."))
    found = (each for each in (stem / "__init__.py", stem.with_suffix(".py")) if each.is_file())
    return next((each for each in found if each.is_relative_to(paths.PACKAGE)), None)


def generated_names(statement: ast.stmt) -> Iterator[str]:
    """The generated modules that a statement asks for."""
    for node in ast.walk(statement):
        match node:
            case ast.Call(ast.Name("use_viper"), [_, ast.Constant(str(name)), *_]):
                yield name
