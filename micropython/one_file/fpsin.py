# Generated from src/fpsin/__init__.py, _overrides.py, _firmware.py. Do not edit.
# Checksum of the rest, by which `fpsin deploy` knows an unedited copy: 0c05ac34224b14fd
"""Integer sine and cosine: 32768 angle units to a turn, results in -4096..4096."""

import sys
from builtins import int, isinstance, round  # a global is found far faster than a builtin

import micropython
from micropython import const

__all__ = ("BACKEND", "ONE", "TURN", "fpcos", "fpsin", "from_degrees", "from_radians", "to_degrees")
__version__ = "2.2.0"

TURN = 32768
ONE = 4096

# For z from 0 to 1, the first quarter turn, the sine is close to z * (a - z^2 * (b - z^2 * c)).
# Its coefficients make it reach 1 with no slope, and have no error on average. The other three
# quarters are its mirror images. Here x = z * 2**13, and each shift keeps a product in 32 bits.
_A = const(842736274)  # a * 2**29, with a = 4 * (3 / pi - 9 / 16)
_B = const(686590539)  # b * 2**30, with b = 2 * a - 5 / 2
_C = const(292421)  # c * 2**22, with c = a - 3 / 2
_HALF = const(1 << 18)  # of a count, before the last shift


@micropython.viper
def fpsin(angle: int) -> int:
    """The sine of an angle, -4096..4096."""
    # Only three locals stay in registers, and multiplying by +-1 is cheaper than a branch.
    x = ((1 - ((angle >> 12) & 2)) * angle) & 16383  # mirrored into the first quarter turn
    series = uint(_B) - ((((uint(_C) * x) >> 13) * x) >> 5)
    series = uint(_A) - (((((series >> 11) * x) >> 13) * x) >> 3)
    series = ((series >> 11) * x + _HALF) >> 19
    return (1 - ((angle >> 13) & 2)) * int(series)  # negative in the second half turn


_Q16 = float(65536) if hasattr(__import__("builtins"), "float") else None
_UNSURE = const(1 << 29)  # in place of an angle
# Before 1.24, arithmetic on a long int gives a long int however small its value, and allocates.
_LONG_INTS = sys.implementation.version[:2] < (1, 24)


def _small(value):
    """The same value, and a small int if it can be one. Only hash() does so without allocating."""
    return hash(value) if isinstance(value, int) and hash(value) == value else value


def _small_ints(name: str):
    """Before 1.24, make a function's one argument small, and its result. It costs nothing later."""
    # From text, since the argument may be passed by its name.
    text = "lambda $: f($) if isinstance($, int) and hash($) is $ else s(f(s($)))"
    return lambda f: eval(text.replace("$", name), {"f": f, "s": _small}) if _LONG_INTS else f


@_small_ints("degrees")
def from_degrees(degrees: float) -> int:
    """The nearest angle, not wrapped. Whole degrees use no float."""
    if isinstance(degrees, int):
        return 91 * degrees + (degrees + 22) // 45  # a degree is 91 + 1/45
    try:
        fine = int(degrees * _Q16) + 360  # 720 to a unit, so ties are whole numbers
        if fine % 720:
            return fine // 720
    except Exception:  # _nearest() has the words for it
        pass
    return _nearest("degrees", degrees, 4096, 45)


def from_radians(radians: float) -> int:
    """The nearest angle, not wrapped."""
    try:
        angle = _estimate(radians)
        if angle != _UNSURE:
            return angle
    except Exception:
        pass
    angle = _nearest("radians", radians, 16384 * 78256779, 245850922)  # pi = 245850922 / 78256779
    return _small(angle) if _LONG_INTS else angle


def _nearest(name: str, value: float, times: int, over: int) -> int:
    """value * times / over, exactly. Slow, since it takes long ints."""
    try:
        if value - value:
            raise ValueError(name + " must be finite")
        whole = int(value)
    except TypeError:
        raise TypeError(name + " must be an int or a float")
    if whole != value:
        whole = int(float(value) * 65536 * 65536)
        over <<= 32
    return (2 * whole * times + over) // (2 * over)


def _not_an_angle() -> TypeError:
    return TypeError("angle must be an int")


