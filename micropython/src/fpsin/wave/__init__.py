"""A sine oscillator that gives one sample at a time, or fills or mixes whole buffers."""

from ._oscillator import Oscillator

__all__ = ("Oscillator",)

BACKEND = "python"
