"""The package's constants are what the derivation tool computes."""

import re

import numpy as np
import pytest
from pytest import approx

from fpsin import fpsin
from fpsin.q15 import fpsin15
from fpsin_tools import derive, paths

KINDS = {"_sin_viper": "Q12 viper", "_cos_viper": "Q12 viper", "_sin_plain": "Q12 plain"}
COPIES = {
    file.stem: {name: int(value) for name, value in found}
    for file in sorted(paths.PACKAGE.glob("*.py"))
    if (found := re.findall(r"^(_[ABC]\d?) = const\((\d+)\)", file.read_text(), re.MULTILINE))
}


@pytest.mark.parametrize("module", COPIES)
def test_every_copy_of_the_constants_is_derived(module):
    assert COPIES[module] == derive.package_constants()[KINDS.get(module, "Q15")]


def test_the_search_for_copies_finds_them():
    assert {*KINDS, "_q15_plain", "_q15_viper", "_wave_thumb"} <= set(COPIES)


def test_the_kernels_are_the_derived_formulas():
    assert [fpsin(x) for x in range(8193)] == list(derive.article_quarter())
    assert [fpsin15(x) for x in range(8193)] == list(derive.q15_constants().quarter())


def test_the_articles_figures():
    assert derive.article_constants() == (3370945099, 2746362156, 292421)
    assert derive.polynomial_error() == approx(1.93e-4, abs=0.005e-4)
    assert np.abs(derive.article_quarter() - np.round(4096 * derive.SINE)).max() == 1
    steps = [round(derive.input_step(bits), 3) for bits in (14, 13, 12, 11)]
    assert steps == [0.142, 0.285, 0.570, 1.139]