# The rest fits the code to the chip. An ESP32-C2 is reported to crash on running native code.
# Freezing for a Pico may misalign fpsin's constants, which a known sine shows.
_CHIP = getattr(sys.implementation, "_machine", "").replace("-", "")
BACKEND = "python" if _CHIP.endswith("ESP32C2") or fpsin(5461) != 3548 else "viper"


def _define(source: str, or_plain: bool = True) -> None:
    """Compile a function by itself, as an ESP8266 has room for little native code but fpsin."""
    if BACKEND == "viper":
        try:
            return exec(source, globals())
        except MemoryError:
            pass
    if or_plain:
        exec(source.replace("@micropython", "#"), globals())


@_small_ints("angle")
def fpcos(angle: int) -> int:
    """The cosine of an angle, -4096..4096."""
    try:
        return fpsin((angle & 32767) + 8192)
    except TypeError:
        raise _not_an_angle()


# This replaces it where it fits. It has fpsin pasted in, since a call costs more than a sine.
_define("""
@micropython.viper
def fpcos(angle: int) -> int:
    angle += 8192
    x = (1 - (angle >> 12 & 2)) * angle & 16383
    series = uint(686590539) - ((uint(292421) * x >> 13) * x >> 5)
    series = uint(842736274) - (((series >> 11) * x >> 13) * x >> 3)
    series = (series >> 11) * x + 262144 >> 19
    return (1 - (angle >> 13 & 2)) * int(series)
""", or_plain=False)

# Not viper, which takes no argument by name.
_define("""
@_small_ints("angle")
@micropython.native
def to_degrees(angle: int) -> int:
    '''The nearest whole degree, not wrapped.'''
    try:  # by eighths of a turn and the rest, so that no product outgrows a small int
        return 45 * (angle >> 12) + ((45 * (angle & 4095) + 2048) >> 12)
    except TypeError:
        raise _not_an_angle()
""")

_define("""
_UNSURE = const(1 << 29)  # in place of an angle
# Angle units to 2**-16 radians, 1 / (4 * pi), as three digits of 15 bits.
_K1 = const(2607)
_K2 = const(19483)
_K3 = const(14649)
_ROUNDING = const(8)  # more than the shifts in _estimate() can lose, in 2**-15 units
_DROPPED = const(_K1 // 2 + _ROUNDING)  # and more than round() can as well

@micropython.viper
def _estimate(radians) -> int:
    '''The nearest angle, if it can be told without long ints.'''
    scaled = radians * _Q16  # exact, as a power of two
    whole = round(scaled)
    low = int(whole)
    high = low >> 15
    low &= 32767
    small = whole is (whole | whole)  # a long int is a new object each time
    if not small or (high + 32768) >> 16:  # 16384 radians or more
        return _UNSURE
    # The angle plus a half is high * _K1 + part / 2**15.
    part = high * _K2 + low * _K1 + ((high * _K3) >> 15) + ((low * _K2) >> 15) + 16384
    if (part + _DROPPED) & 32767 <= 2 * _DROPPED:  # near a tie, one time in twelve
        part += (int(round((scaled - whole) * _Q16)) * _K1) >> 16
        if (part + _ROUNDING) & 32767 <= 2 * _ROUNDING:
            return _UNSURE
    return high * _K1 + (part >> 15)
""")

if BACKEND == "python":
    # The sine is x * (A - x^2 * (B - x^2 * C)), with A, B and C of up to 32 bits. In plain Python
    # an int of 2**30 or more allocates, so each gives up its top bit. That bit's share of a
    # product, which comes to the square or to x, is added apart.
    _SMALL_A = const(76466340)  # (A - 2**31) / 16
    _SMALL_B = const(149719627)  # (B - 2**31) / 4
    _SMALL_C = const(30277)  # C - 2**18

    @_small_ints("angle")
    def fpsin(angle: int) -> int:
        """The sine of an angle, -4096..4096."""
        try:
            x = angle & 16383
        except:
            raise _not_an_angle()
        if x > 8192:  # mirrored into the first quarter turn
            x = 16384 - x
        square = x * x
        series = (_SMALL_B - square - ((((_SMALL_C * x) >> 13) * x) >> 5)) >> 11
        series = (_SMALL_A - square - ((((series * x) >> 13) * x) >> 5)) >> 9
        series = ((series * x) >> 18) + x  # in half counts
        return (-series) >> 1 if angle & 16384 else (series + 1) >> 1
