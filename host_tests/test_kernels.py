"""Both polynomials, at every angle, and the conversions."""

import hashlib
import math
import subprocess
import sys
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fpsin import fpcos, fpsin, from_degrees, from_radians, to_degrees
from fpsin.q15 import fpcos15, fpsin15
from fpsin_tools import accuracy

ANGLES = range(32768)
SINE = np.sin(np.arange(32768) * np.pi / 16384)
FUNCTIONS = (fpsin, fpcos, fpsin15, fpcos15)


def sweep(function, shift=0):
    return np.array([function(angle + shift) for angle in ANGLES])


def test_fpsin_equals_the_articles_c_function():
    data = sweep(fpsin).astype("<i2").tobytes()
    expected = "176448e718949f0bae8bca77958cadebc4db13a219dc077cfcf974d6e5432ac2"
    assert hashlib.sha256(data).hexdigest() == expected
    assert zlib.crc32(data) == 0x5866C036


def test_fpsin_has_the_articles_accuracy():
    assert np.abs(sweep(fpsin) - np.round(4096 * SINE)).max() == 1
    figures = accuracy.measure(fpsin, 4096)
    assert (figures.worst, figures.rms) == approx((1.287, 0.599), abs=0.0005)
    assert (figures.harmonic, figures.decibels) == (3, approx(-78.2, abs=0.05))


def test_fpsin15_keeps_its_promises():
    values = sweep(fpsin15)
    assert np.abs(values - 32767 * SINE).max() <= 0.70
    assert list(values[::8192]) == [0, 32767, 0, -32767]
    assert (values[1:] == -values[:0:-1]).all()
    assert (np.diff(values[:8193]) >= 0).all()


@pytest.mark.parametrize(("sine", "cosine"), [(fpsin, fpcos), (fpsin15, fpcos15)])
def test_the_cosine_is_a_quarter_turn_ahead(sine, cosine):
    assert (sweep(cosine) == sweep(sine, 8192)).all()


@given(st.integers(-32768, 32768), st.integers())
def test_every_int_wraps(angle, turns):
    assert [f(angle + 32768 * turns) for f in FUNCTIONS] == [f(angle) for f in FUNCTIONS]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", [np.int8, np.uint8, np.int16, np.uint16, np.int32, np.uint64])
def test_numpy_integers_do_not_overflow(kind):
    for value in (np.iinfo(kind).min, 100, np.iinfo(kind).max):
        for function in (*FUNCTIONS, from_degrees, from_radians, to_degrees):
            result = function(kind(value))
            assert type(result) is int and result == function(value)


@pytest.mark.parametrize("value", [1.0, np.float32(1), "1", None, b"1", [1], 1j])
def test_other_types_are_refused(value):
    for function in FUNCTIONS:
        with pytest.raises(TypeError):
            function(value)


@given(st.integers(-(10**6), 10**6) | st.floats(-1e6, 1e6))
def test_conversions_give_the_nearest_angle(value):
    assert abs(from_degrees(value) - value * 32768 / 360) <= 0.5001
    assert abs(from_radians(value) - value * 16384 / math.pi) <= 0.5001


@given(st.integers())
def test_to_degrees_is_the_nearest_and_undoes_from_degrees(value):
    assert to_degrees(from_degrees(value)) == value
    assert abs(4096 * to_degrees(value) - 45 * value) <= 2048


def test_import_loads_the_core_alone_whatever_module_is_called_micropython(tmp_path):
    (tmp_path / "micropython.py").write_text("viper = const = lambda f: f")  # as Blinka's
    script = "import sys, fpsin; print(fpsin.BACKEND, *sys.modules)"
    result = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    backend, *modules = result.stdout.decode().split()
    assert backend == "python"
    assert not {"fpsin.q15", "fpsin.wave", "fpsin.selftest", "micropython"} & set(modules)
