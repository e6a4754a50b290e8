"""Beat, gamma and rainbow."""

from support import NOT_INTS, SMALL, Dice, Strip, digest, locked, raises

from fpsin.led import Beat, gamma, rainbow


def test_same_bits_everywhere():
    dice = Dice()
    state = 0
    for period in (4, 7, 1000, 65537, 3600000):
        beat = Beat(period, dice(0, 999), dice(60000, 65535))
        now = SMALL - 2000000
        for _ in range(12):
            now = now - SMALL - 1 + dice(-1000, 900000) & SMALL
            state = digest([beat.value(now)], state)
        strip = Strip(7, 3 + period % 2)
        rainbow(strip, dice(-50000, 50000), dice(-9000, 9000), dice(0, 255))
        state = digest(strip.buf, state)
    assert state == 1311213


def test_a_beat_starts_at_its_midpoint():
    assert Beat(1000).value(0) == 32768


def test_beat_crosses_the_wrap_of_ticks():
    beat = Beat(1000, 100, 300)
    times = (SMALL - 499, SMALL - 249, 0, 250, 500)
    assert [beat.value(now) for now in times] == [200, 300, 200, 100, 200]


def test_beat_starts_from_dark_and_swings_widely():
    for low, high in ((0, 255), (-50, 50), (500000, 2500000), (-(2**24), 2**24)):
        beat = Beat(1000, low, high, angle=-8192)
        assert [beat.value(t) for t in (5, 255, 505, 1005)] == [
            low,
            (low + high + 1) // 2,
            high,
            low,
        ]
    assert "low" in raises(ValueError, Beat, 4, -(2**24) - 1)
    assert "high" in raises(ValueError, Beat, 4, 0, 2**24 + 1)


def test_retuning_a_beat_makes_no_jump():
    beat = Beat(1000, 0, 255)
    assert [beat.value(0), beat.value(250)] == [128, 255]
    beat.tune(500)
    assert "period_ms" in raises(ValueError, beat.tune, 3)
    assert [beat.value(t) for t in (250, 375, 500, 750)] == [255, 128, 0, 255]


def test_rescaling_a_beat_keeps_its_phase():
    beat = Beat(1000, 0, 255)
    assert [beat.value(0), beat.value(250)] == [128, 255]
    beat.scale(-(2**24), 2**24)
    assert "low" in raises(ValueError, beat.scale, -(2**32), 0)
    assert "high" in raises(ValueError, beat.scale, 5, 4)
    assert [beat.value(t) for t in (250, 500, 750)] == [2**24, 0, -(2**24)]
    beat.scale(high=7, low=7)
    assert beat.value(800) == 7


def test_gamma():
    levels = (-SMALL - 1, -1, 0, 5242, 32768, 65535, 65536, SMALL)
    assert [gamma(level) for level in levels] == [0, 0, 0, 580, 12070, 65535, 65535, 65535]


def test_rainbow_leaves_white_and_guards_alone():
    strip = Strip(2, 4)
    rainbow(strip, 8192 + 2**40, 16384 - 2**40, 200)
    assert list(strip.buf) == [50, 200, 50, 85, 150, 0, 150, 85] + [85] * 4
    strip = Strip(0)
    rainbow(strip, 0, 0, 255)
    assert list(strip.buf) == [85] * 4


def test_bad_arguments_are_refused_untouched():
    strip = Strip(2)
    for value in NOT_INTS:
        for arguments in ((value, 0, 0), (0, value, 0), (0, 0, value)):
            raises(TypeError, rainbow, strip, *arguments)
        raises(TypeError, Beat, value)
        raises(TypeError, Beat(4).value, value)
    assert "0..255" in raises(ValueError, rainbow, strip, 0, 0, 256)
    assert "period_ms" in raises(ValueError, Beat, 3)
    assert "high" in raises(ValueError, Beat, 4, 2, 1)
    assert list(strip.buf) == [85] * 10


def test_a_malformed_strip_is_refused_untouched():
    faults = (("n", 4), ("n", -1), ("n", 2**32), ("bpp", 0), ("bpp", 5))
    for name, value in faults + (("ORDER", (0, 1, 3)), ("ORDER", (-1, 0, 1)), ("ORDER", (0,))):
        strip = Strip(2)
        setattr(strip, name, value)
        raises(ValueError, rainbow, strip, 0, 0, 255)
        assert list(strip.buf) == [85] * 10
    strip = Strip(2)
    strip.buf = bytes(10)
    raises(TypeError, rainbow, strip, 0, 0, 255)
    raises(TypeError, rainbow, None, 0, 0, 255)


def test_no_allocation():
    strip, beat = Strip(3), Beat(3600000, -(2**24), 2**24, SMALL)
    extremes = (0, 899999, 900000, 3599999, SMALL >> 1, SMALL, 1, -SMALL - 1)

    def calls():
        for value in extremes:
            rainbow(strip, value, value, 255)
            beat.value(value)
            beat.tune(3599999 if value & 1 else 3600000)
            beat.scale(value >> 6, 16777216)
            gamma(value)
            gamma(value & 65535)

    locked(calls)
    assert strip.buf[1] == 128
