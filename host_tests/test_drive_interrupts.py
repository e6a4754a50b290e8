"""A tick may land anywhere in a method, and off(), point() or Ctrl-C anywhere in a tick."""

import itertools
import random
import sys
from functools import partial

import pytest
from rig.motors import interrupted
from rig.pins import Run

from fpsin.drive import Stepper, ThreePhase

KINDS = pytest.mark.parametrize("kind", [ThreePhase, Stepper])
CALLS = {
    "level": lambda motor: motor.level(*(3000, -2000)[: 2 - isinstance(motor, Stepper)]),
    "speed": lambda motor: motor.speed(-200, 4),
    "move": lambda motor: motor.move(9000, 4),
    "point": lambda motor: motor.point(20000),
    "scale": lambda motor: motor.scale(*(3000, -2000)[: 2 - isinstance(motor, Stepper)]),
    "move_to": lambda motor: motor.move_to(-9000, 200, 4),
    "stop": lambda motor: motor.stop(),
    "set_position": lambda motor: motor.set_position(77),
    "position": lambda motor: motor.position(),
    "velocity": lambda motor: motor.velocity(),
    "off": lambda motor: motor.off(),
    "angle": lambda motor: motor.angle(),
    "busy": lambda motor: motor.busy(),
}
BEFORE = {  # what is under way, or waits for its first tick
    "ramp": lambda motor: (motor.speed(90, 9), motor.tick(None)),
    "move": lambda motor: (motor.move(-7000, 6), motor.tick(None), motor.tick(None)),
    "move_to": lambda motor: (motor.move_to(50000, 150, 3), motor.tick(None)),
    "new move": lambda motor: motor.move(5000, 3),
}


class Bench:
    """A running drive on outputs that watch its bridges."""

    def __init__(self, kind, before="ramp"):
        self.duties = [0] * (3 if kind is ThreePhase else 4)
        self.written = []
        self.motor = kind([Pin(self, k) for k in range(len(self.duties))], 1000)
        self.motor.level(1000)
        self.motor.point(3000)
        BEFORE[before](self.motor)

    def tick(self):
        self.motor.tick(None)
        return list(self.duties)

    def future(self):
        return [(self.tick(), self.motor.position(), self.motor.busy()) for _ in range(7)]


class Pin:
    def __init__(self, bench, number):
        self.bench, self.number = bench, number

    def duty_u16(self, duty):
        duties = self.bench.duties
        duties[self.number] = duty
        self.bench.written.append(duty)
        if len(duties) == 4 and (duties[0] and duties[1] or duties[2] and duties[3]):
            pytest.fail("both pins of a bridge are driven")


def at_every_line(make, call, interrupt):
    """For each of the package's lines that call(bench) runs: a bench, and what interrupt() gave."""
    for line in itertools.count():
        bench = make()
        results = interrupted(partial(call, bench), line, partial(interrupt, bench))
        if not results:
            assert line > 0
            return
        yield bench, results[0]


@KINDS
@pytest.mark.parametrize("before", BEFORE)
@pytest.mark.parametrize("method", CALLS)
def test_a_tick_in_a_method_is_as_one_before_it_or_one_after(kind, before, method):
    call = CALLS[method]
    early, late = Bench(kind, before), Bench(kind, before)
    old = early.tick()
    call(early.motor)
    call(late.motor)
    allowed = [(old, early.future()), (late.tick(), late.future())]
    for bench, seen in at_every_line(
        lambda: Bench(kind, before), lambda b: call(b.motor), Bench.tick
    ):
        if method == "off":  # which may be part of the way through its own writes
            assert not any(bench.duties) and bench.future() in [each[1] for each in allowed]
        else:
            assert (seen, bench.future()) in allowed


@KINDS
@pytest.mark.parametrize("before", BEFORE)
def test_a_tick_on_its_way_does_not_switch_an_output_on_again(kind, before):
    def switch_off(bench):
        bench.motor.off()
        bench.written.clear()

    for bench, _ in at_every_line(lambda: Bench(kind, before), Bench.tick, switch_off):
        assert not any(bench.written) and not bench.motor.busy()
        bench.motor.level(1000)
        assert len({angle for _, angle, _ in bench.future()}) == 1


@KINDS
def test_a_point_in_a_tick_holds_from_the_next(kind):
    for bench, _ in at_every_line(lambda: Bench(kind), Bench.tick, lambda b: b.motor.point(20000)):
        assert {(at % 32768, busy) for _, at, busy in bench.future()} == {(20000, False)}


@KINDS
@pytest.mark.parametrize("before", BEFORE)
def test_a_stop_in_a_tick_holds_where_it_found_the_motor(kind, before):
    def stop(bench):
        bench.motor.stop()
        return bench.motor.position()

    for bench, position in at_every_line(lambda: Bench(kind, before), Bench.tick, stop):
        assert {(at, busy) for _, at, busy in bench.future()} == {(position, False)}


