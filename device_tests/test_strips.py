"""The buffers that rainbow and Waves paint, and the colour wheel."""

from array import array

from support import Dice, Strip, digest, locked, raises

from fpsin.led import rainbow
from fpsin.pixels import Waves


def painters(strip):
    waves = Waves(strip, [(255, 0, 90), (3, 200, 255)])
    waves.add(1000, 5000)
    return (
        lambda: rainbow(strip, 700, 5000, 255),
        lambda: rainbow(strip, 700, 5000, 255, True),
        lambda: waves.paint(0),
    )


def test_a_view_at_any_address_gets_a_bytearrays_bytes():
    for bpp in (3, 4):
        strip = Strip(5, bpp)
        for paint in painters(strip):
            expected = strip.buf = bytearray([85] * 5 * bpp)
            paint()
            for start in range(4):
                whole = bytearray([85] * (5 * bpp + 8))
                strip.buf = memoryview(whole)[start : start + 5 * bpp + start % 2]
                locked(paint)
                assert whole == bytes([85] * start) + expected + bytes([85] * (8 - start))


def test_an_array_of_words_gets_them_from_the_lowest_up():
    strip = Strip(5, 4)
    for strip.ORDER in ((1, 2, 0), (3, 2, 1, 0)):
        for paint in painters(strip):
            expected = strip.buf = bytearray([213] * 24)
            paint()
            strip.buf = array("I", [0xD5D5D5D5] * 6)  # no small int
            locked(paint)
            assert b"".join(word.to_bytes(4, "little") for word in strip.buf) == expected


def test_a_buffer_that_cannot_be_painted_safely_stays_as_it_is():
    strip = Strip(2, 4)
    others = [array(code, [7] * 8) for code in "bBhHi"]
    views = [memoryview(array(code, [7] * 8)) for code in "bhHI"]
    for paint in painters(strip):
        for strip.buf in others + views + [memoryview(bytes([7] * 8)), [7] * 8]:
            assert "strip.buf" in raises(TypeError, paint)
            assert list(strip.buf) == [7] * 8
        for strip.buf in (memoryview(bytearray([7] * 9))[2:], array("I", [7])):
            assert "strip.buf" in raises(ValueError, paint)
            assert all(item == 7 for item in strip.buf)
        strip.buf, strip.bpp = array("I", [7] * 8), 3
        assert "bpp" in raises(ValueError, paint)
        assert list(strip.buf) == [7] * 8
        strip.bpp = 4


def test_the_wheel_has_pure_colours_and_the_same_bits_everywhere():
    strip, dice, state = Strip(3), Dice(), 0
    rainbow(strip, 8192, 10923, 200, saturated=True)
    assert list(strip.buf) == [0, 200, 0, 200, 0, 0, 0, 0, 200] + [85] * 4  # green comes first
    for _ in range(40):
        rainbow(strip, dice(-50000, 50000), dice(-9000, 9000), dice(0, 255), True)
        state = digest(strip.buf, state)
    assert state == 1336333
