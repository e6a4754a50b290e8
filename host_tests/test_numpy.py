"""Under CPython, NumPy's integers count as ints: in the source, and in a board's folder."""

import shutil

import pytest
from rig import builds, flash, public, targets

FORMS = pytest.mark.parametrize("form", ["cpython", "source"])
# Every int in every call of calls.py becomes NumPy's, those in a palette, a strip and a shape too.
EVERY_CALL = """
import warnings, numpy as np, calls, public, support
warnings.simplefilter("error")
expected = calls.digests(calls.ALL, 60)

def narrowed(value):
    if type(value) is int:
        return {kind}(value)
    if isinstance(value, support.Strip):
        value.n, value.bpp, value.ORDER = np.int8(value.n), np.uint8(value.bpp), np.int8([1, 0, 2])
    if type(value) is list and type(value[0]) is list:
        return np.uint8(value)
    if callable(value):
        return lambda x, y: narrowed(value(x, y))
    return value

def wrap(name, function):
    def call(*values, **named):
        result = function(*map(narrowed, values), **{{k: narrowed(named[k]) for k in named}})
        assert not isinstance(result, np.generic), name
        return result
    return call

public.intercept(wrap)
print(calls.digests(calls.ALL, 60) == expected)
"""
# Each call is first tried with an array in place of each int in turn.
ARRAYS = """
import numpy as np, calls, public
expected, refused = calls.digests(calls.ALL, 20), set()

def wrap(name, function):
    def call(*values, **named):
        for at, value in enumerate(values):
            if type(value) is int and name != "to_degrees" and (name, at) != ("Waves.__init__", 3):
                try:
                    function(*values[:at], np.array([5, 6]), *values[at + 1 :], **named)
                    print(name, "took an array")
                except TypeError as error:
                    assert " must be an int" in str(error), (name, error)
                    refused.add(name)
        return function(*values, **named)
    return call

public.intercept(wrap)
print(calls.digests(calls.ALL, 20) == expected, "Stepper.point" in refused)
"""
AS_BEFORE = """
import pickle, sys
from unittest.mock import MagicMock
import numpy as np
import fpsin
print([name for name in sys.modules if name.startswith("fpsin.") and "._" not in name])
from fpsin.led import gamma, rainbow
from fpsin.vector import rsin
print(gamma(np.int16(30000)), rsin(np.int64(100), np.int64(8192)))
print(fpsin.to_degrees(np.array([0, 8192])).tolist(), fpsin.from_radians(np.array(1.5)))
print(pickle.loads(pickle.dumps(gamma)) is gamma)
rainbow(strip := MagicMock(n=1, bpp=3, ORDER=(0, 1, 2), buf=bytearray(3)), 8192, 0, 200)
print(list(strip.buf))
"""


def run(form, script, folder):
    shutil.copy(public.__file__, targets.prepared(folder))
    return targets.TARGETS[form].run(script, folder)


@FORMS
@pytest.mark.parametrize("kind", ["np.int64", "np.min_scalar_type(value).type"])
def test_every_public_call_gives_the_same_for_numpys_integers(form, kind, tmp_path):
    assert run(form, EVERY_CALL.format(kind=kind), tmp_path) == "True\n"


@FORMS
def test_an_array_is_no_int_and_changes_nothing(form, tmp_path):
    assert run(form, ARRAYS, tmp_path) == "True True\n"


@FORMS
def test_what_else_a_program_on_a_computer_could_do_with_an_earlier_folder(form, tmp_path):
    old = targets.with_only(builds.released_files("d50ccb6"), tmp_path / "old")
    expected = "[]\n9898 100\n[0, 90] 7823\nTrue\n[200, 50, 50]\n"
    assert targets.cpython(AS_BEFORE, old) == expected == run(form, AS_BEFORE, tmp_path / "new")


def test_a_package_that_is_copied_back_from_a_board_works_and_says_what_it_lacks(tmp_path):
    for name, content in flash.sources().items():
        (targets.prepared(tmp_path) / name.removeprefix("/lib/")).write_bytes(content)
    output = targets.cpython("from fpsin.led import gamma\nprint(gamma(30000))", tmp_path)
    assert "For NumPy's integers, copy micropython/fpsin" in output and output.endswith("9898\n")
