"""Any calls in any order, with ticks between and within them, against a model of docs/api.md."""

import math
from copy import copy
from functools import partial

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule
from pytest import approx
from rig.motors import interrupted, shorter_way
from support import Output

from fpsin.drive import Stepper, ThreePhase
from fpsin.motor import microstep, svpwm

RATE = 1000
PER_HZ = 32768 / RATE  # angle units a tick


class Model:
    """The contract, in floats. It leaves rounding open, so tick() is told where the motor went."""

    def __init__(self):
        self.on = self.failed = False
        self.levels = (0, 0)
        self.turned = self.origin = 0
        self.stop()

    def level(self, *levels):
        self.on, self.failed, self.levels = True, False, levels

    def scale(self, *levels):
        self.levels = levels

    def stop(self):
        self.speed(0)

    def off(self):
        self.on = False
        self.stop()

    __exit__ = off

    def point(self, angle):
        self.turned += shorter_way(angle - self.turned)
        self.stop()

    def set_position(self, position):
        self.origin = self.turned - position
        self.stop()

    def speed(self, hz, ms=0):
        asked = round(hz * PER_HZ * 2**14), ms  # as it is kept
        if not ms:
            self.velocity = self.step = hz * PER_HZ
            self.plan, self.doubt = None, 0
        elif asked != self.last_speed:
            self._begin(Model._ramp, self.velocity, hz * PER_HZ, ms, self.doubt)
        self.last_speed = asked

    def move(self, angle, ms):
        self._begin(Model._move, self.turned, angle, ms)

    def move_to(self, position, hz, ms):
        self._begin(Model._approach, self.origin + position, hz * PER_HZ, hz * PER_HZ / ms)

    def _begin(self, *plan):
        self.plan, self.ticks, self.last_speed = plan, 0, None

    def tick(self, angle):
        """Whether the contract lets a tick end at this angle."""
        step = shorter_way(angle - self.turned)
        self.turned += step
        if not self.on:
            return step == 0
        if self.plan:
            self.ticks += 1
            allowed = self.plan[0](self, step, *self.plan[1:])
        else:
            allowed = abs(step - self.velocity) < 1.001 if self.velocity else step == 0
        self.step = step
        return allowed

    def _ramp(self, step, first, last, ticks, doubt):
        self.velocity = first + (last - first) * self.ticks / ticks
        if self.ticks == ticks:
            self.plan, self.velocity, self.doubt = None, last, 0
        return abs(step - self.velocity) < 1.001 + doubt

    def _move(self, _, start, angle, ticks):
        phase = math.pi * self.ticks / ticks
        self.velocity = angle * math.pi / (2 * ticks) * math.sin(phase)
        self.doubt = 1 + abs(angle) / 8000
        if self.ticks == ticks:
            self.plan, self.velocity, self.doubt = None, 0, 0
        return abs(self.turned - start - angle * (1 - math.cos(phase)) / 2) <= self.doubt + 1e-6

    def _approach(self, step, _, top, acceleration):
        self.velocity, self.doubt = step, 1
        fastest = max(top, abs(self.step))
        return abs(step - self.step) < acceleration + 2 and abs(step) < fastest + 2

    def agrees(self, position, busy):
        if self.plan and self.plan[0] is Model._approach and not busy:  # it says it has arrived
            if self.turned != self.plan[1]:
                return False
            self.stop()
        return position == self.turned - self.origin and (busy or not self.plan)


def call(name, *arguments):
    return st.tuples(st.just(name), st.tuples(*arguments))


HZ = st.floats(-250, 250) | st.integers(-3, 3)
MS = st.integers(1, 30)
PLACES = st.integers(-40000, 40000) | st.integers(-(2**31), 2**31) | st.integers(-(2**50), 2**50)
LEVELS = (st.integers(-9000, 70000), st.integers(-9000, 9000))
ANYWHERE = st.one_of(  # the calls that may land in a tick
    call("level", *LEVELS),
    call("scale", *LEVELS),
    call("point", PLACES),
    call("set_position", PLACES),
    call("stop"),
    call("off"),
)
MOTIONS = st.one_of(
    call("speed", HZ),
    call("speed", HZ, MS),
    call("move", st.integers(-20000, 20000), st.integers(4, 30)),
    call("move_to", PLACES, st.floats(0.5, 250), MS),
)
CALLS = st.one_of(ANYWHERE, MOTIONS, call("level", *LEVELS), call("__exit__"))
BAD_CALLS = st.sampled_from(
    [
        ("speed", (251,)),
        ("speed", (1, -1)),
        ("move", (99999, 1)),
        ("move_to", (2**50 + 1, 1, 1)),
        ("move_to", (0, 0, 1)),
        ("move_to", (0, 1, 0)),
        ("move_to", (0.5, 1, 1)),
        ("set_position", (None,)),
        ("set_position", (-(2**50) - 1,)),
        ("point", (0.5,)),
        ("level", (0.5, 0)),
        ("scale", (None, 0)),
    ]
)


