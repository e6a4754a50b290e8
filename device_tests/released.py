"""Calls that the first release (867705c) takes, and a digest of what each kind gives."""

from array import array

from support import SMALL, Dice, Strip, digest

from fpsin import fpcos, fpsin, from_degrees, from_radians
from fpsin.led import Beat, rainbow
from fpsin.motor import microstep, spwm, svpwm
from fpsin.q15 import fpcos15, fpsin15
from fpsin.wave import Oscillator

RANGES = (("b", -128, 127), ("B", 0, 255), ("h", -32768, 32767), ("H", 0, 65535))


def kernels(dice):
    angle = dice(-500000, 500000)
    return [f(angle) for f in (fpsin, fpcos, fpsin15, fpcos15, from_degrees, from_radians)]


def motors(dice):
    limit = (300, 4700, 9000)[dice(0, 2)]
    a, b, c = [0] * 3, array("H", [0] * 3), [0] * 4
    spwm(a, dice(-50000, 50000), dice(-limit, limit), dice(-limit, limit))
    svpwm(b, dice(-50000, 50000), dice(-limit, limit), dice(-limit, limit))
    microstep(c, dice(-50000, 50000), dice(-1000, 70000))
    return a + list(b) + c


def beats(dice):
    low = dice(0, 65535)
    beat = Beat(4 + (3 * dice(0, 1048572) >> dice(0, 20)), low, dice(low, 65535))
    near = SMALL - dice(0, 2000)
    return [beat.value(now) for now in (near, dice(0, 2000), near, dice(0, 1048572) << 10, -5)]


def rainbows(dice):
    strip = Strip(3, dice(3, 4))
    rainbow(strip, dice(-50000, 50000), dice(-50000, 50000), brightness=dice(0, 255))
    return strip.buf


def tones(dice):
    code, low, high = RANGES[dice(0, 3)]
    rate = dice(1, 1000000)
    tone = Oscillator(0, rate, 0, 0, dice(-50000, 50000))
    tone.tune(hz=dice(-(rate // 2), rate // 2))
    amplitude = dice(0, (high - low) // 2)
    tone.scale(amplitude=amplitude, offset=dice(low + amplitude, high - amplitude))
    buffer = array(code, [7] * 9)
    tone.fill(buffer, start=dice(0, 3), stride=dice(1, 3))
    return list(buffer) + [tone.sample()]


def digests(rounds):
    found = []
    for calls in (kernels, motors, beats, rainbows, tones):
        dice, state = Dice(), 0
        for _ in range(rounds):
            state = digest(calls(dice), state)
        found.append(state)
    return found
