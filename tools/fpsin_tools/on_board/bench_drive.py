"""Runs on the board, after bench.py: a drive's tick, beside the same in floats.

A real board's pins may have something on them. So the outputs are machine.PWM only on the emulated
Pico, and elsewhere the writes are left out.
"""

import machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .bench import EMULATED, Both, compiled, heading, math, row

FLOATS = """
angle = speed = 0.0
def f(timer):
    global angle, speed
    speed = min(speed + 1e-6, 0.01)
    angle = (angle + speed) % 6.2831853
    sine, cosine = sin(angle), cos(angle)
"""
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


class NoOutput:
    def __init__(self) -> None:
        self.duty_u16 = abs


def main() -> None:
    outputs: list[Any] = [NoOutput() for _ in range(4)]
    if EMULATED:
        outputs = [machine.PWM(machine.Pin(pin), freq=20000) for pin in (4, 5, 12, 13)]
    names = {"w" + str(k): outputs[k].duty_u16 for k in range(4)}
    names.update(sin=math and math.sin, cos=math and math.cos, int=int, min=min, max=max, abs=abs)
    heading("One tick, " + ("with" if EMULATED else "WITHOUT") + " its PWM writes")
    for name, count, floats in (("ThreePhase", 3, PHASES), ("Stepper", 4, COILS)):
        ticks = Both("fpsin.drive", name)
        motors = [kind(outputs[:count], 5000) for kind in (ticks.installed, ticks.plain)]
        ticks.installed, ticks.plain = (motor.tick for motor in motors)  # as a timer has them
        for job, method, values in (
            ("steady", "speed", (8,)),
            ("ramping", "speed", (-8, 1000)),
            ("during a move", "move", (100000, 1000)),
        ):
            for motor in motors:
                motor.level(800 if count == 3 else 12000)
                getattr(motor, method)(*values)
            row(name + ", " + job, "f(a)", 64, f=ticks)
        row("  ramping, with math.sin", "f(a)", 16, f=compiled(FLOATS + floats, **names))
        row(name + ".point", "m.point(a)", 32, m=motors[0])
        row(name + ".level", "m.level(800)", 16, m=motors[0])
        for motor in motors:
            motor.off()
    for call in ("angle()", "busy()", "speed(8, 100)", "move(999, 100)"):
        row("Stepper." + call, "m." + call, 8, m=motors[0])
