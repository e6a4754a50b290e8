"""Measure the errors against double precision: `make derive` prints it."""

import math
import random
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fpsin import fpsin
from fpsin.led import gamma
from fpsin.q15 import fpsin15
from fpsin.vector import fpatan2, fphypot, rcos, rotate, rsin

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


def gamma_errors() -> NDArray[np.float64]:
    """The error at each level against CIE 1931 lightness."""
    lightness = np.arange(65536) / 655.35
    exact = np.where(lightness <= 8, lightness / 903.3, ((lightness + 16) / 116) ** 3)
    return np.asarray([gamma(level) for level in range(65536)] - 65535 * exact)


def slopes() -> Iterator[tuple[int, int]]:
    """Both ends of every slope in Q15, which is all that the polynomials see of a long vector."""
    return ((1 << 24, y + end) for y in range(0, 1 << 24, 512) for end in (0, 511))


def _points(count: int) -> Iterator[tuple[int, int]]:
    yield from ((x, y) for x in range(-64, 65) for y in range(-64, 65))
    yield from slopes()
    dice = random.Random(1)
    for _ in range(count):
        reach = 1 << dice.randint(7, 24)
        yield dice.randint(-reach, reach), dice.randint(-reach, reach)


def vector_errors(count: int) -> dict[str, float]:
    """The largest errors, at every tiny vector, every slope and so many seeded ones of all sizes.

    That of fpatan2 is in angle units. The others are what is left after rounding, over the length.
    """
    worst = dict.fromkeys(("rsin, rcos", "rotate", "fpatan2", "fphypot"), 0.0)
    point = [0, 0]
    for angle, (x, y) in enumerate(_points(count)):
        sine, cosine = math.sin(angle * math.pi / 16384), math.cos(angle * math.pi / 16384)
        length = math.hypot(x, y)
        rotate(point, x, y, angle)
        radial = max(abs(rsin(x, angle) - x * sine), abs(rcos(x, angle) - x * cosine))
        turned = max(abs(point[0] - x * cosine + y * sine), abs(point[1] - x * sine - y * cosine))
        found = (
            (radial - 0.5) / (abs(x) or 1),
            (turned - 1) / (length or 1),
            abs(fpatan2(y, x) - math.atan2(y, x) * 16384 / math.pi),
            (abs(fphypot(x, y) - length) - 0.5) / (length or 1),
        )
        worst = {name: max(worst[name], new) for name, new in zip(worst, found, strict=True)}
    return worst


if __name__ == "__main__":
    for name, (kernel, amplitude) in KERNELS.items():
        found = measure(kernel, amplitude)
        print(
            f"{name}: largest error {found.worst:.3f} counts ({found.worst / amplitude:.1e}), "
            f"RMS {found.rms:.3f}, harmonic {found.harmonic} at {found.decibels:.1f} dB"
        )
    print(f"gamma: largest error {np.abs(gamma_errors()).max():.2f}")
    for name, error in vector_errors(1_000_000).items():
        print(f"{name}: largest error {error:.3g}")
