"""From an angle and a level to PWM duties: the arithmetic of fpsin.motor and fpsin.drive."""

from collections.abc import Callable
from typing import TypeVar

from ..q15 import fpcos15, fpsin15
from .check import integer
from .fixed import clamp, portion
from .types import Duty

T = TypeVar("T")

SUPPLY = 8192  # the whole supply, in the units of q and d
_HALF_ROOT_3 = 7094  # sqrt(3) / 2 in Q13


def voltage(name: str, level: object) -> int:
    """A q or d, saturated."""
    return clamp(integer(name, level), -SUPPLY, SUPPLY)


def modulate(
    store: Callable[[T, int, int, int], None], duty: T, angle: int, q: int, d: int, centred: bool
) -> None:
    """Three duties, for store(duty, a, b, c). Space-vector PWM if centred, and else sine PWM."""
    sine = fpsin15(angle)
    cosine = fpcos15(angle)
    # The inverse Park transform, into units of duty, and then the inverse Clarke transform.
    alpha = (d * cosine - q * sine + 2048) >> 12
    beta = (d * sine + q * cosine + 2048) >> 12
    spread = (beta * _HALF_ROOT_3 + 4096) >> 13
    b = spread - (alpha >> 1)
    c = b - 2 * spread
    middle = 32768
    if centred:  # the phases add up to zero, so highest + lowest is minus the median
        median = clamp(alpha, b, c) if b < c else clamp(alpha, c, b)
        middle += median >> 1
    a = middle + alpha
    b += middle
    c += middle
    if (a | b | c) >> 16:
        a = clamp(a, 0, 65535)
        b = clamp(b, 0, 65535)
        c = clamp(c, 0, 65535)
    store(duty, a, b, c)


def bridge(duty: Duty, pin: int, sine: int, peak: int) -> None:
    """A coil's two duties, into duty[pin] and the next: the sine's sign chooses between them."""
    if sine < 0:
        sine = -sine
        pin += 1
    duty[pin ^ 1] = 0  # first, so that not even an interrupt sees both pins driven
    duty[pin] = coil_duty(sine, peak)


def coil_duty(sine: int, peak: int) -> int:
    """For a sine of 0 or more."""
    return portion(peak, 2 * (sine + (sine >> 14)))  # 32767 stretched to 65536
