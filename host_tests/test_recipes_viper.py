"""The page for one's own viper loops, as it is printed, with the one file alone."""

import ast
import re

import numpy as np
import pytest
from pytest import approx
from rig import manual, targets
from rig.manual import SNIPPETS, TEXT

from fpsin import fpsin
from fpsin_tools import paths

EVERYTHING = f"""
from support import digest
{SNIPPETS["The polynomial"]}
@micropython.viper
def wrong(angle: int) -> int:
    count = 0
    for k in range(32768):
        count += int(int(sine(angle + k)) != int(fpsin(angle + k)))
    return count
import fpsin as core
fpsin = core.fpsin
found = [wrong(0), [sine(a) - fpsin(a) for a in (-1, -20000, 0x3FFFFFFF, 99999)]]
{SNIPPETS["A table"]}
found += [digest(BYTES), digest(sine(angle) for angle in range(-32768, 32768, 97))]
{SNIPPETS["A call"]}
found.append([sway(y) for y in range(0, 64, 8)])
print(found)
"""


def run(script, folder, target="unix"):
    output = targets.TARGETS[target].run(script, targets.with_only(targets.ONE_FILE, folder))
    assert "Traceback" not in output, output
    return ast.literal_eval(output)


@pytest.mark.parametrize("target", targets.VIPER)
def test_the_polynomial_is_fpsin_and_the_rest_has_the_same_bits_everywhere(target, tmp_path):
    found = run(EVERYTHING, tmp_path / "there", target)
    assert found[:2] == [0, [0] * 4] and found[4] == [0, 5, 8, 5, 0, -6, -8, -6]
    assert found == run(EVERYTHING, tmp_path / "here")


def test_the_tables_are_sines_with_their_troughs_below_zero(tmp_path):
    more = "print((list(BYTES), [sine(a) for a in range(-32768, 32768, 32)]))"
    octets, words = run(SNIPPETS["A table"] + more, tmp_path)
    assert octets == approx(127.5 * (1 + np.sin(np.arange(256) * np.pi / 128)), abs=1.05)
    assert words == [fpsin(angle) for angle in range(-32768, 32768, 32)] and min(words) == -4096


@pytest.mark.parametrize("bare", ["int(TURN)", "int(fpsin(y * int(TURN) // 64))"])
def test_without_int_the_error_is_in_the_table_of_symptoms(bare, tmp_path):
    output = targets.unix(SNIPPETS["A call"].replace(bare, bare[3:]), tmp_path)
    kind, message = output.splitlines()[-1].split(": ")
    assert f'`{kind}`: "{message}"' in manual.page("troubleshooting")


TRAPS = re.findall(
    r"^\| `(.*?)`.*\| `(.*?)`(?:.*`(.*?)`)?.* \|$", TEXT.partition("## Traps")[2], re.M
)
LOOP = """
@micropython.viper
def f(x: int, table: ptr8, pixels: ptr16) -> int:
    start = y = a = b = 0
    colour = 7
    {}
    return 1000000 * (a + b) + 1000 * x + y
pixels = bytearray(8)
print([f(3, bytes(range(9)), pixels), pixels[6]])
"""


@pytest.mark.parametrize("target", ["esp32", "esp32-1.19", "cortex-m0-1.19", "rv32"])
def test_what_the_table_of_traps_says_to_write_is_right(target, tmp_path):
    cures = [f"{first}; {then}" for _, first, then in TRAPS[:4]]
    script = "".join(LOOP.format(cure) + "print(',')\n" for cure in cures)
    found = run(f"print('[')\n{script}print(']')", tmp_path, target)
    assert found == [[3000, 7], [2997, 0], [6003000, 0], [3004, 0]]


@pytest.mark.parametrize(
    ("row", "edit", "target"), [(1, "x", "esp32-1.22"), (2, "x", "esp32"), (2, "int(x)", "unix")]
)
def test_what_it_says_does_not_compile_does_not(row, edit, target, tmp_path):
    script = LOOP.format(TRAPS[row][0].replace("x", edit))
    assert "ViperTypeError" in targets.TARGETS[target].run(script, tmp_path)


def test_the_benchmark_times_the_pages_own_text():
    script = paths.script("bench_loops")
    lines = [line.strip() for line in SNIPPETS["The polynomial"].splitlines()[2:6]]
    assert len(lines) == 4 and all(line in script for line in lines)
