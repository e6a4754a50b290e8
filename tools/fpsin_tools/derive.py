"""Compute every polynomial constant in the package: `make derive`."""

import itertools
import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

X = np.arange(8193, dtype=np.int64)  # the first quarter turn
Z = X / 8192
SINE = np.sin(Z * np.pi / 2)


def article_coefficients() -> tuple[float, float, float]:
    """a, b and c: the curve reaches 1 with zero slope, and its mean error is zero."""
    a = 4 * (3 / math.pi - 9 / 16)
    return a, 2 * a - 5 / 2, a - 3 / 2


def article_constants() -> tuple[int, int, int]:
    """A, B and C, each scaled so that its product fills 32 bits."""
    a, b, c = article_coefficients()
    return round(a * 2**31), round(b * 2**32), round(c * 2**22)


def article_quarter() -> Ints:
    """The article's integer formula over the first quarter turn."""
    a, b, c = article_constants()
    t = b - (X * (c * X >> 13) >> 3)
    u = a - (X * (X * (t >> 13) >> 13) >> 1)
    return np.asarray(X * (u >> 13) + 2**18 >> 19)


def polynomial_error() -> float:
    """The largest error of the article's polynomial before any rounding."""
    a, b, c = article_coefficients()
    return float(np.abs(a * Z - b * Z**3 + c * Z**5 - SINE).max())


def input_step(bits: int) -> float:
    """4096 (a - 1) z for z = 2**-bits, the article's measure of what one input bit is worth."""
    return 4096 * (article_coefficients()[0] - 1) / (1 << bits)


def minimax() -> tuple[Floats, float]:
    """c1..c7 of c1 z - c3 z^3 + c5 z^5 - c7 z^7 = 32767/32768 sin, and the error in counts."""
    # Least e with |fit - sine| <= e everywhere: a linear programme.
    terms = 32768 * np.stack([Z, -(Z**3), Z**5, -(Z**7)], axis=1)[::8]
    target = 32767 * SINE[::8]
    slack = -np.ones((len(target), 1))
    result = linprog(
        [0, 0, 0, 0, 1],
        A_ub=np.block([[terms, slack], [-terms, slack]]),
        b_ub=np.concatenate([target, -target]),
        bounds=(None, None),
    )
    return result.x[:4], float(result.x[4])


class Q15(NamedTuple):
    """c1 * 2**27, (c3 - 1/2) * 2**19, c5 * 2**19 and c7 * 2**15."""

    c1: int
    c3: int
    c5: int
    c7: int

    def unrounded(self) -> Ints:
        """The kernel over the first quarter turn, in 1/65536 counts."""
        w = X * X >> 12
        t = self.c5 - (self.c7 * w >> 10)
        t = (t * w >> 14) - self.c3
        return np.asarray(((t * w >> 6) - X * X + self.c1 >> 9) * X)

    def quarter(self) -> Ints:
        """The kernel's results over the first quarter turn."""
        return self.unrounded() + 32768 >> 16

    def error(self) -> float:
        """The largest error, in counts."""
        return float(np.abs(self.quarter() - 32767 * SINE).max())

    def keeps_promises(self) -> bool:
        """Exact at the peak, never decreasing, and odd, which only a tie in rounding spoils."""
        values = self.quarter()
        ties = self.unrounded() & 65535 == 32768
        return bool(values[-1] == 32767 and (np.diff(values) >= 0).all() and not ties.any())


def _near(value: float, reach: int, step: int = 1) -> Iterator[int]:
    return ((round(value / step) + k) * step for k in range(-reach, reach + 1))


@cache
def q15_constants() -> Q15:
    """The most accurate integers near the minimax fit that keep the promises."""
    c1, c3, c5, c7 = minimax()[0]
    # The assembler builds constants from bytes: c1 has three and c3 two, each times its step.
    grid = itertools.product(
        _near(c1 * 2**27, 16, 64),
        _near((c3 - 0.5) * 2**19, 4, 2),
        _near(c5 * 2**19, 12),
        _near(c7 * 2**15, 1),
    )
    candidates = (Q15(*constants) for constants in grid)
    return min(filter(Q15.keeps_promises, candidates), key=lambda c: (round(c.error(), 6), c))


def package_constants() -> dict[str, dict[str, int]]:
    """The constants as the kernels spell them, by kind of kernel."""
    a, b, c = article_constants()
    return {
        "Q12 viper": {"_A": a >> 2, "_B": b >> 2, "_C": c},
        "Q12 plain": {"_A": a - 2**31 >> 4, "_B": b - 2**31 >> 2, "_C": c - 2**18},
        "Q15": {f"_{name.upper()}": value for name, value in q15_constants()._asdict().items()},
    }


def main() -> None:
    print("The article's polynomial")
    print("  a, b, c = {:.10f}, {:.10f}, {:.10f}".format(*article_coefficients()))
    print("  A, B, C = {}, {}, {}".format(*article_constants()))
    print(f"  error of the polynomial alone: {polynomial_error():.2e}")
    worst = np.abs(article_quarter() - np.round(4096 * SINE)).max()
    print(f"  error against the rounded sine: {worst:.0f} count")
    for bits in (14, 13, 12, 11):
        print(f"  4096 (a - 1) z at z = 2**-{bits}: {input_step(bits):.3f}")
    coefficients, error = minimax()
    print("The Q15 polynomial")
    print("  c1, c3, c5, c7 = {:.8f}, {:.8f}, {:.8f}, {:.8f}".format(*coefficients))
    print(f"  error of the polynomial alone: {error:.3f} count")
    print(f"  error of the integer kernel: {q15_constants().error():.3f} count")
    for kernel, constants in package_constants().items():
        print(f"{kernel}: " + ", ".join(f"{name} = {value}" for name, value in constants.items()))


if __name__ == "__main__":
    main()
