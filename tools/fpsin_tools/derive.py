"""Compute every derived constant in the package: `make derive`."""

import importlib
import itertools
import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog

from fpsin import selftest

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


def _minimax(terms: Floats, target: Floats) -> tuple[Floats, float]:
    # Least e with |fit - target| <= e everywhere: a linear programme.
    slack = -np.ones((len(target), 1))
    result = linprog(
        [0] * terms.shape[1] + [1],
        A_ub=np.block([[terms, slack], [-terms, slack]]),
        b_ub=np.concatenate([target, -target]),
        bounds=(None, None),
    )
    return result.x[:-1], float(result.x[-1])


def minimax() -> tuple[Floats, float]:
    """c1..c7 of c1 z - c3 z^3 + c5 z^5 - c7 z^7 = 32767/32768 sin, and the error in counts."""
    terms = 32768 * np.stack([Z, -(Z**3), Z**5, -(Z**7)], axis=1)[::8]
    return _minimax(terms, 32767 * SINE[::8])


class Q15(NamedTuple):
    """c1 * 2**27, (c3 - 1/2) * 2**19, c5 * 2**19 and c7 * 2**15."""

    c1: int
    c3: int
    c5: int
    c7: int

    def unrounded(self, every: int = 1) -> Ints:
        """The kernel over the first quarter turn, in 1/65536 counts."""
        x = X[::every]
        w = x * x >> 12
        t = self.c5 - (self.c7 * w >> 10)
        t = (t * w >> 14) - self.c3
        return np.asarray(((t * w >> 6) - x * x + self.c1 >> 9) * x)

    def quarter(self, every: int = 1) -> Ints:
        """The kernel's results over the first quarter turn."""
        return self.unrounded(every) + 32768 >> 16

    def error(self, every: int = 1) -> float:
        """The largest error, in counts."""
        return float(np.abs(self.quarter(every) - 32767 * SINE[::every]).max())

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
    near = (each for each in candidates if each.error(every=64) < 0.58)  # a fast first sieve
    return min(filter(Q15.keeps_promises, near), key=lambda c: (round(c.error(), 6), c))


def odd_fit(target: Floats, slopes: Floats) -> list[float]:
    """c1..c9 of the minimax fit c1 t - c3 t^3 + c5 t^5 - c7 t^7 + c9 t^9."""
    terms = np.stack([(-1) ** k * slopes ** (2 * k + 1) for k in range(5)], axis=1)
    return list(_minimax(terms, target)[0])


def vector_constants() -> dict[str, int]:
    """The angle of a slope in 32nds of a unit, and the excess of a length in Q18."""
    slopes = Z[::8]
    targets = {
        "ANGLE": 32 * 16384 / np.pi * np.arctan(slopes),
        "EXCESS": 2**18 * np.tan(np.arctan(slopes) / 2),  # (sqrt(1 + t^2) - 1) / t
    }
    return {
        f"_{name}_{2 * k + 1}": round(coefficient)
        for name, target in targets.items()
        for k, coefficient in enumerate(odd_fit(target, slopes))
    }


def radian_constants() -> dict[str, int]:
    """1 / (4 pi) in three digits of 15 bits."""
    return {f"_K{k}": int(2 ** (15 * k) / (4 * math.pi)) & 32767 for k in (1, 2, 3)}


def gamma_constants() -> dict[str, int]:
    """CIE 1931 lightness, with 100 as a level of 65535."""
    lift = round(0.16 * 65535) + 3  # for what the shifts drop
    top = (65535 + lift) >> 1
    cube = ((((top >> 1) * top) >> 15) * top) >> 14
    return {
        "_KNEE": math.ceil(0.08 * 65535),
        "_SLOPE": round(65536 * 100 / 903.3),
        "_LIFT": lift,
        "_CUBE_SCALE": math.ceil(65535 * 2**14 / cube),
    }


def selftest_constants() -> dict[str, int]:
    """For each formula, its digest over a turn and the angle of its largest error."""
    constants = {"_PI": round(math.pi * 2**28)}
    for name, quarter in (("Q12", article_quarter()), ("Q15", q15_constants().quarter())):
        half = [*quarter[:-1], *quarter[:0:-1]]
        turn = [int(sign * value) for sign in (1, -1) for value in half]
        constants[f"_{name}_DIGEST"] = selftest._digest(0, 0, 32768, turn.__getitem__)
        constants[f"_{name}_WORST"] = int(np.abs(quarter - quarter[-1] * SINE).argmax())
    constants["_CORE_TRIAL"] = selftest._fold(selftest._core())
    constants["_Q15_TRIAL"] = selftest._fold(selftest._q15())
    return constants


def trial_digests() -> dict[str, dict[str, int]]:
    """What the self-test's calls to each part give under CPython."""
    trials = {part: importlib.import_module(f"fpsin.{part}._trial") for part in selftest._PARTS[1:]}
    return {f"{part}/_trial": {"DIGEST": selftest._fold(trials[part].trial())} for part in trials}


def package_constants() -> dict[str, dict[str, int]]:
    """The constants as the package spells them, by module."""
    a, b, c = article_constants()
    q15 = {f"_{name.upper()}": value for name, value in q15_constants()._asdict().items()}
    return {
        "_overrides": {"_A": a >> 2, "_B": b >> 2, "_C": c} | radian_constants(),
        "__init__": {
            "_SMALL_A": (a - 2**31) >> 4,
            "_SMALL_B": (b - 2**31) >> 2,
            "_SMALL_C": c - 2**18,
        },
        "q15": q15 | {"_C1": q15["_C1"] - 2**27},
        "_shared/modulation": {"_HALF_ROOT_3": round(math.sqrt(3) / 2 * 2**13)},
        "led/_colour": gamma_constants() | {"THIRD": round(32768 / 3)},
        "vector/_geometry": vector_constants(),
        "selftest": selftest_constants(),
    } | trial_digests()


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
    for module, constants in package_constants().items():
        print(f"{module}: " + ", ".join(f"{name} = {value}" for name, value in constants.items()))


if __name__ == "__main__":
    main()
