"""The drives on the bridges and PWM outputs that people have."""

import math
import time
from contextlib import suppress
from types import SimpleNamespace

import pytest
from pytest import approx
from rig.motors import mean_current
from support import Output

from fpsin.drive import Stepper, ThreePhase


def currents(slow_decay, amplitude, angle):
    outputs = [Output() for _ in range(4)]
    motor = Stepper(outputs, 1000, slow_decay)
    motor.level(amplitude)
    motor.point(angle)
    duties = [output.duty for output in outputs]
    return mean_current(*duties[:2]), mean_current(*duties[2:])


@pytest.mark.parametrize("amplitude", [3000, 12000, 50000, 65535])
def test_with_slow_decay_the_current_in_a_coasting_bridge_is_a_sine(amplitude):
    peak = 0.5 * amplitude / 65535  # of 5 V and 10 ohms
    for angle in range(0, 32768, 512):
        radians = angle * math.pi / 16384
        expected = (peak * math.cos(radians), peak * math.sin(radians))
        assert currents(True, amplitude, angle) == approx(expected, abs=0.03 * peak)


def test_without_it_that_bridge_gives_next_to_nothing():
    assert currents(False, 12000, 0)[0] < 0.003
    assert currents(True, 12000, 0)[0] == approx(0.092, abs=0.001)


def test_slow_decay_leaves_a_coil_across_the_supply_only_until_its_next_write():
    duties, overdriven = [0] * 4, []

    def pin(number):
        def duty_u16(duty):
            duties[number] = duty
            overdriven.append([abs(duties[k] - duties[k + 1]) > 12000 for k in (0, 2)])

        return SimpleNamespace(duty_u16=duty_u16)

    def settled():
        assert not any(overdriven[-1])

    for angle in range(0, 32768, 1024):
        with Stepper([pin(number) for number in range(4)], 1000, slow_decay=True) as motor:
            for jump in (0, 300, 8192, 16384):
                motor.level(12000)
                for each in (angle, angle + jump):
                    motor.point(each)
                    settled()
                motor.off()
            motor.level(12000)
            motor.tick(None)
        settled()
    for coil in zip(*overdriven, strict=True):
        assert any(coil) and not any(map(all, zip(coil, coil[1:], strict=False)))


class Forgetful:
    """Like the first ESP32's PWM, it drops a write that comes within 100 us of the last."""

    now = duty = 0
    last = -1

    def duty_u16(self, duty):
        if Forgetful.now - self.last >= 100e-6:
            self.duty = duty
        self.last = Forgetful.now


@pytest.mark.parametrize("ending", [None, KeyboardInterrupt, "off", "fault"])
@pytest.mark.parametrize("kind", [ThreePhase, Stepper, lambda *both: Stepper(*both, True)])
def test_a_dropped_write_leaves_no_coil_on(kind, ending, monkeypatch):
    def sleep(seconds):
        Forgetful.now += seconds

    monkeypatch.setattr(time, "sleep", sleep)
    outputs = [Forgetful(), Forgetful(), Output(), Forgetful()][: 3 if kind is ThreePhase else 4]
    with suppress(KeyboardInterrupt), kind(outputs, 1000) as motor:
        motor.level(4000)
        sleep(0.001)
        motor.point(3000)
        assert outputs[0].duty
        if ending == "off":
            motor.off()
        elif ending == "fault":
            outputs[2].then = lambda: 1 / 0
            with pytest.raises(ZeroDivisionError):
                motor.tick(None)
            assert not any(output.duty for output in outputs)
        elif ending:
            raise ending
    assert not any(output.duty for output in outputs)