class Machine(RuleBasedStateMachine):
    """An interrupt may count as before or after what it lands in, so there are several models."""

    @initialize(kind=st.sampled_from(["three-phase", "stepper", "slow decay"]))
    def connect(self, kind):
        self.kind, self.models = kind, [Model()]
        self.outputs = [Output() for _ in range(3 if kind == "three-phase" else 4)]
        if kind == "three-phase":
            self.motor = ThreePhase(self.outputs, RATE)
        else:
            self.motor = Stepper(self.outputs, RATE, slow_decay=kind == "slow decay")
        self.make(("level", (3000, 0)))

    def _call(self, name, arguments):
        single = name in ("level", "scale") and self.kind != "three-phase"
        getattr(self.motor, name)(*arguments[: 1 if single else None])

    def _duties(self):
        return [output.duty for output in self.outputs]

    def _duties_of(self, model):
        duties = [0] * len(self.outputs)
        if model.on and self.kind == "three-phase":
            svpwm(duties, model.turned, *model.levels)
        elif model.on:
            microstep(duties, model.turned, model.levels[0])
            if self.kind == "slow decay":
                return [65535 - duties[pin ^ 1] for pin in range(4)]
        return duties

    def _either_order(self, name, arguments, early, late):
        """Keep the models whose tick ended at `early` before the call, or at `late` after it."""
        first, second = [copy(model) for model in self.models], self.models
        first = [model for model in first if model.tick(early)]
        for model in first + second:
            getattr(model, name)(*arguments)
        self.models = first + [model for model in second if model.tick(late)]

    @rule(each=CALLS)
    def make(self, each):
        self._call(*each)
        for model in self.models:
            getattr(model, each[0])(*each[1])

    @rule(each=MOTIONS, ticks=st.integers(0, 40))
    def go(self, each, ticks):
        self.make(each)
        self.run(ticks)

    @rule(each=MOTIONS, passes=st.integers(2, 9))
    def go_at_each_pass(self, each, passes):
        for _ in range(passes):
            self.go(each, 1)

    @rule(ticks=st.integers(1, 40))
    def run(self, ticks):
        for _ in range(ticks):
            self.motor.tick(None)
            angle, duties = self.motor.angle(), self._duties()
            self.models = [m for m in self.models if m.tick(angle) and self._duties_of(m) == duties]
            self.agrees()
            steps = [model.step * RATE for model in self.models if model.on] or [0]
            # A step is whole, and the one that ends a move leaves the motor at rest.
            assert self.motor.velocity() == approx(steps[0], abs=RATE + 1) or not (
                self.motor.velocity() or self.motor.busy()
            )
            assert self.motor.busy() in [bool(model.plan) for model in self.models if model.on] or (
                not any(duties)
            )

    @rule(each=CALLS, line=st.integers(0, 70))
    def tick_within_a_call(self, each, line):
        def tick():
            return self.motor.tick(None) or self.motor.angle()

        seen = interrupted(partial(self._call, *each), line, tick) or [tick()]
        self._either_order(*each, seen[0], seen[0])

    @rule(each=ANYWHERE, line=st.integers(0, 120))
    def call_within_a_tick(self, each, line):
        def interrupt():
            return self.motor.angle(), self._call(*each)

        seen = interrupted(lambda: self.motor.tick(None), line, interrupt) or [interrupt()]
        self._either_order(*each, seen[0][0], self.motor.angle())

    @rule(each=BAD_CALLS)
    def make_a_mistake(self, each):
        with pytest.raises((TypeError, ValueError), match="must|would"):
            self._call(*each)

    @rule(pin=st.integers(0, 2))
    def break_an_output(self, pin):
        def fail():
            raise OSError

        if self.models[0].on:
            self.outputs[pin].then = fail
            with pytest.raises(OSError):
                self.motor.tick(None)
            self.models = [model for model in self.models if model.tick(self.motor.angle())]
            for model in self.models:
                model.off()
                model.failed = True

    @invariant()
    def agrees(self):
        position, busy = self.motor.position(), self.motor.busy()
        distinct = {repr(vars(m)): m for m in self.models if m.agrees(position, busy)}
        self.models = list(distinct.values())
        assert self.models
        assert self.models[0].failed == (self.motor.fault is not None)
        assert self.models[0].on or not any(self._duties())


TestAnyCallsInAnyOrder = Machine.TestCase
TestAnyCallsInAnyOrder.settings = settings(max_examples=150, stateful_step_count=30)
