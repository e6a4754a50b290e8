# Generated from drive/__init__.py by `make generate`. Do not edit.
import micropython
from fpsin._shared.check import not_an_int
from fpsin._shared.check import shortened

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
    names['_voltages'] = _voltages
