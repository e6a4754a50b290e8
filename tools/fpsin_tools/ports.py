"""Find the serial port that the user means."""

import re

from serial.tools import list_ports
from serial.tools.list_ports_common import ListPortInfo

from fpsin_tools import Failure

SHORTCUTS = {"a": "/dev/ttyACM", "u": "/dev/ttyUSB", "c": "COM"}  # as in mpremote


def attached() -> list[ListPortInfo]:
    """The USB serial devices, any of which may be a board."""
    return sorted(port for port in list_ports.comports() if port.vid is not None)


def resolve(name: str) -> str:
    """The device behind any name that mpremote takes."""
    if name == "auto":
        return _only(attached())
    if name.startswith("id:"):
        for port in list_ports.comports():
            if port.serial_number == name[3:]:
                return str(port.device)
        raise Failure(f"No board has the serial number {name[3:]}. See `mpremote connect list`.")
    if re.fullmatch(r"[auc]\d+", name):
        return SHORTCUTS[name[0]] + name[1:]
    return name.removeprefix("port:")


def _only(ports: list[ListPortInfo]) -> str:
    if not ports:
        raise Failure(
            "No board found. Plug one in with a cable that carries data, or name its port with "
            "--port (make: PORT=). For the emulated Pico, the port is `emulator`."
        )
    if len(ports) > 1:
        listing = "".join(f"\n  {port.device}  {port.description}" for port in ports)
        raise Failure(f"Several boards found. Choose one with --port (make: PORT=):{listing}")
    return str(ports[0].device)
