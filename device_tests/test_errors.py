"""A wrong type gets a TypeError in the user's words, never in an operator's."""

from support import FRACTIONS, NOT_INTS, Output, Strip, endless, raises

import fpsin
from fpsin import drive, led, motor, pixels, q15, vector, wave

WRONG = NOT_INTS + (b"1", [1], (1,), {1: 1})


def refuses(function, arguments, names, hot=True):
    """Spoil each named argument. On a hot path, viper may only say that it wanted an int."""
    for at, name in enumerate(names.split()):
        for value in WRONG if name != "_" else ():
            if value in FRACTIONS and name in ("hz", "degrees", "radians"):
                continue
            message = raises(
                TypeError, function, *(arguments[:at] + (value,) + arguments[at + 1 :])
            )
            assert "__" not in message and "unsupported" not in message, message
            assert name in message or (hot and message.endswith("to int")), message


def test_kernels():
    for function in (fpsin.fpsin, fpsin.fpcos, q15.fpsin15, q15.fpcos15, fpsin.to_degrees):
        refuses(function, (0,), "angle")
    refuses(fpsin.from_degrees, (0,), "degrees", False)
    refuses(fpsin.from_radians, (0,), "radians", False)


def test_wave():
    refuses(wave.Oscillator, (1, 9, 1, 0, 0, 8), "hz rate amplitude offset angle bits", False)
    tone = wave.Oscillator(1, 9, 0)
    refuses(tone.tune, (1,), "hz", False)
    refuses(tone.scale, (1, 1), "amplitude offset", False)
    refuses(tone.fade, (1, 1), "amplitude samples", False)
    for method in (tone.fill, tone.mix):
        refuses(method, (bytearray(2), 0, 1), "buffer start stride", False)


def test_motor():
    for function in (motor.spwm, motor.svpwm):
        refuses(function, ([0] * 3, 0, 0, 0), "_ angle q d")
    refuses(motor.microstep, ([0] * 4, 0, 0), "_ angle amplitude")
    for duty in NOT_INTS + ((0,) * 4,):
        assert "duty" in raises(TypeError, motor.svpwm, duty, 0, 0, 0)
        assert "duty" in raises(TypeError, motor.microstep, duty, 0, 0)


def test_led():
    refuses(led.Beat, (4, 0, 1, 0), "period_ms low high angle", False)
    refuses(led.Beat(4).tune, (4,), "period_ms", False)
    refuses(led.Beat(4).scale, (0, 0), "low high", False)
    refuses(led.Beat(4).value, (0,), "now_ms")
    refuses(led.gamma, (0,), "level")
    refuses(led.rainbow, (Strip(1), 0, 0, 0), "strip angle step brightness")
    for value in NOT_INTS:
        for name, spoilt in (("n", value), ("bpp", value), ("ORDER", (0, 1, value))):
            strip = Strip(2)
            setattr(strip, name, spoilt)
            assert name in raises(TypeError, led.rainbow, strip, 0, 0, 255)
            assert list(strip.buf) == [85] * 10


def test_a_message_names_the_real_mistake():
    palette = [(0, 0, 0)] * 2
    for wrong in (Output(), palette):
        assert "no buf: see docs/strips.md" in raises(TypeError, led.rainbow, wrong, 0, 0, 9)
        assert "no buf: see docs/strips.md" in raises(TypeError, pixels.Waves, wrong, Strip(1))
    assert raises(ValueError, led.Beat, 1000, 255, 0) == "high is below low"
    assert raises(ValueError, led.Beat(4).scale, 0, -1) == "high is below low"
    tone = wave.Oscillator(1, 9, 0, 65000)
    assert "at this amplitude" in raises(ValueError, tone.scale, 600, 65000)
    assert "at this offset" in raises(ValueError, tone.fade, 600, 1)
    assert "rate" in raises(ValueError, tone.tune, 5)
    motor = drive.Stepper([Output() for _ in range(4)], 9)
    assert "rate" in raises(ValueError, motor.speed, 3)
    assert "speed(0, ms)" in raises(ValueError, motor.move_to, 0, 0, 1)


def test_vector():
    refuses(vector.rsin, (0, 0), "r angle")
    refuses(vector.rcos, (0, 0), "r angle")
    refuses(vector.rotate, ([0, 0], 0, 0, 0), "_ x y angle")
    refuses(vector.fpatan2, (0, 0), "y x")
    refuses(vector.fphypot, (0, 0), "x y")


def test_pixels():
    palette = [(0, 0, 0)] * 2
    refuses(pixels.Waves, (Strip(1), palette, 0), "strip _ width", False)
    waves = pixels.Waves(Strip(1), palette)
    refuses(waves.add, (4, 0, 1), "period_ms shape weight", False)
    refuses(waves.paint, (0, 0), "now_ms brightness")


def test_drive():
    outputs = [Output() for _ in range(4)]
    refuses(drive.Stepper, (outputs, 9), "_ rate", False)
    for kind in (drive.Stepper, drive.ThreePhase):
        assert "outputs must have" in raises(ValueError, kind, endless(outputs[0]), 9)
    stepper = drive.Stepper(outputs, 9)
    refuses(stepper.level, (0,), "amplitude", False)
    refuses(drive.ThreePhase(outputs[:3], 9).level, (0, 0), "q d", False)
    refuses(stepper.speed, (0, 0), "hz ms", False)
    refuses(stepper.move, (0, 1), "angle ms", False)
    refuses(stepper.point, (0,), "angle")
    refuses(stepper.scale, (0,), "amplitude", False)
    refuses(drive.ThreePhase(outputs[:3], 9).scale, (0, 0), "q d", False)
    refuses(stepper.set_position, (0,), "position", False)
    refuses(stepper.move_to, (0, 1, 1), "position hz ms", False)
