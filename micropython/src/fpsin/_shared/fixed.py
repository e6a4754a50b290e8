"""Fixed-point steps that the parts share. None leaves the small ints, so none allocates."""

# Phases and time.ticks_ms() wrap after this. As (1 << 30) - 1 it would be a long int before 1.24.
MASK = 0x3FFFFFFF


def signed(value: int) -> int:
    """A value in 0..MASK as the one that it stands for in -2**29..2**29 - 1."""
    return (value ^ (1 << 29)) - (1 << 29)


def height_of(sine: int) -> int:
    """A sine's height above -32767, as a share of 65536."""
    height = sine + 32767
    return height + ((height + 16384) >> 15)


def clamp(value: int, low: int, high: int) -> int:
    """The nearest value in low..high."""
    return low if value < low else high if value > high else value


def share_of(level: int) -> int:
    """A level out of 32767 as a share of 65536, with halves rounded away from zero."""
    return 2 * level + ((level + 8192 + (level >> 31)) >> 14)


def portion(value: int, share: int) -> int:
    """value * share / 65536, rounded, for a value within +-2**25 and a share in 0..65536."""
    lower = ((value & 8191) * share) >> 13
    return ((value >> 13) * share + lower + 4) >> 3


def fraction(top: int, extra: int, bottom: int) -> int:
    """(top * 32768 + extra) // bottom, for all three below 2**22."""
    scaled = top << 8
    upper = scaled // bottom
    return (((scaled - upper * bottom) << 7) + extra) // bottom + (upper << 7)
