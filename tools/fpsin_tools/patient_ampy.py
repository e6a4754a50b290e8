"""ampy, less its fixed limit of ten seconds' silence: board.py keeps the time instead."""

from collections.abc import Callable
from typing import Any

from ampy import cli, pyboard


class Patient(pyboard.Pyboard):  # type: ignore[misc]
    def follow(self, timeout: float, data_consumer: Callable[[bytes], None] | None = None) -> Any:
        return super().follow(None, data_consumer)


if __name__ == "__main__":
    pyboard.Pyboard = Patient
    cli.cli()
