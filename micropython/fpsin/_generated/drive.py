# Generated from drive/__init__.py by `make generate`. Do not edit.
import micropython
from fpsin._shared.check import not_an_int
from fpsin._shared.check import shortened

@micropython.viper
def _Drive_point(self, angle: int):
    phase = (angle & 32767) << 14
    state = ptr32(self._state)
    ptr32(40 + int(state))[0] = phase
    ptr32(36 + int(state))[0] = 2
    if not ptr32(32 + int(state))[0]:
        ptr32(44 + int(state))[0] = 0
        ptr32(64 + int(state))[0] = 0
        ptr32(20 + int(state))[0] = 0
        if 2 == 2:
            ptr32(16 + int(state))[0] = state[10]
    self._tick(None)

@micropython.viper
def _Drive_angle(self) -> int:
    state = ptr32(self._state)
    return ptr32(16 + int(state))[0] >> 14

@micropython.viper
def _voltages(q, d) -> int:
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
    return (-8192 if integer_2 < -8192 else 8192 if integer_2 > 8192 else integer_2) + 8192 << 15 | torque + 8192

def install(names):
    names['_Drive'].point = _Drive_point
    names['_Drive'].angle = _Drive_angle
    names['_voltages'] = _voltages
