"""Put the benchmark's scripts together, and run them on a board."""

from fpsin_tools import paths
from fpsin_tools.board import Board

# Each is a script of its own, for boards with little RAM.
ALONE = ("selftest", "memory")  # since the names that the timing code brings would change them
PARTS = (*ALONE, "core", "angles", "wave", "motor", "led", "vector", "pixels", "drive")


def script(part: str, emulated: bool = False) -> str:
    """The source that defines main() for one part."""
    timing = "" if part in ALONE else paths.script("bench") + f"EMULATED = {emulated}\n"
    return timing + paths.script(f"bench_{part}")


def run(board: Board, emulated: bool) -> None:
    """Print the whole benchmark."""
    for part in PARTS:
        board.run("main()", script(part, emulated), show=True)
