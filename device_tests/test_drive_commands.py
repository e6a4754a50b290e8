"""A drive does what it was last told, and knows where it is."""

from support import NOT_INTS, SMALL, Dice, Output, digest, locked, raises

from fpsin.drive import Stepper, ThreePhase
from fpsin.motor import microstep


def drives(rate=1000):
    """Each kind, switched on, with its outputs and the arguments of a level."""
    for kind, count, more in ((ThreePhase, 3, ()), (Stepper, 4, ()), (Stepper, 4, (True,))):
        outputs = [Output() for _ in range(count)]
        motor = kind(outputs, rate, *more)
        motor.level(1000)
        yield motor, outputs, (3000, 0)[: 5 - count]


def duties(outputs):
    return [output.duty for output in outputs]


def positions(motor, ticks):
    return [motor.tick(None) or motor.position() for _ in range(ticks)]


def test_an_instant_change_is_not_lost_to_the_next_call():
    for motor, _, _ in drives():
        for name, values in (
            ("speed", (0,)),
            ("stop", ()),
            ("set_position", (7,)),
            ("point", (7,)),
            ("off", ()),
        ):
            for then, more in (("speed", (-5, 1000)), ("move_to", (-SMALL, 5, 1000))):
                motor.speed(20)
                positions(motor, 2)
                getattr(motor, name)(*values)
                here = motor.position()
                getattr(motor, then)(*more)
                motor.level(1000)
                assert all(here - 3 <= each <= here for each in positions(motor, 3))


def test_the_same_speed_again_changes_nothing_unless_another_call_came_between():
    for motor, _, _ in drives(1024):
        motor.speed(4)
        ramp = [motor.speed(0, 4) or motor.tick(None) or motor.position() for _ in range(5)]
        assert ramp == [96, 160, 192, 192, 192]
        motor.speed(0, 4)
        assert not motor.busy()
        for name, values in (
            ("speed", (0,)),
            ("move", (0, 1)),
            ("move_to", (0, 1, 1)),
            ("stop", ()),
            ("set_position", (0,)),
            ("point", (0,)),
            ("off", ()),
        ):
            motor.speed(4, 4)
            getattr(motor, name)(*values)
            motor.level(1000)
            here = motor.position()
            motor.speed(4, 4)
            assert positions(motor, 4)[-1] == here + 320
            motor.stop()
        motor.speed(4, 4)
        for value in NOT_INTS[2:]:
            raises(TypeError, motor.speed, 4, value * 0 + 4)


def test_scale_never_switches_on_nor_clears_a_fault():
    for motor, outputs, level in drives():
        motor.point(3000)
        before = duties(outputs)
        motor.scale(*level)
        assert duties(outputs) == before
        motor.tick(None)
        scaled = duties(outputs)
        motor.level(*level)
        motor.tick(None)
        assert duties(outputs) == scaled != before
        error = outputs[0].error = OSError(5)
        raises(OSError, motor.tick, None)
        outputs[0].error = None
        for end in (motor.off, motor.__exit__):
            end()
            motor.scale(*level)
            motor.point(5)
            motor.tick(None)
            assert not any(duties(outputs)) and motor.fault is error


def test_slow_decay_gives_each_pin_the_inverse_of_the_other():
    outputs, fast, dice = [Output() for _ in range(4)], [0] * 4, Dice()
    with Stepper(outputs, 1000, slow_decay=True) as motor:
        for angle in range(0, 32768, 2048):
            amplitude = dice(-9000, 80000)
            motor.level(amplitude)
            motor.point(angle)
            microstep(fast, angle, amplitude)
            assert duties(outputs) == [65535 - fast[pin ^ 1] for pin in range(4)]
    assert duties(outputs) == [0] * 4


def test_stop_and_set_position_in_a_tick_hold_with_the_same_duties():
    for motor, outputs, _ in drives(1024):
        motor.speed(4)
        outputs[1].then = motor.stop
        assert positions(motor, 3) == [128] * 3 and not motor.busy()
        held = duties(outputs)
        motor.set_position(-SMALL)
        assert positions(motor, 2) == [-SMALL] * 2 and motor.angle() == 128
        assert duties(outputs) == held and any(held)


def test_move_to_lands_with_the_same_bits_everywhere():
    dice, state = Dice(), 0
    for motor, _, _ in drives():
        motor.set_position(dice(-500000, 500000) << 10)
        for _ in range(4):
            target = motor.position() + dice(-30000, 30000)
            motor.move_to(target, dice(60, 250), dice(1, 9))
            state = digest([each & 0xFFFFF for each in positions(motor, dice(0, 9))], state)
        state = digest([each & 0xFFFFF for each in positions(motor, 45)], state)
        assert motor.position() == target and not motor.busy()
    assert state == 1378006


