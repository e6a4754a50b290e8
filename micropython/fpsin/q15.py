"""Sine and cosine in Q15: 32768 angle units to a turn, results in -32767..32767."""

from . import _backend

__all__ = ("fpcos15", "fpsin15")

if not _backend.native("_q15_viper"):
    from ._q15_plain import fpcos15, fpsin15
else:
    from ._q15_viper import fpcos15, fpsin15
