"""Viper's own ways to a duty. Asking what it is would be slow, so they try it and see."""

from typing import Any

from fpsin._duty import SIGNED, refusal


def check(duty: Any, count: int) -> None:
    try:
        _ = SIGNED < duty  # raises for an array of another type: see _buffers.typecode()
        last = duty[count - 1]
        duty[count - 1] = last
    except Exception:
        raise refusal(duty, count)


def store_phases(duty: Any, a: int, b: int, c: int) -> None:
    try:
        is_array = SIGNED < duty
        duty[2] = c  # first the item that it may lack
    except Exception:
        raise refusal(duty, 3)
    if is_array:  # where a subscript costs 385 cycles
        address = uint(ptr16(duty))
        ptr16(address)[0] = a
        ptr16(address + 2)[0] = b
    else:
        duty[0] = a
        duty[1] = b
