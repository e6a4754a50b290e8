# Generated from pixels/_palette.py by `make generate`. Do not edit.
import micropython

@micropython.viper
def _blend(value: int, channels: ptr8, shades: ptr8):
    steps = value
    at = 0
    while at < 768:
        value = (at & 255) - 128 + 120
        along = (0 if value < 0 else 240 if value > 240 else value) * steps
        value = along // 240
        high2 = steps - 1
        step = 0 if value < 0 else high2 if value > high2 else value
        low = ptr8(3 * step + (at >> 8) + int(channels))[0]
        high = ptr8(3 * step + 3 + (at >> 8) + int(channels))[0]
        ptr8(at + int(shades))[0] = low + ((high - low) * (along - step * 2 * 120) + 120) // 240
        at += 1

def install(names):
    names['_blend'] = _blend
