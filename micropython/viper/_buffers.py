"""Viper's own knowledge of a buffer: its address."""

from typing import Any

from fpsin._buffers import PACKED


def aligned(buffer: Any, form: int) -> bool:
    # A 16-bit store to an odd address is a fault on Cortex-M0+ and on Xtensa.
    return (form & PACKED) == 0 or (int(ptr8(buffer)) & 1) == 0
