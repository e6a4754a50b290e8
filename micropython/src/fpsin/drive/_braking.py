"""The braking curve: the speed, sqrt(2 * acceleration * distance), from which a motor can stop.

A call works out sqrt(2 * acceleration), as factor / 2**shift in angle units and ticks. A tick
multiplies that by the root of the distance. Each root is taken of a mantissa, and each pair of bits
that makes a number into a mantissa is one bit of its root's shift.
"""

_MANTISSA_BITS = 28  # a mantissa lies in 2**28..2**30, so its root in 2**14..2**15
_FACTOR_DROPS = 1  # bit of such a root, so that its product with another is a small int
_EXTRA_BITS = 60  # with these, even the least acceleration has the bits of a mantissa
_SIXTY_FOURTHS = 63  # of the acceleration count. What is left over makes up for all rounding.


def _root(mantissa: int) -> int:
    """The square root to 0.05%: a straight line, then a step of Newton's method."""
    guess = 11264 + ((11 * (mantissa >> 15)) >> 4)
    return (guess + mantissa // guess) >> 1


def bit_length(value: int) -> int:
    return len(bin(value)) - 2  # MicroPython's ints lack the method


def braking_curve(speed: int, fraction: int, ticks: int) -> tuple[int, int]:
    """The factor and shift for reaching speed / 2**fraction in so many ticks; fraction is even."""
    square = (2 * _SIXTY_FOURTHS * speed << _EXTRA_BITS) // (64 * ticks)
    pairs = (bit_length(square) - _MANTISSA_BITS - 1) // 2
    shift = (_EXTRA_BITS + fraction) // 2 - pairs - _FACTOR_DROPS
    return _root(square >> 2 * pairs) >> _FACTOR_DROPS, shift


def stopping_speed(distance: int, exponent: int, factor: int, shift: int, fraction: int) -> int:
    """The speed for distance * 2**exponent, with so many bits of fraction. `exponent` is even.

    In place of a speed over 2**27 it may give a lower one, but no less than that.
    """
    shift -= fraction + (exponent >> 1)
    distance |= 1  # a zero has no mantissa
    if not distance >> (_MANTISSA_BITS // 2):  # seven pairs at once
        distance <<= _MANTISSA_BITS // 2
        shift += _MANTISSA_BITS // 4
    while not distance >> _MANTISSA_BITS:
        distance <<= 2
        shift += 1
    speed = _root(distance) * factor
    return speed if shift < 0 else speed >> shift if shift < 30 else 0
