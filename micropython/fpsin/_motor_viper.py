"""The motor helpers in viper. _motor_plain.py has the same arithmetic in a clearer form."""
# Viper's `object` is any Python object, which mypy reads as one that supports nothing.
# mypy: disable-error-code="name-defined, arg-type, call-overload, index, operator, return"

import micropython
from micropython import const

from ._check import SIGNED, duties, saturate
from .q15 import fpcos15, fpsin15

_C1 = const(210821248)
_C3 = const(76476)
_C5 = const(41644)
_C7 = const(142)


@micropython.viper
def svpwm(duty: object, angle: int, q: object, d: object) -> object:
    """Three duties by space-vector PWM."""
    # A call costs a fifth of this function, so it makes none: it repeats fpcos15, fpsin15
    # and the end of spwm.
    torque = int(q)
    flux = int(d)
    if (torque + 8192 | flux + 8192) >> 14:
        torque = int(saturate(q, -8192, 8192))
        flux = int(saturate(d, -8192, 8192))

    z = 8192 - ((1 - (angle >> 13 & 2)) * angle & 32767)
    zz = z * z
    w = zz >> 12
    w = (((_C5 - (_C7 * w >> 10)) * w >> 14) - _C3) * w
    cosine = ((w >> 6) - zz + _C1 >> 9) * z + 32768 >> 16
    angle -= 8192
    z = 8192 - ((1 - (angle >> 13 & 2)) * angle & 32767)
    zz = z * z
    w = zz >> 12
    w = (((_C5 - (_C7 * w >> 10)) * w >> 14) - _C3) * w
    sine = ((w >> 6) - zz + _C1 >> 9) * z + 32768 >> 16

    a = flux * cosine - torque * sine + 2048 >> 12
    b = (flux * sine + torque * cosine + 2048 >> 12) * 7094 + 4096 >> 13
    # Plus half of a, the phases are z, b and -b, so their median is z held within +-b.
    half = a >> 1
    z = a + half
    w = (b >> 31 | 1) * b
    middle = ((w if z > w else 0 - w if z + w < 0 else z) - half >> 1) + 32768
    a += middle
    middle -= half
    c = middle - b
    b += middle
    if (a | b | c) >> 16:
        a = 0 if a < 0 else 65535 if a >> 16 else a
        b = 0 if b < 0 else 65535 if b >> 16 else b
        c = 0 if c < 0 else 65535 if c >> 16 else c

    try:
        words = SIGNED < duty
        duty[2] = c
    except Exception:
        duties(duty, 3)
        duty[2] = c
    if words:
        z = int(ptr16(duty))
        ptr16(z)[0] = a
        ptr16(z + 2)[0] = b
    else:
        duty[1] = b
        duty[0] = a


@micropython.viper
def spwm(duty: object, angle: object, q: object, d: object) -> object:
    """Three duties by sine PWM."""
    torque = int(q)
    flux = int(d)
    if (torque + 8192 | flux + 8192) >> 14:
        torque = int(saturate(q, -8192, 8192))
        flux = int(saturate(d, -8192, 8192))
    sine = int(fpsin15(angle))
    cosine = int(fpcos15(angle))
    a = flux * cosine - torque * sine + 2048 >> 12
    b = (flux * sine + torque * cosine + 2048 >> 12) * 7094 + 4096 >> 13
    c = 32768 - (a >> 1) - b
    b += 32768 - (a >> 1)
    a += 32768
    # Asking what duty is would be slow, so just try, beginning with the item that it may lack.
    c = 0 if c < 0 else 65535 if c >> 16 else c
    try:
        _ = SIGNED < duty  # raises for an array of another type: see _check.typecode()
        duty[2] = c
    except Exception:
        duties(duty, 3)
        duty[2] = c
    duty[1] = 0 if b < 0 else 65535 if b >> 16 else b
    duty[0] = 0 if a < 0 else 65535 if a >> 16 else a


@micropython.viper
def microstep(duty: object, angle: int, amplitude: object) -> object:
    """Duties A+, A-, B+, B- for two H-bridges."""
    duties(duty, 4)
    # Only a small int is the same object twice. A long one would lose its top bits in int().
    if amplitude is not amplitude | amplitude:
        amplitude = saturate(amplitude, 0, 65535)
    top = int(amplitude)
    top = 0 if top < 0 else 65535 if top >> 16 else top
    for coil in range(2):
        level = int(fpsin15((angle & 32767) + 8192 - 8192 * coil))
        pin = 2 * coil
        if level < 0:
            level = 0 - level
            pin += 1
        duty[pin ^ 1] = 0  # first, so that not even an interrupt sees both pins driven
        duty[pin] = (level + (level >> 14)) * top + 16384 >> 15
