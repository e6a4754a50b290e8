"""The drives on the bridges and PWM outputs that people have."""

import math
from types import SimpleNamespace

import pytest
from pytest import approx
from rig.motors import mean_current
from rig.targets import TARGETS
from support import Output

from fpsin.drive import Stepper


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


# As one of a chip's boards, with outputs that drop a write within two periods at 1 kHz of the last.
ON_A_CHIP = """
import sys as real
class System:
    platform = %r
    def __getattr__(self, name): return getattr(real, name)
    class implementation:
        name, version, _machine = real.implementation.name, real.implementation.version, %r
class time:
    now = slept = 0
    def sleep_us(us):
        time.now += us
        time.slept += us
real.modules.update(sys=System(), time=time)
from fpsin.drive import Stepper, ThreePhase

class Forgetful:
    duty, last, then = 999, -2000, None
    def duty_u16(self, duty):
        then, self.then = self.then, None
        if then: then()
        if time.now - self.last >= 2000: self.duty = duty
        self.last = time.now

def fail(error=OSError): raise error
def leave(): motor.__exit__(None, None, None)
def off_and_linger():  # so that the write that it interrupted is not dropped, but the next is
    motor.off()
    time.now += 2000
def off_within_a_tick(pin):
    time.now += 2000
    outputs[pin].then = off_and_linger
    motor.tick(None)
def fault():
    outputs[2].then = fail
    motor.tick(None)
def off_with_ctrl_c():
    outputs[1].then = lambda: fail(KeyboardInterrupt)
    motor.off()

left_on = []
for kind, count, *more in ((ThreePhase, 3), (Stepper, 4), (Stepper, 4, True)):
    within = [lambda pin=pin: off_within_a_tick(pin) for pin in range(count)]
    for ending in [lambda: motor.off(), leave, fault, off_with_ctrl_c] + within:
        outputs = [Forgetful() for _ in range(count)]
        for output in outputs: output.duty_u16(999)
        motor = kind(outputs, 1000, *more)
        left_on.append(any(output.duty for output in outputs))
        motor.level(4000)
        time.now += 2000
        motor.point(3000)
        assert outputs[0].duty
        try: ending()
        except (OSError, KeyboardInterrupt): pass
        left_on.append(any(output.duty for output in outputs))
        slept = time.slept
        motor.off()
        assert time.slept == slept
print((sum(left_on), time.slept))
"""


@pytest.mark.parametrize("target", ["source", "esp32", "esp32-1.19"])
@pytest.mark.parametrize("chip", ["ESP32", "ESP32-PICO-D4", "ESP32-S0WD"])
def test_on_the_first_esp32_a_dropped_write_leaves_no_coil_on(chip, target, printed):
    left_on, _ = printed(ON_A_CHIP % ("esp32", f"Board S3 with {chip}"), TARGETS[target].run)
    assert left_on == 0


@pytest.mark.parametrize(
    ("platform", "chip"), [("esp32", "ESP32S3"), ("esp32", "ESP32-C3FH4"), ("rp2", "RP2040")]
)
def test_other_chips_never_wait(platform, chip, printed):
    left_on, slept = printed(ON_A_CHIP % (platform, f"Board with {chip}"), TARGETS["source"].run)
    assert slept == 0 and left_on > 20  # which shows that these outputs do drop writes
