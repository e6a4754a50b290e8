"""A sine oscillator that gives one sample at a time, or fills or mixes whole buffers."""

from .._backend import load, use_viper

__all__ = ("Oscillator",)

BACKEND = use_viper(globals(), "wave")
if BACKEND == "python":
    from ._oscillator import Oscillator

_assembler = load("wave._thumb", "asm_thumb") if BACKEND == "viper" else None
if _assembler:
    Oscillator._loops.append(_assembler.write)
