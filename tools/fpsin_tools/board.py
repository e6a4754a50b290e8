"""Run scripts on a board, through mpremote or ampy."""

import codecs
import os
import queue
import re
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import IO

from fpsin_tools import Failure, handshake

MODULES = {"mpremote": "mpremote", "ampy": "fpsin_tools.patient_ampy"}
# The tools' exit statuses prove little, so a script reports its own end after this mark.
MARK = "\x1e"
WRAPPER = """\
try:
{body}
except Exception as e:
    print({mark!r} + type(e).__name__ + ":", e)
else:
    print({mark!r} + "done")
"""


class BoardError(Failure):
    """An exception on the board."""


@dataclass(frozen=True)
class Board:
    """A board on a serial port. `timeout` is the longest silence to put up with, in seconds."""

    port: str
    tool: str = "mpremote"
    timeout: float = 30

    def connect(self) -> None:
        """Stop whatever the board is running."""
        if not find_spec(self.tool):
            raise Failure("--tool ampy needs ampy. Run: pip install adafruit-ampy")
        handshake.interrupt(self.port, min(self.timeout, 10))

    def run(
        self, statement: str, source: str = "", show: bool = False, first: Sequence[str] = ()
    ) -> str:
        """Run `source` and then `statement`, and return what they printed.

        The board has a soft reset before. `first` are commands for mpremote, such as `resume`.
        """
        marked = False

        def echo(text: str) -> None:
            nonlocal marked
            if show and not marked:
                print(text.partition(MARK)[0], end="", flush=True)
            marked |= MARK in text

        with tempfile.TemporaryDirectory() as folder:
            script = Path(folder, "script.py")
            wrapped = WRAPPER.format(body="    " + statement, mark=MARK)
            script.write_text(f"{source}\n{wrapped}", encoding="utf-8")
            output, errors = self._call(script, first, echo)
        printed, _, ending = output.partition(MARK)
        if not ending:
            raise self._failure(output + errors)
        if not ending.startswith("done"):
            raise BoardError(ending.strip())
        return printed

    def _failure(self, output: str) -> Failure:
        if "could not enter raw repl" in output:
            return Failure(
                f"{self.port} did not come back from a soft reset. See that its boot.py ends."
            )
        if reason := re.search(r"\b(MemoryError|SyntaxError): .*", output):
            return BoardError(reason[0].strip())
        last = output.strip().rpartition("\n")[2][-200:]
        return Failure(f"{handshake.lost(self.port)} ({self.tool} ended with: {last})")

    def _call(
        self, script: Path, first: Sequence[str], echo: Callable[[str], None]
    ) -> tuple[str, str]:
        where = ["connect", f"port:{self.port}", *first]
        if self.tool == "ampy":
            where = ["--port", self.port]
        with (
            tempfile.TemporaryFile() as errors,
            subprocess.Popen(
                [sys.executable, "-u", "-m", MODULES[self.tool], *where, "run", str(script)],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=errors,
                env={**os.environ, "PYTHONIOENCODING": "utf-8"},
            ) as process,
        ):
            try:
                assert process.stdout
                output = self._follow(process.stdout, echo)
            finally:
                process.kill()
            errors.seek(0)
            return output, errors.read().decode(errors="replace")

    def _follow(self, stream: IO[bytes], echo: Callable[[str], None]) -> str:
        chunks: queue.Queue[bytes] = queue.Queue()

        def pump(descriptor: int) -> None:  # a thread, since Windows cannot poll a pipe
            while chunk := os.read(descriptor, 4096):
                chunks.put(chunk)
            chunks.put(b"")
            os.close(descriptor)

        threading.Thread(target=pump, args=(os.dup(stream.fileno()),), daemon=True).start()
        decoder = codecs.getincrementaldecoder("utf-8")("replace")
        output = ""
        try:
            while chunk := chunks.get(timeout=self.timeout):
                text = decoder.decode(chunk).replace("\r", "").replace("\x04", "")
                echo(text)
                output += text
        except queue.Empty:
            raise Failure(
                f"{self.port} hangs: it sent nothing for {self.timeout:g} s. "
                "Reset the board and try again; if it is only slow, raise --timeout."
            ) from None
        return output
