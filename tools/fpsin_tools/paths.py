"""Where things are, in a checkout and in an installed copy."""

import os
from pathlib import Path

from platformdirs import user_cache_path

TOOLS = Path(__file__).resolve().parent
ROOT = TOOLS.parent.parent
SOURCE = ROOT / "micropython/src/fpsin"
RECIPES = ROOT / "micropython/recipes"  # which only a checkout has
IN_CHECKOUT = SOURCE.is_dir()
PACKAGE = (ROOT if IN_CHECKOUT else TOOLS) / "micropython/fpsin"  # what a board gets


def script(name: str) -> str:
    """The text of a script that runs on the board."""
    return (TOOLS / f"on_board/{name}.py").read_text(encoding="utf-8")


def cache() -> Path:
    """The folder for firmware and its sources."""
    if chosen := os.environ.get("FPSIN_CACHE"):
        return Path(chosen).resolve()
    return ROOT / "build" if IN_CHECKOUT else user_cache_path("fpsin")
