"""Put the benchmark's scripts together, and run them on a board."""

from fpsin_tools import parts, paths, say
from fpsin_tools.board import Board

# Each is a script of its own, for boards with little RAM.
ALONE = ("selftest", "memory")  # since the names that the timing code brings would change them
PARTS = (*ALONE, "core", "loops", "angles", "wave", "motor", "led", "vector", "pixels", "drive")
# The files outside the package that are timed, by their functions in bench_files.py.
FILES = {"one_file": "one_file/fpsin.py"} | {
    name: f"recipes/{name}.py"
    for name in ("display_plasma", "fm_voice", "wireframe", "easing", "axis")
}
IMPORTS = [f"fpsin.{name}" for name in parts.NAMES[1:]]


def script(part: str, emulated: bool = False) -> str:
    """The source that runs one part."""
    own = paths.script(f"bench_{part}") + "main()\n"
    if part in ALONE:
        return own
    return paths.script("bench") + f"EMULATED = {emulated}\n" + own + "plain_table()\n"


def file_script(name: str) -> str:
    """The source that times one of FILES. It brings the file's text with it."""
    text = (paths.ROOT / "micropython" / FILES[name]).read_text(encoding="utf-8")
    call = f"main({FILES[name]!r}, {name}, {text!r})\n"
    return paths.script("bench") + paths.script("bench_files") + call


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
        say(
            "\nTo time the one file and the recipes, run `make bench` in a clone of the repository."
        )
        return
    for name in FILES:
        board.run(file_script(name), show=True)
