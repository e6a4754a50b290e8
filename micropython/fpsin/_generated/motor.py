# Generated from motor/_pwm.py by `make generate`. Do not edit.
from fpsin._generated.motor_1 import SIGNED, microstep, not_an_int, refusal, shortened, spwm

@micropython.viper
def svpwm(duty, angle: int, q, d):
    torque = int(q)
    flux = int(d)
    if (torque + 8192 | flux + 8192) >> 14:
        try:
            number = int(q if q is q | q else shortened(q))
        except TypeError:
            raise not_an_int('q')
        integer_ = number
        torque = -8192 if integer_ < -8192 else 8192 if integer_ > 8192 else integer_
        try:
            number = int(d if d is d | d else shortened(d))
        except TypeError:
            raise not_an_int('d')
        integer_2 = number
        flux = -8192 if integer_2 < -8192 else 8192 if integer_2 > 8192 else integer_2
    z = angle & 16383
    if angle & 8192:
        z = 16384 - z
    if angle & 16384:
        z = 0 - z
    coarse = z * z >> 12
    sine = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
    angle2 = (angle & 32767) + 8192
    z = angle2 & 16383
    if angle2 & 8192:
        z = 16384 - z
    if angle2 & 16384:
        z = 0 - z
    coarse = z * z >> 12
    cosine = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
    alpha = flux * cosine - torque * sine + 2048 >> 12
    spread = (flux * sine + torque * cosine + 2048 >> 12) * 7094 + 4096 >> 13
    b = spread - (alpha >> 1)
    c = b - 2 * spread
    middle = 32768
    middle += ((b if alpha < b else c if alpha > c else alpha) if b < c else c if alpha < c else b if alpha > b else alpha) >> 1
    a = middle + alpha
    b += middle
    c += middle
    if (a | b | c) >> 16:
        a = 0 if a < 0 else 65535 if a > 65535 else a
        b = 0 if b < 0 else 65535 if b > 65535 else b
        c = 0 if c < 0 else 65535 if c > 65535 else c
    try:
        is_array = SIGNED < duty
        duty[2] = c
    except Exception:
        raise refusal(duty, 3)
    if is_array:
        address = uint(ptr16(duty))
        ptr16(address)[0] = a
        ptr16(address + 2)[0] = b
    else:
        duty[0] = a
        duty[1] = b

__all__ = ('microstep', 'spwm', 'svpwm')
