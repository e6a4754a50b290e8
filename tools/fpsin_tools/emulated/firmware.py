"""Get an image for the emulated Pico: `make firmware`."""

import os
import shutil
import struct
import sys
from http.client import HTTPException
from pathlib import Path

from fpsin_tools import Failure, say
from fpsin_tools.emulated import pico_build
from fpsin_tools.paths import cache

RELEASE = "1.28.0"
RP2040 = 0xE48BFF56  # its family number in a UF2 block


def is_image(path: Path) -> bool:
    """Whether this is a whole UF2 file for the RP2040."""
    data = path.read_bytes()
    if not data.startswith(b"UF2\n") or len(data) % 512:
        return False
    blocks, family = struct.unpack_from("<II", data, 24)
    return bool(family == RP2040 and blocks <= len(data) // 512)


def obtain(choice: str | None) -> Path:
    """The file named; else a cached image; else the official release; else a source build."""
    if choice and choice != "build":
        if not Path(choice).is_file():
            raise Failure(f"There is no file {choice}. --firmware takes a UF2 file, or `build`.")
        if not is_image(Path(choice)):
            raise Failure(
                f"{choice} is not a whole UF2 image for the RP2040. Use one for RPI_PICO."
            )
        return Path(choice)
    image = cache() / "firmware/pico.uf2"
    official = image.with_name("official")  # present while the image is a download
    if image.exists() and is_image(image) and not (choice and official.exists()):
        return image
    image.parent.mkdir(parents=True, exist_ok=True)
    downloaded = None if choice else _download()
    shutil.copyfile(downloaded or pico_build.build(), image.with_suffix(".part"))
    image.with_suffix(".part").replace(image)
    official.unlink(missing_ok=True)
    if downloaded:
        official.touch()
    return image


def _download() -> Path | None:
    from rp2040py.utils import firmware_retrieve

    say(f"Fetching MicroPython {RELEASE} for the Pico")
    # A transfer that broke stays in rp2040py's cache, so throw that out and try once more.
    for _ in range(2):
        try:
            path: Path | None = firmware_retrieve.retrieve(firmware_retrieve.MICROPYTHON, RELEASE)
        except (OSError, HTTPException):
            break
        if not path:
            break
        if is_image(path):
            return path
        path.unlink()
    say("The download failed")
    return None


if __name__ == "__main__":
    try:
        say(f"The emulated Pico's firmware: {obtain(os.environ.get('FPSIN_FIRMWARE'))}")
    except Failure as failure:
        sys.exit(f"fpsin: {failure}")
