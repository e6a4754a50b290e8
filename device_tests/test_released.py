"""Results never change. These digests are from the first release: do not update them."""

from released import digests


def test_the_bits_of_the_first_release():
    assert digests(30) == [3444641, 2372350, 516643, 2405495, 3192028]
