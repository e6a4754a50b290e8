# Generated from drive/_kinds.py, drive/_tick.py by `make generate`. Do not edit.
from fpsin._generated.drive_1 import Drive, _move_on
from fpsin._generated.drive_2 import Stepper, _voltages, take_news
_caught = None

def three_phase(drive, words, writers):
    @micropython.viper
    def tick(timer):
        global _caught
        state = ptr32(words)
        on = state[7]
        if on:
            interrupting2 = state[8]
            ptr32(32 + int(state))[0] = 1
            if not interrupting2:
                if state[9]:
                    take_news(words, drive)
                if state[11]:
                    rise2 = state[13]
                    carry = state[15] + ptr32(56 + int(state))[0]
                    if carry >= ptr32(48 + int(state))[0]:
                        carry -= ptr32(48 + int(state))[0]
                        rise2 += 1
                    ptr32(60 + int(state))[0] = carry
                    ptr32(44 + int(state))[0] = state[11] - 1
                    rise = rise2
                    if state[16]:
                        _move_on(rise, words)
                    else:
                        ptr32(20 + int(state))[0] = state[5] + rise & 536870911
                ptr32(16 + int(state))[0] = state[4] + ptr32(20 + int(state))[0] & 536870911
            interrupting = interrupting2
        if on:
            level = state[6]
            angle = state[4] >> 14
            q = (level & 32767) - 8192
            d = (level >> 15) - 8192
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
            alpha = d * cosine - q * sine + 2048 >> 12
            spread = (d * sine + q * cosine + 2048 >> 12) * 7094 + 4096 >> 13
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
            state[0] = a
            ptr32(4 + int(state))[0] = b
            ptr32(8 + int(state))[0] = c
            try:
                a2, b2, c2 = writers
                a2(state[0] * ptr32(28 + int(state))[0])
                b2(ptr32(4 + int(state))[0] * ptr32(28 + int(state))[0])
                c2(ptr32(8 + int(state))[0] * ptr32(28 + int(state))[0])
                ptr32(32 + int(state))[0] = interrupting
                if not ptr32(28 + int(state))[0]:
                    drive.off()
            except BaseException as _caught:
                error = _caught
                drive._fail(error)
                raise error
        return
    return tick

class ThreePhase(Drive):
    def __init__(self, outputs, rate):
        super().__init__(outputs, 3, rate, three_phase)

    def level(self, q, d=0):
        self._switch_on(_voltages(q, d))

__all__ = ('Stepper', 'ThreePhase')
