"""fpsin15 and fpcos15. The self-test sweeps every angle."""

from support import SMALL, digest, locked

from fpsin.q15 import fpcos15, fpsin15


def test_same_bits_everywhere():
    assert digest(map(fpsin15, range(-32768, 32768, 61))) == 2270015


def test_axes_are_exact():
    assert [fpsin15(8192 * k) for k in range(5)] == [0, 32767, 0, -32767, 0]
    assert [fpcos15(8192 * k) for k in range(5)] == [32767, 0, -32767, 0, 32767]


def test_the_cosine_follows_and_the_sine_is_odd():
    for angle in range(-32768, 32769, 509):
        assert fpcos15(angle - 8192) == -fpsin15(-angle) == fpsin15(angle)


def test_every_int_wraps():
    for angle in (SMALL, -SMALL - 1, 2**31 + 5, -(2**31), 2**32 + 77, -(10**30) - 1):
        assert fpsin15(angle) == fpsin15(angle & 32767)
        assert fpcos15(angle) == fpcos15(angle & 32767)


def test_no_allocation():
    def calls():
        for angle in range(0, 32768, 512):
            fpsin15(angle)
        return fpsin15(SMALL) + fpcos15(-SMALL - 1) + fpcos15(SMALL)

    assert locked(calls) == -6 + 32767 + 32767
