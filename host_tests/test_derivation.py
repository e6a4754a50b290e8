"""The package's constants are what the derivation tool computes."""

import re

import numpy as np
from pytest import approx

from fpsin import fpsin
from fpsin.q15 import fpsin15
from fpsin_tools import derive, paths


def test_the_constants_are_derived():
    for module, constants in derive.package_constants().items():
        text = (paths.SOURCE / f"{module}.py").read_text()
        found = dict(re.findall(r"(\w+) = (\d+)", text))
        assert {name: int(found[name]) for name in constants} == constants, module


def test_the_kernels_are_the_derived_formulas():
    assert [fpsin(x) for x in range(8193)] == list(derive.article_quarter())
    assert [fpsin15(x) for x in range(8193)] == list(derive.q15_constants().quarter())


def test_the_articles_figures():
    assert derive.article_constants() == (3370945099, 2746362156, 292421)
    assert derive.polynomial_error() == approx(1.93e-4, abs=0.005e-4)
    assert np.abs(derive.article_quarter() - np.round(4096 * derive.SINE)).max() == 1
    steps = [round(derive.input_step(bits), 3) for bits in (14, 13, 12, 11)]
    assert steps == [0.142, 0.285, 0.570, 1.139]
