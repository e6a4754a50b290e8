# Generated from _shared/check.py, drive/_kinds.py, drive/_motion.py, drive/_tick.py by `make generate`. Do not edit.
from fpsin._generated.drive_1 import Drive, _move_on, clamp, integer, not_an_int
_caught = None

@micropython.viper
def take_news(state: ptr32, drive):
    news = state[9]
    ptr32(36 + int(state))[0] = 0
    if news != 3:
        ptr32(44 + int(state))[0] = 0
        ptr32(64 + int(state))[0] = 0
        ptr32(20 + int(state))[0] = 0
        if news == 2:
            ptr32(16 + int(state))[0] = state[10]
        return
    plan = ptr32(drive._plan)
    if plan[0]:
        ticks = plan[0]
        plan[0] = 0
        step = state[5]
        if state[16]:
            angle = state[19] >> 10
            z = angle & 16383
            if angle & 8192:
                z = 16384 - z
            if angle & 16384:
                z = 0 - z
            coarse = z * z >> 12
            fpsin15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
            share = 2 * fpsin15_ + (fpsin15_ + 8192 + (fpsin15_ >> 31) >> 14)
            value = state[20]
            step = 4 * (ptr32(64 + int(state))[0] - 2) * ((value >> 13) * share + ((value & 8191) * share >> 13) + 4 >> 3) & 536870911
        if plan[2]:
            step = 0
            rise = 16777216
        else:
            rise = (plan[1] ^ 268435456) - (step ^ 268435456)
        ptr32(20 + int(state))[0] = step
        ptr32(44 + int(state))[0] = ticks
        ptr32(48 + int(state))[0] = ticks
        ptr32(52 + int(state))[0] = rise // ticks & 536870911
        ptr32(56 + int(state))[0] = rise % ticks
        ptr32(60 + int(state))[0] = ticks >> 1
        ptr32(68 + int(state))[0] = plan[1]
        ptr32(64 + int(state))[0] = plan[2]
        ptr32(80 + int(state))[0] = plan[3]
        ptr32(72 + int(state))[0] = 0
        ptr32(76 + int(state))[0] = 0

def stepper(drive, words, writers):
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
            amplitude = state[6]
            angle = state[4] >> 14
            angle2 = (angle & 32767) + 8192
            z = angle2 & 16383
            if angle2 & 8192:
                z = 16384 - z
            if angle2 & 16384:
                z = 0 - z
            coarse = z * z >> 12
            fpcos15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
            pin = 0
            sine = fpcos15_
            if sine < 0:
                sine = 0 - sine
                pin += 1
            ptr32(((pin ^ 1) << 2) + int(state))[0] = 0
            share = 2 * (sine + (sine >> 14))
            ptr32((pin << 2) + int(state))[0] = (amplitude >> 13) * share + ((amplitude & 8191) * share >> 13) + 4 >> 3
            z = angle & 16383
            if angle & 8192:
                z = 16384 - z
            if angle & 16384:
                z = 0 - z
            coarse = z * z >> 12
            fpsin15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
            pin = 2
            sine = fpsin15_
            if sine < 0:
                sine = 0 - sine
                pin += 1
            ptr32(((pin ^ 1) << 2) + int(state))[0] = 0
            share = 2 * (sine + (sine >> 14))
            ptr32((pin << 2) + int(state))[0] = (amplitude >> 13) * share + ((amplitude & 8191) * share >> 13) + 4 >> 3
            try:
                a_plus, a_minus, b_plus, b_minus = writers
                if state[0]:
                    a_minus(0)
                    a_plus(state[0] * ptr32(28 + int(state))[0])
                else:
                    a_plus(0)
                    a_minus(ptr32(4 + int(state))[0] * ptr32(28 + int(state))[0])
                if state[2]:
                    b_minus(0)
                    b_plus(ptr32(8 + int(state))[0] * ptr32(28 + int(state))[0])
                else:
                    b_plus(0)
                    b_minus(ptr32(12 + int(state))[0] * ptr32(28 + int(state))[0])
                ptr32(32 + int(state))[0] = interrupting
                if not ptr32(28 + int(state))[0]:
                    drive.off()
            except BaseException as _caught:
                error = _caught
                drive._fail(error)
                raise error
        return
    return tick

class Stepper(Drive):
    def __init__(self, outputs, rate):
        super().__init__(outputs, 4, rate, stepper)

    def level(self, amplitude):
        self._switch_on(clamp(integer('amplitude', amplitude), 0, 65535))

def shortened(value):
    return clamp(value, -536870912, 536870912)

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
