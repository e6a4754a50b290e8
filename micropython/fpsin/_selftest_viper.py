# Generated from selftest.py by `make generate`: edit that, not this.
# ruff: noqa
# fmt: off
# mypy: ignore-errors
import micropython

@micropython.viper
def _digest(angle: int, state: int, end: int, function) -> int:
    while angle < end:
        value = int(function(angle))
        if value + 32768 >> 16:
            return -1
        state = state * 251 + value & 4194303
        state ^= state >> 11
        angle += 1
    return state

def install(part):
    part['_digest'] = _digest
