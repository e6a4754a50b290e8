"""Before 1.24, arithmetic on a long int gives a long int, however small its value."""

from support import FRACTIONS, MICROPYTHON, SMALL, Output, Strip, locked

from fpsin import (
    drive,
    fpcos,
    fpsin,
    from_degrees,
    from_radians,
    led,
    motor,
    pixels,
    q15,
    to_degrees,
    vector,
    wave,
)

HUGE = 1 << 80


def long(value):
    """On such firmware, this value as a long int."""
    return HUGE + value - HUGE


def are_small(*values):
    return not MICROPYTHON or all(value is value | 0 for value in values)


def same(function, *values, seen=list):
    """Long ints give what small ones do, in small ints and with the heap locked."""
    longs = tuple(long(value) for value in values)
    call = eval("lambda f, v: f(" + ",".join("v[{}]".format(k) for k in range(len(values))) + ")")
    found = [locked(lambda: call(function, longs))] + list(seen())
    assert found == [function(*values)] + list(seen()) and are_small(*filter(None, found)), function


def test_one_value():
    for function in (fpsin, fpcos, q15.fpsin15, q15.fpcos15, to_degrees, led.gamma):
        for value in (5000, 60000, -1, SMALL, -SMALL - 1):
            same(function, value)
        assert are_small(function(2**31 + 5000), function(-(2**33) - 1))
    same(from_degrees, -10000000)
    assert are_small(from_radians(long(3)), to_degrees(-(2**30 << 12) // 45))


def test_floats_that_take_long_ints_on_their_way():
    for text in ("16384.5", "20000.5", "-1e7", "-11796480") if FRACTIONS else ():
        assert are_small(from_degrees(float(text)), from_radians(float(text) / 64)), text


def test_motors_and_vectors():
    duty = [0] * 4
    for function in (motor.spwm, motor.svpwm):
        for q in (3000, 9000, -SMALL):
            same(lambda a, q, d, f=function: f(duty, a, q, d), 5000, q, -500, seen=lambda: duty)
    same(lambda a, peak: motor.microstep(duty, a, peak), 5000, 9000, seen=lambda: duty)
    same(lambda x, y, a: vector.rotate(duty, x, y, a), 30, -40, 5000, seen=lambda: duty)
    for function in (vector.rsin, vector.rcos, vector.fpatan2, vector.fphypot):
        same(function, -900, 5000)
    motor.svpwm(duty, HUGE + 5, HUGE + 9000, 0)
    assert are_small(vector.rsin(900, HUGE + 5000), *duty)


def test_an_oscillator():
    tone, buffer = wave.Oscillator(*map(long, (0, 8000, 100, 128, 5000, 8))), bytearray(6)
    tone.fill(buffer)
    same(tone.scale, 90, 120)
    same(tone.fade, 90, 3)
    same(lambda start, stride: tone.fill(buffer, start, stride), 1, 2, seen=lambda: buffer)
    same(tone.tune, -440)
    assert are_small(locked(tone.sample))


def test_leds():
    beat, strip = led.Beat(*map(long, (1000, 5, 900, 77))), Strip(long(2), long(3))
    strip.ORDER = [long(k) for k in (1, 0, 2)]
    same(beat.value, 77)
    same(beat.tune, 700)
    same(beat.scale, 1, 500)
    assert are_small(beat.value(HUGE + 99))
    same(lambda a, s, b: led.rainbow(strip, a, s, b), 5000, 900, 200, seen=lambda: strip.buf)
    waves = pixels.Waves(strip, [(0, 0, 0), (long(200), 9, 9)], long(2))
    waves.add(long(1000), long(3000), long(2))
    same(waves.paint, 77, 200, seen=lambda: strip.buf)


def test_drives():
    for kind, count in ((drive.ThreePhase, 3), (drive.Stepper, 4)):
        motor = kind([Output() for _ in range(count)], long(1000))

        def seen(motor=motor):
            return locked(lambda: motor.tick(None) or motor.position()), locked(motor.angle)

        for method in (motor.level, motor.scale):
            same(method, *(3000, 500)[: 5 - count])
        same(motor.point, 5000, seen=seen)
        for position in (1820490, SMALL, -SMALL - 1):
            same(motor.set_position, position, seen=seen)
        motor.set_position(2**31)
        motor.set_position(long(2**30) - 1)
        assert are_small(*seen())
        motor.set_position(SMALL + 5)
        motor.point(motor.angle() - 9)
        assert seen()[0] == SMALL - 4
        motor.move_to(long(-SMALL + 99), long(5), long(9))
        assert are_small(*seen())
