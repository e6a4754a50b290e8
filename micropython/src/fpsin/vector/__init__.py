"""Vectors with int coordinates within +-2**24: from an angle, turned by one, and back to one."""

from ._geometry import fpatan2, fphypot, rcos, rotate, rsin

__all__ = ("fpatan2", "fphypot", "rcos", "rotate", "rsin")

BACKEND = "python"
