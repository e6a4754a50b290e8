"""The motor helpers in plain Python."""

from array import array

from ._backend import ints
from ._check import duties, saturate
from .q15 import fpcos15, fpsin15


def _modulate(duty: "list[int] | array[int]", angle: int, q: int, d: int, centred: bool) -> None:
    duties(duty, 3)
    q = saturate(q, -8192, 8192)
    d = saturate(d, -8192, 8192)
    sine = fpsin15(angle)
    cosine = fpcos15(angle)
    a = d * cosine - q * sine + 2048 >> 12
    b = (d * sine + q * cosine + 2048 >> 12) * 7094 + 4096 >> 13  # sqrt(3) / 2
    c = -b - (a >> 1)
    b -= a >> 1
    # The three add up to zero, so highest + lowest is minus the median.
    middle = 32768 + (max(min(a, b), min(max(a, b), c)) >> 1) if centred else 32768
    duty[0] = saturate(middle + a, 0, 65535)
    duty[1] = saturate(middle + b, 0, 65535)
    duty[2] = saturate(middle + c, 0, 65535)


@ints
def spwm(duty: "list[int] | array[int]", angle: int, q: int, d: int) -> None:
    """Three duties by sine PWM. q and d are Q12 of half the supply; undistorted to 4096."""
    _modulate(duty, angle, q, d, False)


@ints
def svpwm(duty: "list[int] | array[int]", angle: int, q: int, d: int) -> None:
    """Three duties by space-vector PWM. Like spwm, but undistorted to 4729."""
    _modulate(duty, angle, q, d, True)


def _bridge(duty: "list[int] | array[int]", pin: int, sine: int, amplitude: int) -> None:
    level = -sine if sine < 0 else sine
    level += level >> 14  # 0..32768
    # amplitude * level + 16384 >> 15, halved to stay within small ints.
    level = (amplitude >> 1) * level + (level >> 1 if amplitude & 1 else 0) + 8192 >> 14
    if sine < 0:
        pin += 1
    duty[pin ^ 1] = 0  # first, so that not even an interrupt sees both pins driven
    duty[pin] = level


@ints
def microstep(duty: "list[int] | array[int]", angle: int, amplitude: int) -> None:
    """Duties A+, A-, B+, B- for two H-bridges. Amplitude 0..65535; 8192 is a full step."""
    duties(duty, 4)
    amplitude = saturate(amplitude, 0, 65535)
    _bridge(duty, 0, fpcos15(angle), amplitude)
    _bridge(duty, 2, fpsin15(angle), amplitude)
