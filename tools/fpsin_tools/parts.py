"""Which of the package's files go to a board: all, or with `--only` what mip installs of some."""

import json
from pathlib import Path

from fpsin.selftest import _PARTS
from fpsin_tools import Failure, paths

NAMES = ("core", *_PARTS)


def name_of(file: Path) -> str:
    """A file's path within the package."""
    return file.relative_to(paths.PACKAGE).as_posix()


def files(only: str | None = None) -> list[Path]:
    """The files for a comma-separated list of parts, or for all."""
    if only is None:
        return sorted(paths.PACKAGE.rglob("*.py"))
    chosen = [part.strip() for part in only.split(",")]
    for part in chosen:
        if part not in NAMES:
            raise Failure(f"There is no part {part!r}. --only takes: {', '.join(NAMES)}.")
    manifests = (json.loads(paths.PACKAGE.with_name(f"{x}.json").read_bytes()) for x in chosen)
    return sorted({paths.PACKAGE.parent / name for each in manifests for name, _ in each["urls"]})


def is_native(file: Path) -> bool:
    """Whether it needs the viper emitter."""
    return "_viper" in file.name
