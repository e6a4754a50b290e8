"""Seeded calls to every function, and a digest of what each kind gives."""

from array import array

from support import SMALL, Dice, Output, Strip, digest

from fpsin import fpcos, fpsin, from_degrees, from_radians, to_degrees
from fpsin.drive import Stepper, ThreePhase
from fpsin.led import Beat, gamma, rainbow
from fpsin.motor import microstep, spwm, svpwm
from fpsin.pixels import Waves
from fpsin.q15 import fpcos15, fpsin15
from fpsin.vector import fpatan2, fphypot, rcos, rotate, rsin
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


def any_size(dice):
    """Within +-2**24, with each number of bits about as likely."""
    return (dice(-524286, 524286) * 32 + dice(0, 31)) >> dice(0, 24)


def mixes(dice):
    code, low, high = RANGES[dice(0, 3)]
    hz, offset, bits = dice(-500, 500), dice(-200, 200) << dice(0, 6), 8 << dice(0, 1)
    tone = Oscillator(hz, 1000, 0, offset, 0, bits)
    buffer = array(code, [dice(low, high) for _ in range(9)])
    loudest = 0
    for _ in range(2):
        amplitude = dice(0, 19000) >> dice(0, 7)
        tone.fade(amplitude, 1 + (dice(0, 999999) >> dice(0, 20)))
        loudest = max(loudest, amplitude)
        if loudest <= 255 or bits == 16 or code in "hH":
            tone.mix(buffer, dice(0, 2), dice(1, 2))
            tone.mix(memoryview(buffer)[1:])
    return list(buffer) + [tone.sample()]


def swings(dice):
    low, high = sorted((any_size(dice), any_size(dice)))
    beat = Beat(4 + (3 * dice(0, 1048572) >> dice(0, 20)), low, high, dice(-50000, 50000))
    levels = [gamma(dice(-100, 65700)), to_degrees(any_size(dice))]
    for now in (SMALL - dice(0, 2000), dice(0, 2000), dice(2000, 1000000)):
        levels.append(beat.value(now))
        beat.tune(4 + (3 * dice(0, 1048572) >> dice(0, 20)))
    return levels


def vectors(dice):
    x, y, angle, point = any_size(dice), any_size(dice), dice(-50000, 50000), [0, 0]
    rotate(point, x, y, angle)
    return point + [rsin(x, angle), rcos(y, angle), fpatan2(y, x), fphypot(x, y)]


def frames(dice):
    strip = Strip(dice(0, 9), dice(3, 4))
    waves = Waves(strip, [[dice(0, 255) for _ in range(3)] for _ in range(dice(2, 16))], dice(0, 4))
    for _ in range(dice(0, 8)):
        waves.add(dice(4, 9000) * (2 * dice(0, 1) - 1), dice(-50000, 50000), dice(1, 100))
        waves.paint(dice(0, 1000000), dice(0, 255))
    return strip.buf


def motions(dice):
    outputs, rate = [Output() for _ in range(dice(3, 4))], dice(1000, 50000) >> dice(0, 7)
    motor = (ThreePhase, Stepper)[len(outputs) - 3](outputs, rate)
    motor.level(dice(0, 9000))
    found = []
    for _ in range(3):
        hz, ms = dice(1, rate // 4) >> dice(0, 6) or 1, 1 + dice(0, 9000) // rate
        name, *values = (
            ("speed", hz * dice(-1, 1), ms * dice(0, 1)),
            ("move", dice(-2000, 2000), ms),
            ("move_to", any_size(dice), hz, ms),
            ("move_to", any_size(dice) << 5, hz, dice(1, 600000)),
            ("set_position", any_size(dice)),
            ("point", any_size(dice)),
        )[dice(0, 5)]
        getattr(motor, name)(*values)
        for _ in range(dice(0, 5)):
            motor.tick(None)
            found += [motor.position() & 0xFFFFF, motor.busy(), outputs[0].duty]
    return found


def settings(dice):
    """The calls that no kind above makes."""
    strip, beat = Strip(3), Beat(1000)
    beat.scale(dice(-900, 0), dice(0, 70000))
    waves = Waves(strip, [(0, 0, 0)] * 2, dice(0, 3), dice(0, 1))
    waves.set_palette([[dice(0, 255) for _ in range(3)] for _ in range(dice(2, 16))])
    angle = any_size(dice)
    waves.add(1000, lambda x, y: angle + 3000 * x - 7000 * y)
    waves.paint(0)
    found = [beat.value(0), beat.value(dice(0, 999))] + list(strip.buf)
    for kind, levels in ((ThreePhase, (dice(0, 4000), dice(-900, 900))), (Stepper, (dice(0, 9),))):
        outputs = [Output() for _ in range(5 - len(levels))]
        motor = kind(outputs, 1000)
        motor.level(1)
        motor.scale(*levels)
        for end in (motor.stop, motor.off):
            motor.speed(dice(-250, 250))
            motor.tick(None)
            found += [motor.angle(), motor.velocity(), outputs[1].duty]
            end()
            found += [motor.velocity(), outputs[1].duty]
    return found


def tops(dice):
    rate = dice(1000, 50000) >> dice(0, 7)
    motor, found = Stepper([Output() for _ in range(4)], rate), []
    motor.level(1)
    for _ in range(3):
        hz = dice(1, rate // 4) >> dice(0, 6) or 1
        motor.move_to(any_size(dice), hz, 1 + dice(0, 9000) // rate, dice(0, hz) >> dice(0, 6))
        for _ in range(dice(0, 5)):
            motor.tick(None)
            found += [motor.position() & 0xFFFFF, motor.busy()]
    return found


FIRST_RELEASE = (kernels, motors, beats, rainbows, tones)  # what commit 867705c takes
LATER = (mixes, swings, vectors)
# Add a new kind here. A host test sees that these call every public name.
ALL = FIRST_RELEASE + LATER + (frames, motions, settings, tops)


def digests(kinds, rounds):
    found = []
    for calls in kinds:
        dice, state = Dice(), 0
        for _ in range(rounds):
            state = digest(calls(dice), state)
        found.append(state)
    return found
