"""Put the benchmark's scripts together, and run them on a board."""

from fpsin_tools import paths
from fpsin_tools.board import Board

PARTS = ("memory", "core", "wave", "helpers")  # apart, for boards with little RAM


def script(part: str) -> str:
    """The source that defines main() for one part."""
    # The memory part goes alone, or the names that the timing code brings would hide some cost.
    names = [f"bench_{part}"] if part == "memory" else ["bench", f"bench_{part}"]
    files = (paths.TOOLS / f"on_board/{name}.py" for name in names)
    return "\n".join(file.read_text(encoding="utf-8") for file in files)


def run(board: Board) -> None:
    """Print the whole benchmark."""
    for part in PARTS:
        board.run("main()", script(part), show=True)
