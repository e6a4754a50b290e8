"""Run scripts on a board over one connection, through mpremote's or ampy's transport."""

import codecs
import io
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from importlib.util import find_spec

from mpremote.transport import TransportError

from fpsin_tools import Failure, handshake, paths, say
from fpsin_tools.line import Line, Stalled, close_port, make_patient, open_port

TOOLS = ("mpremote", "ampy")
WATCHDOG = (
    "A watchdog (machine.WDT) that main.py starts is the likely cause. Put `time.sleep(5)` before "
    "that line, or rename main.py, then reset the board and try again at once."
)


class BoardError(Failure):
    """An exception on the board."""


class Restarted(Failure):
    """The board began afresh in the middle of our work, and is at its prompt again."""


class Board:
    """A board on a serial port. `timeout` is the longest silence to put up with, in seconds."""

    def __init__(self, port: str, tool: str = "mpremote", timeout: float = 30) -> None:
        if not find_spec(tool):
            raise Failure("--tool ampy needs ampy. Run: pip install adafruit-ampy")
        self.port, self.tool, self.timeout = port, tool, timeout
        self._opened = self.transport = open_port(port)
        self._serial = self._opened.serial
        self._opened.serial = self._line = Line(self._serial, timeout)
        self._errors: tuple[type[BaseException], ...] = (Stalled, TransportError)
        if tool == "ampy":
            self._use_ampy()
        make_patient(self.transport)
        self._greeted = self._held = False

    def _use_ampy(self) -> None:
        from ampy import pyboard

        # On the port that is open already: ampy's constructor would open it again.
        self.transport = pyboard.Pyboard.__new__(pyboard.Pyboard)
        self.transport.serial = self._opened.serial
        pyboard._rawdelay = 0
        self._errors += (pyboard.PyboardError,)

    def __enter__(self) -> "Board":
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):
            if self._greeted:
                self.transport.exit_raw_repl()
        self._opened.serial = self._serial
        close_port(self._opened)

    def reset(self) -> None:
        """Stop whatever the board is running, and give it a soft reset."""
        if not self._greeted:
            with self._cable():
                handshake.greet(self._serial, self.timeout)
            self._greeted = True
        self._hold_watchdog()
        advice = (
            f"did not come back from a soft reset in {self.timeout:g} s. If its boot.py is slow, "
            "raise --timeout, and see that it ends. If that is not it:"
        )
        with self._watched(advice), redirect_stdout(io.StringIO()):  # where the tools complain
            self.transport.enter_raw_repl()
        self._hold_watchdog()  # boot.py may have started one

    def run(self, statement: str, source: str = "", show: bool = False) -> str:
        """After a soft reset, run `source` and then `statement`. Returns what they printed."""
        self.reset()
        return self.execute(f"{source}\n{statement}", show)

    def execute(self, script: str, show: bool = False) -> str:
        """Run a script that sees the names of those before it. Returns what it printed."""
        decoder = codecs.getincrementaldecoder("utf-8")("replace")
        printed: list[str] = []

        def collect(data: bytes) -> None:
            printed.append(decoder.decode(data.translate(None, b"\r\x04")))
            if show:
                print(printed[-1], end="", flush=True)

        with self._watched("was reset in the middle of the work."):
            with redirect_stdout(io.StringIO()):
                self.transport.exec_raw_no_follow(script)
            _, error = self.transport.follow(None, collect)
        if error:
            raise BoardError(error.decode(errors="replace").strip().splitlines()[-1])
        return "".join(printed)

    def _hold_watchdog(self) -> None:
        call = f"print('held:', hold_watchdog({self._held}))"
        answer = self.execute(paths.script("watchdog") + call)
        if "held: True" in answer and not self._held:
            self._held = True
            say("The board's watchdog is held off until its next reset")

    @contextmanager
    def _cable(self) -> Iterator[None]:
        try:
            yield
        except OSError:
            raise Failure(
                f"The connection to {self.port} broke. Check the cable, reset the board and try "
                f"again. If it happens each time, the board is resetting. {WATCHDOG}"
            ) from None

    @contextmanager
    def _watched(self, if_restarted: str) -> Iterator[None]:
        """Find out why a transport gave up."""
        self._line.start_waiting()  # a handshake goes past the line, which has not heard it
        with self._cable():
            try:
                yield
                return
            except self._errors:
                pass
            restarted = False
            with suppress(Failure):
                restarted = handshake.greet(self._serial, min(self.timeout, 10))
        if restarted:
            raise Restarted(f"{self.port} {if_restarted} {WATCHDOG}")
        raise Failure(
            f"{self.port} hangs: it gave no answer for {self.timeout:g} s. "
            "Reset the board and try again; if it is only slow, raise --timeout."
        )
