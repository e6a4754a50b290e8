"""spwm, svpwm and microstep."""

from array import array

from support import NOT_INTS, SMALL, Dice, digest, locked, raises

from fpsin.motor import microstep, spwm, svpwm

CALLS = ((spwm, 3, (1, 2)), (svpwm, 3, (1, 2)), (microstep, 4, (1,)))


def test_same_bits_everywhere():
    dice = Dice()
    state = 0
    for duty in ([0] * 4, array("H", [0] * 4)):
        for limit in (3000, 9000) * 16:
            for modulate in (spwm, svpwm):
                modulate(duty, dice(-50000, 50000), dice(-limit, limit), dice(-limit, limit))
                state = digest(duty, state)
            microstep(duty, dice(-50000, 50000), dice(-1000, 70000))
            state = digest(duty, state)
    assert state == 2881030


def test_conventions():
    duty = [0] * 4
    spwm(duty, 0, 0, 2048)
    assert duty == [49152, 24576, 24576, 0]
    svpwm(duty, 0, 0, 2048)
    assert duty == [45056, 20480, 20480, 0]
    microstep(duty, 8192, 65535)
    assert duty == [0, 0, 65535, 0]
    microstep(duty, 16384, 1000)
    assert duty == [0, 1000, 0, 0]


def test_levels_saturate():
    got, expected = [0] * 4, [0] * 4
    for level in (8193, 65536, 1 << 19, SMALL, 2**31, 10**30):
        for modulate in (spwm, svpwm):
            modulate(got, 5000, level, -level)
            modulate(expected, 5000, 8192, -8192)
            assert got == expected
            modulate(got, 5000, 2**40, -level)  # its low 32 bits look like a level in range
            assert got == expected
    for level in (65536, SMALL, 2**32):
        microstep(got, 2**40, level)
        assert got == [65535, 0, 0, 0]
        microstep(got, 0, -level)
        assert got == [0] * 4


def test_a_bridge_is_never_driven_twice_even_between_two_stores():
    class Watched(list):
        def __setitem__(self, index, value):
            self.pop(index)
            self.insert(index, value)
            assert self[0] * self[1] == 0 == self[2] * self[3]

    duty = Watched([0] * 4)
    for angle in (4096, 20480, 4096):
        microstep(duty, angle, 65535)
    assert duty[0] and duty[2]


def test_a_short_duty_is_refused_untouched():
    for function, count, levels in CALLS:
        whole = array("H", [7] * 5)
        for length in range(count):
            for duty in ([7] * length, array("H", [7] * length), memoryview(whole)[:length]):
                assert "duty" in raises(ValueError, function, duty, 0, *levels)
                assert list(duty) == [7] * length
        assert list(whole) == [7] * 5


def test_wrong_types_are_refused_untouched():
    for function, _, levels in CALLS:
        for duty in (array("h", [7] * 4), array("I", [7] * 4), bytearray([7] * 4), (7,) * 4):
            raises(TypeError, function, duty, 0, *levels)
            assert list(duty) == [7] * 4
        for duty in (None, 0x20000000, "abcdefgh", b"abcdefgh"):
            raises(TypeError, function, duty, 0, *levels)
        duty = [7] * 4
        for value in NOT_INTS:
            for position in range(1 + len(levels)):
                arguments = [0] + list(levels)
                arguments[position] = value
                raises(TypeError, function, duty, *arguments)
        assert duty == [7] * 4


def test_no_allocation():
    duties = ([0] * 4, array("H", [0] * 4))
    levels = (0, 8192, -8192, 65535, SMALL, -SMALL - 1)
    angles = (4096, 12288, SMALL)

    def calls():
        for duty in duties:
            for level in levels:
                for angle in angles:
                    spwm(duty, angle, level, level)
                    svpwm(duty, angle, level, level)
                    microstep(duty, angle, level)

    locked(calls)
    assert duties[0] == list(duties[1]) == [0] * 4
