"""The self-test's sweep in viper. See selftest._digest()."""

import micropython


@micropython.viper
def digest(angle: int, state: int, end: int, function: object) -> int:
    while angle < end:
        value = int(function(angle))  # type: ignore[operator]
        if value + 32768 >> 16:
            return -1
        state = state * 251 + value & 0x3FFFFF
        state ^= state >> 11
        angle += 1
    return state
