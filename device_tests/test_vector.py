"""rsin, rcos, rotate, fpatan2 and fphypot."""

from array import array

from support import NOT_INTS, SMALL, locked, raises

from fpsin.vector import fpatan2, fphypot, rcos, rotate, rsin

REACH = 1 << 24
SIZES = (1, 10, 32767, 32768, 4194303, 4194304, REACH - 1, REACH)


def test_axes_and_diagonals_are_exact():
    for r in SIZES:
        assert [rsin(r, 8192 * k) for k in range(4)] == [0, r, 0, -r]
        assert [rcos(-r, 8192 * k) for k in range(4)] == [-r, 0, r, 0]
        around = ((-r, -r), (0, -r), (r, -r), (r, 0), (r, r), (0, r), (-r, r), (-r, 0))
        assert [fpatan2(y, x) for x, y in around] == list(range(-12288, 16385, 4096))
        assert fphypot(r, 0) == fphypot(0, -r) == r
    assert fpatan2(0, 0) == fphypot(0, 0) == 0
    assert fphypot(-3, 4) == 5


def test_a_circle_is_not_lopsided():
    for angle in range(1, 32768, 455):
        for r in (1, 10, REACH):
            assert rsin(r, angle) == -rsin(-r, angle) == -rsin(r, -angle)
            assert rcos(r, angle) == -rcos(-r, angle) == rcos(r, -angle)


def test_rotate_writes_two_items():
    point = [7, 7, 7]
    rotate(point, 300, -REACH, 8192 + 2**40)
    assert point == [REACH, 300, 7]


def test_what_is_out_of_range_is_refused_untouched():
    point = [7, 7]
    for size in (REACH + 1, SMALL, 2**31, 2**32, 2**32 + 5, 2**64 - 5, 10**30):
        for value in (size, -size):
            assert raises(ValueError, rsin, value, 0).startswith("r ")
            assert raises(ValueError, rcos, value, 0).startswith("r ")
            for name, x, y in (("x ", value, 1), ("y ", -1, value), ("x ", value, -value)):
                assert raises(ValueError, rotate, point, x, y, 0).startswith(name)
                assert raises(ValueError, fpatan2, y, x).startswith(name)
                assert raises(ValueError, fphypot, x, y).startswith(name)
    for value in NOT_INTS:
        raises(TypeError, rotate, point, 1, 1, value)
    assert point == [7, 7]


def test_a_long_int_of_a_small_value_is_taken():
    five = (5 << 70) >> 70
    assert (rsin(five, 8192), fpatan2(five, five), fphypot(12, five)) == (5, 4096, 13)


def test_a_wrong_point_is_refused_untouched():
    for point in ([], [7]):
        assert "point" in raises(ValueError, rotate, point, 1, 1, 0)
        assert point in ([], [7])
    for point in ((7, 7), bytearray([7, 7]), array("h", [7, 7])):
        assert "point" in raises(TypeError, rotate, point, 1, 1, 0)
        assert list(point) == [7, 7]


def test_no_allocation():
    point = [0, 0]

    def calls():
        for x in SIZES:
            for y in SIZES:
                fpatan2(y, -x)
                fphypot(x, -y)
                rotate(point, -x, y, y + 4096)
            rsin(-x, SMALL)
            rcos(x, -SMALL - 1)
        rotate(point, REACH, REACH, 16384)

    locked(calls)
    assert point == [-REACH, -REACH]
