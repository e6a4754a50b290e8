"""Measure the kernels' error over every angle: `make derive` prints it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fpsin import fpsin
from fpsin.q15 import fpsin15

KERNELS = {"fpsin": (fpsin, 4096), "fpsin15": (fpsin15, 32767)}


class Figures(NamedTuple):
    """Errors in counts, and the strongest harmonic against the fundamental."""

    worst: float
    rms: float
    harmonic: int
    decibels: float


def errors(function: Callable[[int], int], one: int) -> NDArray[np.float64]:
    """The error at each angle against the unrounded sine, in counts."""
    values = np.array([function(angle) for angle in range(32768)])
    return np.asarray(values - one * np.sin(np.arange(32768) * np.pi / 16384))


def measure(function: Callable[[int], int], one: int) -> Figures:
    """The figures of a sine with this amplitude."""
    error = errors(function, one)
    spectrum = np.abs(np.fft.rfft(error))[2:] / 16384
    return Figures(
        float(np.abs(error).max()),
        float(np.sqrt(np.mean(error**2))),
        int(spectrum.argmax()) + 2,
        float(20 * np.log10(spectrum.max() / one)),
    )


if __name__ == "__main__":
    for name, (kernel, amplitude) in KERNELS.items():
        found = measure(kernel, amplitude)
        print(
            f"{name}: largest error {found.worst:.3f} counts ({found.worst / amplitude:.1e}), "
            f"RMS {found.rms:.3f}, harmonic {found.harmonic} at {found.decibels:.1f} dB"
        )
