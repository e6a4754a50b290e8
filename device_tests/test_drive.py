"""ThreePhase and Stepper, on outputs that only take notes."""

from support import NOT_INTS, SMALL, Dice, Output, digest, locked, raises

from fpsin.drive import Stepper, ThreePhase
from fpsin.motor import microstep, svpwm

KINDS = ((ThreePhase, 3), (Stepper, 4))


def duties(outputs):
    return [output.duty for output in outputs]


def drives(rate=1000):
    for kind, count in KINDS:
        outputs = [Output() for _ in range(count)]
        yield kind(outputs, rate), outputs


def angles(motor, ticks):
    return [motor.tick(None) or motor.angle() for _ in range(ticks)]


def test_same_bits_everywhere_and_the_duties_of_svpwm_and_microstep():
    dice, state = Dice(), 0
    for motor, outputs in drives(dice(1000, 2000)):
        expected = [0] * len(outputs)
        for turn in range(9):
            q, d = dice(-9000, 9000), dice(-3000, 3000)
            levels = (q, d) if len(outputs) == 3 else (10 * abs(q) - 9000,)
            motor.level(*levels)
            if turn % 3 == 0:
                motor.move(dice(-20000, 20000), dice(4, 9))
            elif turn % 3 == 1:
                motor.speed(dice(-250, 250), dice(0, 5))
            else:
                motor.point(dice(-50000, 50000))
            for _ in range(dice(2, 9)):
                motor.tick(None)
                (svpwm if len(outputs) == 3 else microstep)(expected, motor.angle(), *levels)
                assert duties(outputs) == expected
                state = digest([motor.angle(), motor.busy()], state)
    assert state == 479268


def test_a_new_drive_is_off_and_stays_so():
    for motor, outputs in drives():
        assert (motor.angle(), motor.busy(), motor.fault) == (0, False, None)
        motor.point(2**40 + 77)
        motor.speed(100)
        assert angles(motor, 2) == [77, 77]
        assert duties(outputs) == [0] * len(outputs)
        assert [output.writes for output in outputs] == [1] * len(outputs)


def test_a_ramp_is_a_straight_line_and_a_move_ends_on_its_angle():
    for motor, _ in drives(1024):
        motor.level(1000)
        motor.speed(4, 4)
        assert motor.busy() is True
        assert angles(motor, 5) == [32, 96, 192, 320, 448] and motor.busy() is False
        motor.speed(-256)
        assert angles(motor, 2) == [25024, 16832]
        motor.move(-6000, 3)
        assert angles(motor, 4) == [15332, 12332, 10832, 10832] and not motor.busy()


def test_off_and_leaving_a_with_block():
    for motor, outputs in drives():
        with motor as same:
            same.level(4000)
            same.speed(100, 50)
            reached = angles(same, 9)[-1]
            assert any(duties(outputs))
        assert not any(duties(outputs)) and not motor.busy()
        assert angles(motor, 1) == [reached] and not any(duties(outputs))
        motor.level(4000)
        assert angles(motor, 2) == [reached] * 2 and any(duties(outputs))


def test_an_output_that_raises_switches_all_off():
    for broken in range(3):
        for error in (OSError(5), KeyboardInterrupt()):
            for motor, outputs in drives():
                for call in (motor.tick, motor.point):
                    motor.level(4000)
                    assert motor.fault is None
                    motor.point(3000)
                    outputs[broken].error = error
                    raises(type(error), call, 20000)
                    assert motor.fault is error
                    assert not any(duties(outputs[:broken] + outputs[broken + 1 :]))
                    raises(type(error), motor.off)
                    outputs[broken].error = None
                    writes = outputs[0].writes
                    motor.tick(None)
                    assert outputs[0].writes == writes and motor.fault is error


def test_off_in_the_middle_of_a_tick_stays_off():
    for place in range(3):
        for motor, outputs in drives():
            motor.level(4000)
            motor.point(3000)

            def interrupt(motor=motor, outputs=outputs):
                motor.off()
                for output in outputs:
                    output.highest = 0

            outputs[place].then = interrupt
            motor.tick(None)
            assert [output.highest for output in outputs] == [0] * len(outputs)


def test_a_bad_argument_leaves_the_motor_as_it_was():
    for motor, outputs in drives(1024):
        motor.level(1000)
        motor.speed(4, 4)
        for hz in (257, -257, 2**32):
            assert "hz" in raises(ValueError, motor.speed, hz)
        for ms in (-1, 600001):
            assert "ms" in raises(ValueError, motor.speed, 1, ms)
        assert "ms" in raises(ValueError, motor.move, 1, 0)
        assert "angle" in raises(ValueError, motor.move, 2**24 + 1, 600000)
        assert "rate / 4" in raises(ValueError, motor.move, -5216, 1)
        for value in NOT_INTS:
            raises(TypeError, motor.level, value)
            raises(TypeError, motor.point, value)
        assert angles(motor, 2) == [32, 96] and motor.fault is None and any(duties(outputs))
    for kind, count in KINDS:
        outputs = [Output() for _ in range(count)]
        assert "outputs" in raises(ValueError, kind, outputs[1:], 1000)
        assert "outputs" in raises(TypeError, kind, outputs[1:] + [5], 1000)
        assert "outputs" in raises(TypeError, kind, None, 1000)
        assert "rate" in raises(ValueError, kind, outputs, 50001)
        assert "rate" in raises(ValueError, kind, outputs, 0)
        assert duties(outputs) == [None] * count


def test_a_subclass_may_override_tick():
    class Twice(Stepper):
        def tick(self, timer):
            super().tick(timer)
            super().tick(timer)

    motor = Twice([Output() for _ in range(4)], 1024)
    motor.level(1)
    motor.speed(1)
    assert angles(motor, 1) == [64]


def test_no_allocation_even_for_a_fault():
    error, levels = OSError(5), (SMALL, -SMALL - 1, 4000)
    for plan, values in (
        ("speed", (-250, 2)),
        ("speed", (250, 600000)),
        ("move", (-(2**24), 3300)),
    ):
        for motor, outputs in drives():
            getattr(motor, plan)(*values)

            def calls(motor=motor, outputs=outputs):
                for level in levels:
                    motor.level(level)
                    motor.tick(None)
                motor.busy()
                motor.point(-SMALL)
                motor.off()
                motor.level(1)
                outputs[1].error = error
                try:
                    motor.tick(None)
                except OSError:
                    return motor.angle()

            assert locked(calls) == 1 and motor.fault is error
