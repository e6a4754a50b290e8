# Generated from led/__init__.py by `make generate`. Do not edit.
import micropython

@micropython.viper
def gamma(level: int) -> int:
    beyond = level >> 16
    if beyond:
        return 0 if level < 0 else 65535
    if level < 5243:
        return level * 7255 >> 16
    lifted = level + 10489 >> 1
    return (((lifted >> 1) * lifted >> 15) * lifted >> 14) * 20992 >> 14

@micropython.viper
def _paint(z: int, coarse: int, hue: int, strip):
    brightness = hue
    step = coarse
    angle = z
    hue = angle & 32767
    hue_step = step & 32767
    pixels = ptr8(strip.buf)
    count = int(strip.n)
    size = int(strip.bpp)
    to_red = int(strip.ORDER[0])
    to_green = int(strip.ORDER[1])
    to_blue = int(strip.ORDER[2])
    at = 0
    while count:
        z = hue & 16383
        if hue & 8192:
            z = 16384 - z
        if hue & 16384:
            z = 0 - z
        coarse = z * z >> 12
        red = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
        angle2 = hue - 10923
        z = angle2 & 16383
        if angle2 & 8192:
            z = 16384 - z
        if angle2 & 16384:
            z = 0 - z
        coarse = z * z >> 12
        green = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
        ptr8(at + to_red + int(pixels))[0] = (red + 32768) * brightness + 32768 >> 16
        ptr8(at + to_green + int(pixels))[0] = (green + 32768) * brightness + 32768 >> 16
        ptr8(at + to_blue + int(pixels))[0] = (0 - red - green + 32768) * brightness + 32768 >> 16
        hue = hue + hue_step & 32767
        at += size
        count -= 1

def install(names):
    names['gamma'] = gamma
    names['_paint'] = _paint
