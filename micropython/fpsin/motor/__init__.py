"""PWM duties for three-phase motors and bipolar steppers. Levels out of range saturate."""

from .._backend import const, native, overridden, use_viper
from .._shared.check import integer
from .._shared.fixed import clamp, portion
from ..q15 import fpcos15, fpsin15
from ._duty import check, store_phases

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._shared.types import Duty

__all__ = ("microstep", "spwm", "svpwm")

_SUPPLY = const(8192)  # the whole supply, in the units of q and d
_HALF_ROOT_3 = const(7094)  # sqrt(3) / 2 in Q13


@native
@overridden
def spwm(duty: "Duty", angle: int, q: int, d: int) -> None:
    """Three duties by sine PWM. q and d are Q12 of half the supply; undistorted to 4096."""
    _modulate(duty, angle, _voltage("q", q), _voltage("d", d), False)


@native
@overridden
def svpwm(duty: "Duty", angle: int, q: int, d: int) -> None:
    """Three duties by space-vector PWM. Like spwm, but undistorted to 4729."""
    _modulate(duty, angle, _voltage("q", q), _voltage("d", d), True)


@native
def microstep(duty: "Duty", angle: int, amplitude: int) -> None:
    """Duties A+, A-, B+, B- for two H-bridges. Amplitude 0..65535; 8192 is a full step."""
    check(duty, 4)
    peak = clamp(integer("amplitude", amplitude), 0, 65535)
    _bridge(duty, 0, fpcos15(angle), peak)
    _bridge(duty, 2, fpsin15(angle), peak)


def _voltage(name: str, level: object) -> int:
    return clamp(integer(name, level), -_SUPPLY, _SUPPLY)


def _modulate(duty: "Duty", angle: int, torque: int, flux: int, centred: bool) -> None:
    sine = fpsin15(angle)
    cosine = fpcos15(angle)
    # The inverse Park transform, into units of duty, and then the inverse Clarke transform.
    alpha = (flux * cosine - torque * sine + 2048) >> 12
    beta = (flux * sine + torque * cosine + 2048) >> 12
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
    store_phases(duty, a, b, c)


def _bridge(duty: "Duty", pin: int, sine: int, peak: int) -> None:
    if sine < 0:
        sine = -sine
        pin += 1
    duty[pin ^ 1] = 0  # first, so that not even an interrupt sees both pins driven
    duty[pin] = portion(peak, 2 * (sine + (sine >> 14)))  # 32767 stretched to 65536


BACKEND = use_viper(globals(), "motor")