@pytest.mark.parametrize("hz", [-250, 250])
def test_a_position_is_never_torn_where_the_odometer_carries(hz):
    def make():
        bench = Bench(Stepper)
        bench.motor.point(-hz)
        bench.motor.speed(hz)
        return bench

    def read(bench):
        bench.read = bench.motor.position()

    allowed = {-hz, -hz + 8192 * hz // 250}
    assert {bench.read for bench, _ in at_every_line(make, read, Bench.tick)} == allowed
    assert {bench.read for bench, _ in at_every_line(make, Bench.tick, read)} == allowed


@pytest.mark.parametrize(("hz", "then"), [(0.01, "speed"), (0.01, "move_to"), (200, "move_to")])
def test_a_velocity_is_never_torn_where_a_command_changes_its_scale(hz, then):
    def make():
        bench = Bench(Stepper)
        bench.motor.stop()
        bench.motor.move_to(99999, hz, 1)
        bench.tick()
        bench.motor.speed(1, 9000) if then == "speed" else bench.motor.move_to(99999, 2, 9000)
        return bench

    def read(bench):
        bench.read = bench.motor.velocity()

    for first, second in ((read, Bench.tick), (Bench.tick, read)):
        for bench, _ in at_every_line(make, first, second):
            assert bench.read == pytest.approx(hz * 32768, abs=9)


@KINDS
@pytest.mark.parametrize("method", ["tick", *CALLS])
def test_ctrl_c_anywhere_in_a_with_block_ends_with_every_output_at_0(kind, method):
    def press(_):
        raise KeyboardInterrupt

    def program(bench):
        try:
            bench.tick() if method == "tick" else CALLS[method](bench.motor)
        finally:
            sys.settrace(None)
            bench.motor.__exit__()

    for bench, _ in at_every_line(lambda: Bench(kind), program, press):
        assert not any(bench.duties) and not any(bench.tick())
        bench.motor.level(1000)
        bench.motor.speed(125)
        start = bench.motor.angle()
        assert any(bench.tick()) and bench.motor.angle() == (start + 4096) % 32768


@pytest.mark.parametrize("ms", [0, 4])
def test_a_stop_that_ctrl_c_cut_short_is_not_taken_for_done(ms):
    def press(_):
        raise KeyboardInterrupt

    for bench, _ in at_every_line(lambda: Bench(Stepper), lambda b: b.motor.speed(0, ms), press):
        bench.motor.speed(0, ms)
        bench.future()
        assert not bench.motor.velocity() and not bench.motor.busy()


@KINDS
def test_ctrl_c_once_off_has_begun_does_not_stop_it(kind):
    def press(_):
        raise KeyboardInterrupt

    _, *rest = at_every_line(lambda: Bench(kind), lambda bench: bench.motor.off(), press)
    assert not any(any(bench.duties) for bench, _ in rest)


UNDER_FIRE = """
from machine import Pin, disable_irq, enable_irq
from fpsin.drive import Stepper, ThreePhase
duty, faults, ticks = [0] * 7, [], 0
class Output:
    def __init__(self, k): self.k = k
    def duty_u16(self, value):
        state = disable_irq()  # or this could read one pin before a tick, and the other after it
        duty[self.k] = value
        if duty[0] and duty[1] or duty[2] and duty[3]: faults.append("both pins")
        enable_irq(state)
stepper = Stepper([Output(k) for k in range(4)], 1000)
gimbal = ThreePhase([Output(k) for k in range(4, 7)], 1000)
def on_edge(pin):
    global ticks
    ticks += 1
    stepper.tick(pin)
    gimbal.tick(pin)
    a, b, c = duty[4] - duty[5] >> 4, duty[5] - duty[6] >> 4, duty[6] - duty[4] >> 4
    if watching and not 1100000 < a * a + b * b + c * c < 1150000: faults.append("a mixed level")
watching = False
turn = angle = 0  # now, since an interrupt finds no global while a new one makes their table grow
Pin(3, Pin.IN).irq(on_edge, Pin.IRQ_RISING | Pin.IRQ_FALLING, hard=True)
print("ready")
for turn in range(25):
    gimbal.level(1000)
    gimbal.speed(100, 3)
    stepper.level(30000)
    stepper.speed(250)
    for angle in range(0, 60000, 17000):
        stepper.point(angle)
    watching = True
    stepper.move(9999, 3)
    while stepper.busy():
        gimbal.level(0, 1000)
        gimbal.level(1000, 0)
    watching = False
    if stepper.angle() != (51000 + 9999) % 32768: faults.append("a wrong angle")
    stepper.speed(-250)
    stepper.off()
    gimbal.off()
    if any(duty) or stepper.fault or gimbal.fault: faults.append("still on")
Pin(3).irq(None)
print("done", ticks > 100, faults)
"""


def test_ticks_from_a_real_hard_interrupt_at_random_moments(tmp_path):
    run = Run("stepper.py", tmp_path, files={"/main.py": UNDER_FIRE})
    run.until(lambda: "ready" in run.console)
    dice, levels = random.Random(1), itertools.cycle((True, False))

    def toggle():
        run.pico.mcu.gpio[3].set_input_value(next(levels))
        alarm.schedule(dice.randrange(450_000, 700_000))

    alarm = run.pico.mcu.clock.create_alarm(toggle)
    toggle()
    run.until(lambda: "]" in run.console)
    assert run.console.split("ready")[1].strip().startswith("done True []")
