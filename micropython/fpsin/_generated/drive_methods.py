# Generated from drive/_drive.py by `make generate`. Do not edit.
import micropython

@micropython.viper
def Drive_point(self, angle: int):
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
def Drive_angle(self) -> int:
    state = ptr32(self._state)
    return ptr32(16 + int(state))[0] >> 14

def install(names):
    names['Drive'].point = Drive_point
    names['Drive'].angle = Drive_angle
