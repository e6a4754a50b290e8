"""Runs on the board, after bench.py: a drive's tick, beside the same in floats.

A real board's pins may have something on them. So the outputs are machine.PWM only on the emulated
Pico, and elsewhere the writes are left out.
"""

import machine

from fpsin import drive

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .bench import EMULATED, Both, compiled, heading, math, row

FLOATS = """
angle, speed = 0.0, {}
def f(timer):
    global angle, speed
    {}
    angle = (angle + speed) % 6.2831853
    sine, cosine = sin(angle), cos(angle)
"""
STEADY = FLOATS.format(0.01, "")
RAMPING = FLOATS.format(0.0, "speed = min(speed + 1e-6, 0.01)")
PHASES = """
    a, beta = -6400 * sine, 5542.6 * cosine
    b, c = beta - a / 2, -beta - a / 2
    middle = 32768 - (max(a, b, c) + min(a, b, c)) / 2
    w0(int(middle + a))
    w1(int(middle + b))
    w2(int(middle + c))
"""
COILS = """
    for plus, minus, duty in ((w0, w1, int(12000 * cosine)), (w2, w3, int(12000 * sine))):
        (minus if duty > 0 else plus)(0)
        (plus if duty > 0 else minus)(abs(duty))
"""
# A steady speed and one level, from a table of duties for 256 angles. Its last item is the phase.
TABLE = """
from array import array
def ticker(words, w0, w1, w2):
    @micropython.viper
    def tick(timer):
        table = ptr32(words)
        table[768] = table[768] + 1717987 & 0x3FFFFFFF
        at = 3 * (table[768] >> 22)
        w0(table[at])
        w1(table[at + 1])
        w2(table[at + 2])
    return tick
f = ticker(array("i", range(769)), w0, w1, w2)
"""
# As in docs/drive-recipes.md.
V_OVER_F = """
from fpsin import TURN

AT_REST = 500  # the level at a standstill, with 4096 for half the supply
PER_HZ = 25  # and so much more for each hz


def on_tick(timer):
    try:
        motor.tick(timer)
        sixteenths = abs(motor.velocity()) // (TURN // 16)  # of a hz: a float would allocate
        motor.scale(AT_REST + PER_HZ * sixteenths // 16, 0)
    except BaseException as error:  # which would not reach your program
        motor.off()
        motor.fault = error
"""
CALLS = (
    "angle()",
    "busy()",
    "position()",
    "velocity()",
    "stop()",
    "set_position(0)",
    "speed(8, 100 + a)",  # since the same again does less
    "move(999, 100)",
    "move_to(99999, 8, 100)",
)


class NoOutput:
    def __init__(self) -> None:
        self.duty_u16 = abs


def started(kind: "Any", outputs: "list[Any]", *options: bool) -> "Any":
    motor = kind(outputs, 5000, *options)
    motor.level(800 if len(outputs) == 3 else 12000)
    return motor


def tick_after(method: str, values: "Any", outputs: "list[Any]") -> "Callable[[Any], object]":
    def make(kind: "Any") -> object:
        motor = started(kind, outputs)
        getattr(motor, method)(*values)
        return motor.tick  # as a timer has it

    return make


def main() -> None:
    outputs: list[Any] = [NoOutput() for _ in range(4)]
    if EMULATED:
        outputs = [machine.PWM(machine.Pin(pin), freq=20000) for pin in (4, 5, 12, 13)]
    names = {"w" + str(k): outputs[k].duty_u16 for k in range(4)}
    names.update(sin=math and math.sin, cos=math and math.cos, int=int, min=min, max=max, abs=abs)
    heading("One tick, " + ("with" if EMULATED else "WITHOUT") + " its PWM writes")
    for name, count, floats in (("ThreePhase", 3, PHASES), ("Stepper", 4, COILS)):
        for job, method, values in (
            ("steady", "speed", (8,)),
            ("ramping", "speed", (-8, 1000)),
            ("during a move", "move", (100000, 1000)),
            ("during move_to", "move_to", (11000, 40, 4)),  # which speeds up, cruises and brakes
        ):
            tick = Both("fpsin.drive", name, tick_after(method, values, outputs[:count]))
            row(name + ", " + job, "f(a)", 64, f=tick)
        row("  steady, with math.sin", "f(a)", 16, f=compiled(STEADY + floats, **names))
        row("  ramping, with math.sin", "f(a)", 16, f=compiled(RAMPING + floats, **names))
        with started(getattr(drive, name), outputs[:count]) as motor:
            row(name + ".point", "m.point(a)", 32, m=motor)
            row(name + ".level", "m.level(800)", 16, m=motor)
            scale = "m.scale(800, 0)" if count == 3 else "m.scale(800)"
            row(name + ".scale", scale, 32, m=motor)
    row("three phases from a table, in viper", "f(a)", 64, f=compiled(TABLE, **names))
    with started(drive.ThreePhase, outputs[:3]) as motor:
        motor.speed(8)
        on_tick = compiled(V_OVER_F + "f = on_tick", motor=motor)
        row("ThreePhase, steady, with V/f", "f(a)", 64, f=on_tick)
    with started(drive.Stepper, outputs, True) as motor:
        motor.speed(8)
        row("Stepper, steady, with slow decay", "f(a)", 64, f=motor.tick)
        for call in CALLS:
            row("Stepper." + call, "m." + call, 8, m=motor)
        # Its tick alone cannot be timed, since it needs a new command each time.
        row(
            "  the same, and the tick that takes it up",
            "m." + call + "; f(a)",
            8,
            m=motor,
            f=motor.tick,
        )
        row("move_to with a new hz and ms", "m.move_to(99999, 8 + (a & 1), 100 + a)", 8, m=motor)
        row("move_to with a new top", "m.move_to(99999, 8, 100, 1 + (a & 7))", 8, m=motor)
