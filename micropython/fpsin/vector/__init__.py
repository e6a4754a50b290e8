"""Vectors with int coordinates within +-2**24: from an angle, turned by one, and back to one."""

from .._backend import use_viper

__all__ = ("fpatan2", "fphypot", "rcos", "rotate", "rsin")

BACKEND = use_viper(globals(), "vector")
if BACKEND == "python":
    from ._geometry import fpatan2, fphypot, rcos, rotate, rsin
