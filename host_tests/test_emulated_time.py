"""What a test sees of the emulated Pico does not depend on the host's speed."""

import time

import pytest
from pytest import approx
from rig.pins import Run

TOGGLE = "from machine import Pin\nimport time\npin = Pin(2, Pin.OUT)\nwhile 1: pin.toggle(); {}"


@pytest.mark.parametrize("pause", ["pass", "time.sleep_ms(7)"], ids=["busy", "asleep"])
def test_a_wait_ends_at_the_time_that_was_asked_for(pause, tmp_path):
    run = Run("stepper.py", tmp_path, [2], {"/main.py": TOGGLE.format(pause)}).start()
    for seconds in (0, 0.000003, 0.0001, 0.0019, 0.002, 0.0301):
        began = run.pico.seconds
        run.wait(seconds)
        assert run.pico.seconds - began == approx(seconds, abs=1e-7)  # an instruction's length


def test_a_host_that_stalls_sees_the_same_edges(tmp_path):
    def edges(stall):
        run = Run("stepper.py", tmp_path, [2], {"/main.py": TOGGLE.format("pass")})
        run.pico.mcu.gpio[2].add_listener(lambda *_: time.sleep(stall))
        run.until(lambda: len(run.probes[0].rises) > 20)
        run.press_ctrl_c()
        run.until(lambda: ">>> " in run.console)
        return run.probes[0].rises, run.pico.seconds

    assert edges(0.006) == edges(0)  # rp2040py ends a batch after 5 ms of the host's time
