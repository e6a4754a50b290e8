"""The braking curve: the speed, sqrt(2 * acceleration * distance), from which a motor can stop.

Both factors span more bits than a small int has, so each is a mantissa and a power of two.
"""

_NORMAL_BITS = 28  # a mantissa lies in 2**28 and up to four times as much


def _root(mantissa: int) -> int:
    """The square root, 2**14..2**15, to 0.05%: a straight line, then a step of Newton's method."""
    guess = 11264 + ((11 * (mantissa >> 15)) >> 4)
    return (guess + mantissa // guess) >> 1


def bit_length(value: int) -> int:
    return len(bin(value)) - 2  # MicroPython's ints lack the method


def braking_curve(speed: int, ticks: int) -> tuple[int, int]:
    """sqrt(2 * speed / ticks) as (factor, shift), for factor / 2**shift. It takes long ints.

    It counts on 63/64 of the acceleration. What is left over makes up for all rounding.
    """
    square = (63 * speed << 60) // (32 * ticks)
    excess = (bit_length(square) - 29) // 2
    return _root(square >> 2 * excess) >> 1, 29 - excess


def stopping_speed(distance: int, factor: int, shift: int) -> int:
    """sqrt(distance) * factor / 2**shift, or if that is over 2**27, at least so much."""
    distance |= 1  # a zero has no mantissa
    if not distance >> (_NORMAL_BITS // 2):  # seven rounds at once
        distance <<= _NORMAL_BITS // 2
        shift += _NORMAL_BITS // 4
    while not distance >> _NORMAL_BITS:
        distance <<= 2
        shift += 1
    speed = _root(distance) * factor
    return speed if shift < 0 else speed >> shift if shift < 30 else 0