def test_a_top_lowers_the_speed_and_not_the_acceleration_and_0_ends_the_move():
    for motor, _, _ in drives(1024):  # 16 hz in 3 ms gains 128 angle units a tick, at each tick
        motor.move_to(9999, 16, 3, 10)
        assert positions(motor, 4) == [128, 384, 704, 1024]
        motor.move_to(9999, 16, 3, 1)
        assert positions(motor, 4) == [1216, 1280, 1312, 1344]
        motor.move_to(9999, 16, 3)
        assert positions(motor, 3) == [1504, 1792, 2208]
        motor.move_to(2496, 16, 3, 0)  # which it passes
        for _ in range(4):
            locked(lambda motor=motor: motor.tick(None))
        assert (motor.position(), motor.busy(), motor.velocity()) == (2688, False, 0)
        motor.move_to(2588, 16, 3, top=1)
        assert positions(motor, 5) == [2656, 2624, 2592, 2588, 2588] and not motor.busy()


def test_position_is_right_beyond_small_ints_and_a_tick_does_not_allocate():
    for motor, _, _ in drives(1024):
        for sign in (1, -1):
            motor.set_position(sign * SMALL)
            motor.speed(sign * 256)
            locked(lambda motor=motor: motor.tick(None))
            assert motor.position() == sign * (SMALL + 8192)
            motor.move_to(sign * (SMALL - 9), 256, 2)
            assert positions(motor, 12)[-1] == sign * (SMALL - 9)


def test_any_position_is_taken_and_no_tick_allocates_there():
    for motor, _, _ in drives():
        for start in (SMALL - 5, -SMALL, 2**40 + 77, 2**50 - 9000, -(2**50) + 9000):
            motor.set_position(start)
            target = start + (9000 if start > 0 else -9000)
            motor.move_to(target, 250, 2)
            for _ in range(8):
                locked(lambda motor=motor: motor.tick(None))
            assert motor.position() == target and not motor.busy()


def test_velocity_is_the_last_ticks_and_0_at_once_after_a_halt():
    for motor, outputs, _ in drives(1024):
        for name, values in (("stop", ()), ("set_position", (7,)), ("point", (7,)), ("off", ())):
            motor.speed(-4, 4)
            assert motor.velocity() == 0
            found = [motor.tick(None) or locked(motor.velocity) for _ in range(5)]
            assert found == [-32768, -65536, -98304, -131072, -131072]
            getattr(motor, name)(*values)
            assert motor.velocity() == 0
        motor.level(1000)
        motor.move(6000, 3)
        assert [motor.tick(None) or motor.velocity() // 1024 for _ in range(4)] == [
            1500,
            3000,
            0,
            0,
        ]
        motor.speed(9)
        outputs[0].error = OSError(5)
        raises(OSError, motor.tick, None)
        assert motor.velocity() == 0
    for motor, _, _ in drives(50000):
        for hz in (12500, -12500, 1):
            motor.stop()
            motor.move_to(hz << 20, abs(hz), 1)
            positions(motor, 51)
            assert locked(motor.velocity) == hz * 32768


def test_the_same_limits_again_give_what_new_ones_would():
    (motor, _, _), (fresh, _, _), _ = drives()
    for target, hz, ms in ((9000, 50, 9), (-9000, 50, 9), (0, 50, 3), (500, 9, 3), (7000, 9, 3)):
        fresh.move_to(0, 1, 1)
        for each in (motor, fresh):
            each.move_to(target, hz, ms)
        assert positions(motor, 4) == positions(fresh, 4)
    for value in NOT_INTS[:2] + tuple(each * 0 + 3 for each in NOT_INTS[2:]):
        raises(TypeError, motor.move_to, 0, 9, value)


def test_the_new_calls_do_not_allocate():
    for motor, _, level in drives():
        motor.move_to(-SMALL, 250, 600000)

        def calls(motor=motor, level=level):
            motor.tick(None)
            motor.tick(None)
            motor.scale(SMALL, -SMALL) if len(level) == 2 else motor.scale(SMALL)
            motor.stop()
            motor.set_position(SMALL)
            highest = motor.position()
            motor.set_position(-SMALL - 1)
            motor.tick(None)
            return highest + motor.position()

        assert locked(calls) == -1


def test_a_bad_argument_leaves_the_motor_as_it_was():
    for motor, _, level in drives(1024):
        motor.speed(4, 4)
        for name, values in (
            ("position", (2**50 + 1, 1, 1)),
            ("hz", (0, 0, 1)),
            ("hz", (0, -1, 1)),
            ("hz", (0, 257, 1)),
            ("top", (0, 1, 1, 2)),
            ("top", (0, 1, 1, -1)),
            ("ms", (0, 1, 0)),
            ("ms", (0, 1, 600001)),
        ):
            assert name in raises(ValueError, motor.move_to, *values)
        assert "top" in raises(TypeError, motor.move_to, 0, 1, 1, "1")
        assert "position" in raises(ValueError, motor.set_position, -(2**50) - 1)
        for value in NOT_INTS:
            raises(TypeError, motor.set_position, value)
            raises(TypeError, motor.scale, *(level[:-1] + (value,)))
        assert positions(motor, 2) == [32, 96]
