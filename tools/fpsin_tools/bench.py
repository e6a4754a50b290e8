"""Put the benchmark's scripts together, and run them on a board."""

from fpsin_tools import parts, paths, say
from fpsin_tools.board import Board

# Each is a script of its own, for boards with little RAM.
ALONE = ("selftest", "memory")  # since the names that the timing code brings would change them
PARTS = (*ALONE, "core", "loops", "angles", "wave", "motor", "led", "vector", "pixels", "drive")
RECIPES = ("display_plasma", "fm_voice", "wireframe", "easing")  # the files that are timed
IMPORTS = [f"fpsin.{name}" for name in parts.NAMES[1:]]


def script(part: str, emulated: bool = False) -> str:
    """The source that runs one part."""
    own = paths.script(f"bench_{part}") + "main()\n"
    if part in ALONE:
        return own
    return paths.script("bench") + f"EMULATED = {emulated}\n" + own + "plain_table()\n"


def recipe_script(name: str) -> str:
    """The source that times a file of micropython/recipes. It brings the file's text with it."""
    text = (paths.RECIPES / f"{name}.py").read_text(encoding="utf-8")
    return paths.script("bench") + paths.script("bench_recipes") + f"main({name}, {text!r})\n"


def import_script(module: str) -> str:
    return script("memory").replace('MODULE = "fpsin"', f'MODULE = "{module}"', 1)


def run(board: Board, emulated: bool) -> None:
    """Print the whole benchmark."""
    for part in PARTS:
        board.run(script(part, emulated), show=True)
        if part == "memory":  # which was the core's
            for module in IMPORTS:
                board.run(import_script(module), show=True)
    if not paths.IN_CHECKOUT:
        say("\nThe recipes are not timed: run `make bench` in a clone of the repository for those.")
        return
    for name in RECIPES:
        board.run(recipe_script(name), show=True)
