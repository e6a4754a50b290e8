"""What the drives' tests share: a drive to watch, a way to interrupt it, and a winding."""

import itertools
import sys
from contextlib import suppress
from types import SimpleNamespace

import numpy as np

from fpsin.drive import Stepper


def started(rate, angle=0):
    motor = Stepper([SimpleNamespace(duty_u16=abs)] * 4, rate)
    motor.level(1000)
    motor.point(angle)
    return motor


def shorter_way(angle):
    return (angle + 16384) % 32768 - 16384


def turned(motor, ticks):
    """The angle after each tick, unwrapped, from where it is now."""
    angles = [motor.angle()] + [motor.tick(None) or motor.angle() for _ in range(ticks)]
    return np.cumsum(shorter_way(np.diff(angles)))


def interrupted(call, line, interrupt, module="fpsin"):
    """Run interrupt() before that line of the module's in call(). A list of its result, if any."""
    lines, results = itertools.count(), []

    def trace(frame, event, _):
        if module not in frame.f_globals.get("__name__", ""):
            return None
        if event == "line" and next(lines) == line:
            results.append(None)
            results[0] = interrupt()
        return trace

    sys.settrace(trace)
    try:
        with suppress(KeyboardInterrupt, TypeError):  # as fpsin15's bare `except` has it
            call()
    finally:
        sys.settrace(None)
    return results


def mean_current(plus, minus, volts=5, ohms=10, henries=4e-3, hertz=20000):
    """The settled amperes in a winding, for its two pins' duties, on a bridge like the DRV8833.

    With both pins high it shorts the winding. With both low it coasts: its diodes put the supply
    against the current, until that is 0.
    """
    first, second = sorted((plus / 65535, minus / 65535))
    forward = volts if plus > minus else -volts
    decay = henries / ohms * hertz  # the winding's time constant, in PWM periods
    amperes = 0.0
    for _ in range(120):
        mean = 0.0
        for time, applied in ((first, 0), (second - first, forward), (1 - second, None)):
            if applied is None:
                applied = -np.sign(amperes) * volts
                time = min(time, decay * np.log1p(abs(amperes) * ohms / volts))
            final = applied / ohms
            change = (final - amperes) * -np.expm1(-time / decay)
            mean += final * time - change * decay
            amperes += change
    return mean
