"""recipes/easing.py: the pulses that a servo gets."""

import runpy

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from rig import targets
from rig.manual import SNIPPETS
from rig.pins import Run

from fpsin_tools import paths

FILE = paths.RECIPES / "easing.py"
Easing = runpy.run_path(str(FILE))["Easing"]
PULSES = st.integers(500, 2500)
AIMS = st.lists(
    st.tuples(PULSES, st.integers(0, 4000), st.integers(0, 40)), min_size=1, max_size=30
)


def half_cosine(start, end, frames, count):
    share = (1 - np.cos(np.pi * np.minimum(np.arange(1, count + 1) / frames, 1))) / 2
    return start + (end - start) * share


@given(PULSES, PULSES, st.integers(0, 20000))
def test_one_move_is_half_a_cosine_however_often_it_is_asked_for(start, end, ms):
    easing, frames = Easing(start), max(ms // 20, 1)
    path = [easing.aim(end, ms) or easing.step() for _ in range(frames + 2)]
    assert path == approx(half_cosine(start, end, frames, frames + 2), abs=1)
    assert (np.diff([start, *path]) * (end - start) >= 0).all() and path[-3:] == [end] * 3


@given(PULSES, AIMS)
def test_it_stays_within_its_aims_and_ends_on_the_last_in_time(start, aims):
    easing, seen = Easing(start), [start]
    for us, ms, frames in aims:
        easing.aim(us, ms)
        seen.append(us)
        assert all(min(seen) <= easing.step() <= max(seen) for _ in range(frames))
    path = [easing.step() for _ in range(max(ms // 20 - frames, 1) + 250)]
    assert set(path[-251:]) == {us}


@given(PULSES, st.integers(3, 48), st.integers(1000, 5000))
def test_a_new_aim_keeps_the_speed(us, at, ms):
    easing = Easing(500)
    easing.aim(2500, 1000)
    path = [easing.step() for _ in range(at)]
    easing.aim(us, ms)
    path += [easing.step() for _ in range(300)]
    assert path[at] == approx(half_cosine(500, 2500, 50, 50)[at], abs=3)
    assert np.abs(np.diff(path, 2)).max() < 16  # where stopping dead would make up to 63


@pytest.mark.parametrize("ms", [1000, 60000])
def test_a_long_run_from_a_knob_has_few_moves_to_work_out(ms):
    easing, most = Easing(1500), 0
    for us in np.random.default_rng(1).integers(1000, 2000, 9000).tolist():
        easing.aim(us, ms)
        assert 1000 <= easing.step() <= 2000
        most = max(most, len(easing._moves))
    assert most <= 9


@pytest.mark.parametrize("target", ["unix", "esp32", "lx106-no-emitter"])
def test_one_servo_follows_a_noisy_knob_while_another_makes_its_own_move(target, printed):
    script = """
from support import Dice, raises
from easing import Easing
first, second, dice, found = Easing(1500), Easing(2400), Dice(), []
second.aim(600, 2000)
for _ in range(250):
    first.aim(2000 + dice(-3, 3), 1000)
    raises(ValueError, second.aim, 1000, -1), raises(TypeError, second.aim, None, 100)
    found.append((first.step(), second.step()))
print(found)
"""
    knob, other = np.array(printed(script, targets.TARGETS[target].run)).T
    assert knob[59:] == approx(2000, abs=3) and np.abs(np.diff(knob, 2)).max() < 5
    assert other == approx(half_cosine(2400, 600, 100, 250), abs=1)


def test_the_pages_program_gives_those_pulses_on_a_picos_pin(tmp_path):
    main = SNIPPETS["A servo that eases to an angle"].replace("2000, 1000", "2000, 200")
    run = Run("servo.py", tmp_path, (10,), {"/main.py": main, "/easing.py": FILE.read_text()})
    run.start().wait(0.3)
    micros = run.probes[0].duties(1e6)[1]
    assert 1500 < micros[0] < 1560 and micros[-3:] == approx(2000, abs=1)
    assert np.diff(micros).min() > -1 and len(set(micros.round())) >= 9
