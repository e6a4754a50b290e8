"""recipes/easing.py: the pulses that a servo gets."""

import operator
import re
import runpy
from functools import partial
from types import SimpleNamespace
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from rig import targets
from rig.manual import SNIPPETS, TEXT
from rig.motors import interrupted
from rig.pins import Run
from rig.shafts import TICKS

from fpsin_tools import paths

FILE = paths.RECIPES / "easing.py"
Easing = runpy.run_path(str(FILE), run_name="easing")["Easing"]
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
    path = [easing.aim(end, ms) or easing.step(20) for _ in range(frames + 2)]
    assert path == approx(half_cosine(start, end, frames, frames + 2), abs=1)
    assert (np.diff([start, *path]) * (end - start) >= 0).all() and path[-3:] == [end] * 3


@given(PULSES, AIMS)
def test_it_stays_within_its_aims_and_ends_on_the_last_in_time(start, aims):
    easing, seen = Easing(start), [start]
    for us, ms, frames in aims:
        easing.aim(us, ms)
        seen.append(us)
        assert all(min(seen) <= easing.step(20) <= max(seen) for _ in range(frames))
    path = [easing.step(20) for _ in range(max(ms // 20 - frames, 1) + 250)]
    assert set(path[-251:]) == {us}


@given(PULSES, st.integers(3, 48), st.integers(1000, 5000))
def test_a_new_aim_keeps_the_speed(us, at, ms):
    easing = Easing(500)
    easing.aim(2500, 1000)
    path = [easing.step(20) for _ in range(at)]
    easing.aim(us, ms)
    path += [easing.step(20) for _ in range(300)]
    assert path[at] == approx(half_cosine(500, 2500, 50, 50)[at], abs=3)
    assert np.abs(np.diff(path, 2)).max() < 16  # where stopping dead would make up to 63


@pytest.mark.parametrize("target", ["cpython", "esp32"])
@pytest.mark.parametrize("pace", [1, 10, 20, 45])
def test_a_bare_step_keeps_time_at_any_pace_after_any_pause_and_as_ticks_wrap(
    pace, target, printed
):
    script = f"""{TICKS}
from easing import Easing
easing, paths = Easing(1000), []
for end, pause in ((2000, 2**30 - 999), (1000, 9000), (2000, 7 * 86400000), (1000, 0)):
    time.now += pause
    easing.aim(end, 2000)
    paths.append([])
    while easing.busy():
        time.now += {pace}
        paths[-1].append(abs(easing.step() - 3000 + end))
print(paths)
"""
    for path in printed(script, targets.TARGETS[target].run):
        times = np.minimum(20 + pace * np.arange(len(path)), 2000)
        assert path == approx(500 * (1 - np.cos(np.pi * times / 2000)), abs=16)
        assert 2000 - 20 <= len(path) * pace <= 2000 + pace and path[-1] == 1000


def test_a_bare_step_does_not_count_again_the_time_that_it_was_told(printed):
    script = f"""{TICKS}
from easing import Easing
easing = Easing(1000)
easing.aim(2000, 2000), easing.step()
time.now += 960
print((easing.step(960), easing.step()))
"""
    assert printed(script, targets.cpython) == (1484, 1500)


BY_THE_CLOCK = f"""{TICKS}
from easing import Easing
easing = Easing(1000)
def after(ms):
    time.now += ms
    return easing.step()
"""
CLOCKED = pytest.mark.parametrize("target", ["cpython", "esp32", "cortex-m0-1.19"])


@CLOCKED
@pytest.mark.parametrize("aim", ["", "easing.aim(1000, 2000)"])
@pytest.mark.parametrize(("ms", "most"), [(2000, 125), (1000, 100), (16000, 1000)])
def test_a_pause_within_a_move_makes_no_lunge(ms, most, aim, target, printed):
    script = f"""{BY_THE_CLOCK}
easing.aim(2000, {ms})
pulses = [after(20) for _ in range(20)]
{aim}
print((pulses[-1], after(2000)))
"""
    expected = half_cosine(1000, 2000, ms, ms)[[400 - 1, 400 + most - 1]]
    assert printed(script, targets.TARGETS[target].run) == approx(expected, abs=1)


@CLOCKED
def test_nor_within_a_short_move_that_has_joined_a_long_one(target, printed):
    script = f"""{BY_THE_CLOCK}
easing.aim(1100, 600000), after(0), easing.aim(2000, 2000), after(300)
print(after(9000))
"""
    expected = half_cosine(1000, 2000, 2000, 20 + 125)[-1]
    assert printed(script, targets.TARGETS[target].run) == approx(expected, abs=1)


@CLOCKED
@pytest.mark.parametrize(
    ("ms", "pace", "reading"),
    [(2000, 100, ""), (400, 100, ""), (600000, 1000, ""), (2000, 5, "easing.step(0)")],
)
def test_a_move_is_on_time_in_a_slow_loop_and_with_its_pulse_read(
    ms, pace, reading, target, printed
):
    script = f"""{BY_THE_CLOCK}
easing.aim(2000, {ms}), after(0)
while easing.busy():
    after({pace})
    {reading}
print(time.now)
"""
    assert ms - 20 <= printed(script, targets.TARGETS[target].run) <= ms


@CLOCKED
def test_reading_the_pulse_after_a_rest_and_a_new_aim_makes_no_lunge(target, printed):
    script = f"""{BY_THE_CLOCK}
after(0)
time.now += 5000
easing.aim(2000, 100)
print((easing.step(0), easing.step()))
"""
    assert printed(script, targets.TARGETS[target].run) == (1000, 1095)


@given(st.lists(st.tuples(st.none() | PULSES, st.integers(0, 600), st.booleans()), max_size=20))
def test_reading_the_pulse_changes_nothing_that_follows(calls):
    clock = SimpleNamespace(now=0, ticks_ms=lambda: clock.now, ticks_diff=operator.sub)
    plain, read, pulse = Easing(1000), Easing(1000), 1000
    with patch.dict(Easing.step.__globals__, time=clock):
        for us, ms, told in calls:
            clock.now += ms
            if us:
                plain.aim(us, 300), read.aim(us, 300)
            assert read.step(0) == pulse and read.busy() == plain.busy()
            pulse = plain.step(ms if told else None)
            assert read.step(ms if told else None) == pulse


def test_a_slow_aim_does_not_cut_a_quick_move_short():
    easing = Easing(1000)
    easing.aim(2000, 200), easing.step(20), easing.aim(1000, 20000)
    assert max(easing.step(20) for _ in range(9)) == approx(2000, abs=1)


@pytest.mark.parametrize("pace", [20, 45, 70, 99, 150])
@pytest.mark.parametrize("ms", [100, 320])
def test_a_knob_that_turns_evenly_moves_it_evenly_in_a_slow_loop(ms, pace):
    easing = Easing(1000)
    path = [easing.aim(1000 + 20 * k, ms) or easing.step(pace) for k in range(60)]
    assert np.diff(path)[20:] == approx(20, abs=2)


def test_a_new_aim_starts_gently_after_a_pause_within_a_move():
    easing = Easing(1000)
    easing.aim(1100, 2000), easing.step(100), easing.aim(2400, 500)
    assert easing.step(600) == approx(1022 + 5, abs=2)  # the first move's share, and one frame's
    first = half_cosine(1000, 1100, 100, 100)[860 // 20 - 1]
    assert easing.step(240) == approx(half_cosine(first, 2400, 25, 25)[260 // 20 - 1], abs=2)
    assert easing.step(240) == 2400


def test_a_short_move_waits_a_frame_after_the_last_however_fast_the_aims_come():
    easing = Easing(1000)
    for k in range(500):
        easing.aim(1000 + k, 140), easing.step(1)
        assert len(easing._moves) <= 140 // 20 + 1


@pytest.mark.parametrize("target", ["esp32", "cortex-m0-1.19"])
@pytest.mark.parametrize("ms", [140_000, 86_400_000])
def test_no_step_of_a_long_move_allocates(ms, target, printed):
    script = f"""{TICKS}
from support import locked
from easing import Easing
easing = Easing(500)
easing.aim(2500, {ms}), easing.step()
def later():
    time.now += {ms // 100}
    return easing.step()
print([locked(later) for _ in range(101)])
"""
    found = printed(script, targets.TARGETS[target].run)
    assert found == approx(half_cosine(500, 2500, 100, 101), abs=2)


def test_the_pages_line_stops_a_servo_where_it_is():
    names = {"Easing": Easing, "easing": Easing(1000)}
    names["easing"].aim(2000, 1000)
    last = [names["easing"].step(20) for _ in range(20)][-1]
    exec(re.search("To stop a servo.*?`(.*?)`", TEXT)[1], names)
    assert not names["easing"].busy() and names["easing"].step(999) == last > 1300


@given(PULSES, PULSES, st.integers(0, 10**6), st.lists(st.integers(0, 150), max_size=60))
def test_in_an_uneven_loop_it_is_half_a_cosine_of_the_time_after_any_pause(start, end, pause, gaps):
    easing = Easing(start)
    easing.aim(end, 2000)
    path = [easing.step(ms) for ms in (pause, *gaps)]
    times = np.minimum(np.cumsum([min(pause, 20), *gaps]), 2000)
    assert path == approx(start + (end - start) * (1 - np.cos(np.pi * times / 2000)) / 2, abs=1)
    assert easing.busy() == (times[-1] < 2000)


@pytest.mark.parametrize("steps", [49, 50, 70])  # the first is there, but for the rounding
def test_nor_does_a_pause_after_a_move_make_the_next_lunge(steps):
    easing = Easing(1400)
    easing.aim(1500, 1000)
    assert [easing.step(20) for _ in range(steps)][-1] == 1500
    easing.aim(2500, 1000)
    assert [easing.step(9000), easing.step(480), easing.step(500)] == [1501, 2000, 2500]


@given(PULSES, st.lists(st.tuples(PULSES, st.integers(0, 4000), st.integers(0, 300)), min_size=1))
def test_at_any_pace_it_stays_within_its_aims_and_is_busy_until_the_last_is_due(start, aims):
    easing, seen = Easing(start), [start]
    for us, ms, gap in aims:
        easing.aim(us, ms)
        seen.append(us)
        assert min(seen) <= easing.step(gap) <= max(seen)
    easing.aim(2501, 1000)
    for _ in range(999):
        assert min(seen) <= easing.step(1) <= 2501
    assert easing.busy() and easing.step(1) == 2501 and not easing.busy()


def test_it_is_busy_from_the_aim_until_after_the_pulse_has_rounded_to_it():
    easing, path = Easing(1500), []
    assert not easing.busy()
    easing.aim(1520, 5000)
    while easing.busy():
        path.append(easing.step(20))
    easing.aim(1520, 5000)
    assert len(path) == 250 and path.index(1520) < 230 and not easing.busy()


@pytest.mark.parametrize(("ms", "error"), [(-1, ValueError), (20.0, TypeError), ("20", TypeError)])
def test_a_wrong_time_is_refused_and_the_move_goes_on(ms, error):
    easing = Easing(1000)
    easing.aim(2000, 40)
    with pytest.raises(error, match="ms must be"):
        easing.step(ms)
    assert [easing.step(20), easing.step(20)] == [1500, 2000]


@pytest.mark.parametrize("steps", [0, 1, 49])
@pytest.mark.parametrize("callback", ["aim", "step"])
def test_an_aim_is_kept_wherever_it_and_a_step_interrupt_each_other(callback, steps):
    for line in range(99):
        easing = Easing(1000)
        easing.aim(1100, 1000)
        for _ in range(steps):
            easing.step(20)
        easing.aim(1200, 1000)
        calls = [partial(easing.step, 20), partial(easing.aim, 2000, 1000)]
        outer, inner = calls if callback == "aim" else calls[::-1]
        if not interrupted(outer, line, inner, "easing"):
            break
        assert easing.busy() and [easing.step(20) for _ in range(50)][-1] == 2000
    assert 2 < line < 98


# Within a frame, one more can be waiting while the oldest has yet to end.
@pytest.mark.parametrize(("pace", "few"), [(3, 10), (20, 9), (45, 9)])
@pytest.mark.parametrize("ms", [1000, 60000])
def test_a_long_run_from_a_knob_has_few_moves_to_work_out(ms, pace, few):
    easing, most = Easing(1500), 0
    for us in np.random.default_rng(1).integers(1000, 2000, 9000).tolist():
        easing.aim(us, ms)
        assert 1000 <= easing.step(pace) <= 2000
        most = max(most, len(easing._moves))
    assert most <= few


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
    found.append((first.step(20), second.step(20)))
print(found)
"""
    knob, other = np.array(printed(TICKS + script, targets.TARGETS[target].run)).T
    assert knob[59:] == approx(2000, abs=3) and np.abs(np.diff(knob, 2)).max() < 5
    assert other == approx(half_cosine(2400, 600, 100, 250), abs=1)


@pytest.mark.parametrize("work", ["20", "3", "5 + time.ticks_ms() % 41"])  # in ms
def test_the_pages_program_gives_those_pulses_on_a_picos_pin(work, tmp_path):
    main = SNIPPETS["A servo that eases to an angle"].replace("2000, 1000", "2000, 400")
    main = main.replace("sleep_ms(20)", f"sleep_ms({work})") + "time.sleep(1)"
    run = Run("servo.py", tmp_path, (10,), {"/main.py": main, "/easing.py": FILE.read_text()})
    run.start().wait(0.55)
    times, micros = run.probes[0].duties(1e6)
    assert np.diff(micros).min() > -1 and len(set(micros.round())) >= 9
    # The first pulse comes up to 40 ms into the move, and the last 9 ms of it round to the aim.
    # Its end can show a turn of the loop and a pulse late.
    assert 1499 < micros[0] < half_cosine(1500, 2000, 20, 2)[-1]
    assert 0.4 - 0.049 < times[np.argmax(micros > 1999.5)] - times[0] < 0.4 + 0.066
    assert micros[-3:] == approx(2000, abs=1)


@pytest.mark.parametrize("target", ["esp32", "cortex-m0-1.19", "lx106-no-emitter"])
def test_on_a_board_it_keeps_time_and_is_busy_to_the_end_after_a_pause(target, printed):
    script = """
from easing import Easing
def path(start, end, ms, pace):
    easing = Easing(start)
    easing.aim(end, ms)
    pulses = [easing.step(0 if pace < 20 else 9000)]
    while easing.busy():
        pulses.append(easing.step(pace))
    return pulses[0], pace * (len(pulses) - 1), pulses[-1]
print([path(1000, 2000, 2000, 10), path(1000, 2000, 2000, 45), path(1500, 1520, 5000, 20)])
"""
    found = printed(TICKS + script, targets.TARGETS[target].run)
    assert found == [(1000, 2000, 2000), (1000, 2000 - 20, 2000), (1500, 5000 - 20, 1520)]


def test_on_a_pico_an_aim_from_a_soft_timer_is_kept_whenever_it_comes(tmp_path):
    main = """
from machine import Timer
from easing import Easing
timer, ends = Timer(), set()
def aim(_):
    global aimed
    easing.aim(2000, 40)
    aimed = True
for us in range(5, 500, 3):
    easing, aimed = Easing(1000), False
    easing.aim(1200, 40)
    timer.init(mode=0, period=us, tick_hz=1000000, callback=aim)
    easing.step(20)
    while not aimed: pass
    ends.add([easing.step(20) for _ in range(3)][-1])
print(ends, "end")
"""
    run = Run("servo.py", tmp_path, files={"/main.py": main, "/easing.py": FILE.read_text()})
    run.until(lambda: " end" in run.console)
    assert "{2000} end" in run.console


@pytest.mark.parametrize("target", ["esp32", "cortex-m0-1.19"])
def test_on_a_board_a_slow_loop_moves_evenly_and_a_pause_makes_no_lunge(target, printed):
    script = f"""{TICKS}
from easing import Easing
knob, paused = Easing(1000), Easing(1000)
paused.aim(1100, 2000), paused.step(100), paused.aim(2400, 500)
print(([knob.aim(1000 + 20 * k, 100) or knob.step(70) for k in range(60)], paused.step(600)))
"""
    path, first = printed(script, targets.TARGETS[target].run)
    assert np.diff(path)[20:] == approx(20, abs=2) and first == approx(1027, abs=2)
