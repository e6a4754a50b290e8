"""Every hot call, from a hard interrupt. No pin is touched."""

import sys
import time
from array import array

from support import Output, SkipTest, Strip

from fpsin import fpcos, fpsin, from_degrees, to_degrees
from fpsin.drive import Stepper, ThreePhase
from fpsin.led import Beat, gamma, rainbow
from fpsin.motor import microstep, spwm, svpwm
from fpsin.pixels import Waves
from fpsin.q15 import fpcos15, fpsin15
from fpsin.vector import fpatan2, fphypot, rcos, rotate, rsin
from fpsin.wave import Oscillator


def interrupt_once(handler):
    if sys.platform == "rp2":  # whose timers can be hard only since 1.26
        import rp2

        source = rp2.StateMachine(0, rp2.asm_pio()(lambda: nop()))  # noqa: F821
        source.irq(handler, hard=True)
        source.exec("irq(0)")
        time.sleep_ms(5)
        source.irq(None)
        return
    try:
        from machine import Timer

        source = Timer(-1)
        source.init(period=1, mode=Timer.ONE_SHOT, callback=handler, hard=True)
    except (ImportError, TypeError, ValueError):
        raise SkipTest("no hard interrupt here without a pin") from None
    time.sleep_ms(20)
    source.deinit()


class Job:
    n, bpp, ORDER = 2, 3, (1, 0, 2)

    def __init__(self):
        self.values = [0] * 13
        self.point = [0, 0]
        self.duties = [[0] * 3, array("H", [0] * 3), [0] * 4]
        self.buf, self.samples = bytearray(6), array("h", [0] * 4)
        self.tone, self.beat = Oscillator(1, 1000, bits=16), Beat(100)
        self.tone.fill(self.samples)
        self.packed = memoryview(bytearray(9))[1:]
        self.tone.fill(self.packed)
        self.strip, self.outputs = Strip(2), [Output() for _ in range(7)]
        self.words = Strip(2, 4)
        self.words.buf = array("I", [0xFF000000] * 2)
        self.waves = Waves(self.strip, ((0, 9, 200), (255, 0, 0)))
        self.waves.add(1000, 5000)
        self.gimbal, self.stepper = (
            ThreePhase(self.outputs[:3], 100),
            Stepper(self.outputs[3:], 100, True),
        )
        self.motors = (self.gimbal, self.stepper)
        self.gimbal.speed(20, 30)
        self.stepper.move_to(9000, 20, 30)
        self.hard = None

    def __call__(self, _):
        values = self.values
        values[0], values[1] = fpsin(1000), fpcos(1000)
        values[2], values[3] = fpsin15(1000), fpcos15(1000)
        self.tone.tune(100)
        self.tone.scale(1000, 5)
        self.tone.fill(self.samples)
        values[4], values[5] = self.tone.sample(), self.beat.value(7)
        self.tone.fade(9, 100)
        self.tone.mix(self.packed)
        self.beat.tune(77)
        self.beat.scale(-5, from_degrees(10000000) >> 6)
        values[6], values[7] = gamma(30000), to_degrees(1000)
        values[8], values[9] = rsin(16777216, 1000), rcos(-99, 1000)
        values[10], values[11] = fpatan2(16777216, -5), fphypot(300, 400)
        rotate(self.point, 1000, -16777216, 1000)
        spwm(self.duties[0], 1000, 9000, 0)
        svpwm(self.duties[1], 1000, 3000, 0)
        microstep(self.duties[2], 1000, 50000)
        rainbow(self, 1000, 2000, 255)
        rainbow(self.words, 1000, 2000, 255, True)
        self.waves.paint(7, 200)
        for motor in self.motors:
            motor.level(3000)
            motor.tick(None)
            motor.point(motor.angle() + motor.busy())
        self.stepper.scale(9000)
        self.stepper.stop()
        self.stepper.set_position(self.gimbal.position())
        self.stepper.tick(None)
        values[12] = self.stepper.position()
        self.gimbal.off()
        try:
            self.hard = not bytearray(99)
        except MemoryError:
            self.hard = True

    def results(self):
        lists = self.values, self.duties, self.point, [each.highest for each in self.outputs]
        return lists, self.buf, self.strip.buf, self.words.buf, self.samples, bytes(self.packed)


def test_hot_calls_in_a_hard_interrupt():
    inside, outside = Job(), Job()
    interrupt_once(inside)
    outside(None)
    assert inside.hard and not outside.hard
    assert inside.results() == outside.results()


def test_a_drives_tick_is_a_handler_as_it_is():
    outputs = [Output() for _ in range(3)]
    with ThreePhase(outputs, 1024) as motor:
        motor.level(800)
        motor.speed(8)
        interrupt_once(motor.tick)
        assert motor.angle() == 256 and all(output.duty for output in outputs)
