"""The core as one file, fpsin.py. A checksum in it tells an unedited copy, of any release."""

import hashlib

LIMIT = 8192  # bytes that a copy can have, whatever its line ends
_LABEL = "# Checksum of the rest, by which `fpsin deploy` knows an unedited copy: "


def sealed(text: str) -> str:
    """The text with its checksum as its second line."""
    first, _, rest = text.partition("\n")
    return f"{first}\n{_LABEL}{hashlib.sha256(text.encode()).hexdigest()[:16]}\n{rest}"


def is_unedited(content: bytes) -> bool:
    """Whether this is the file, but for the line ends that Windows may have given it."""
    text = content.decode(errors="replace").replace("\r\n", "\n")
    lines = text.split("\n")
    return text == sealed("\n".join(lines[:1] + lines[2:]))
