# Generated from drive/_kinds.py, drive/_profile.py, drive/_tick.py by `make generate`. Do not edit.
from fpsin._generated.drive_1 import write_zeros
from fpsin._generated.drive_2 import Drive, amplitude_scaler, decay_slowly, is_on
from fpsin._generated.drive_3 import _approach, _collect
_caught = None

@micropython.viper
def _ease_on(change: int, state: ptr32):
    if state[23]:
        ptr32(92 + int(state))[0] = state[23] - 1
        progress = state[30] + change
        ptr32(120 + int(state))[0] = progress
        distance = state[28]
        angle2 = (progress >> 10 & 32767) + 8192
        z = angle2 & 16383
        if angle2 & 8192:
            z = 16384 - z
        if angle2 & 16384:
            z = 0 - z
        coarse = z * z >> 12
        height = 0 - (((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)) + 32767
        height_of_ = height + (height + 16384 >> 15)
        done = (distance >> 13) * height_of_ + ((distance & 8191) * height_of_ >> 13) + 4 >> 3
        angle2 = ((progress >> 10) + 1 & 32767) + 8192
        z = angle2 & 16383
        if angle2 & 8192:
            z = 16384 - z
        if angle2 & 16384:
            z = 0 - z
        coarse = z * z >> 12
        height = 0 - (((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)) + 32767
        height_of_2 = height + (height + 16384 >> 15)
        done += (((distance >> 13) * height_of_2 + ((distance & 8191) * height_of_2 >> 13) + 4 >> 3) - done) * (progress & 1023) >> 10
        step = done - ptr32(116 + int(state))[0]
        ptr32(116 + int(state))[0] = done
        eased_step_ = 0 - step if state[31] else step
        ptr32(80 + int(state))[0] = eased_step_ << 14 & 536870911
    else:
        ptr32(76 + int(state))[0] = 0
        ptr32(80 + int(state))[0] = 0
        ptr32(92 + int(state))[0] = 0

def coil_ticker(words, slots, writers, fail):
    @micropython.viper
    def tick(timer):
        global _caught
        state = ptr32(words)
        if state[5]:
            if state[11] & 2:
                ptr32(44 + int(state))[0] = 1
            elif not state[12]:
                ptr32(48 + int(state))[0] = 1
                if state[11]:
                    _collect(words, slots)
                kind = state[19]
                if kind:
                    change2 = state[24]
                    carry = state[27] + ptr32(100 + int(state))[0]
                    if carry >= ptr32(104 + int(state))[0]:
                        carry -= ptr32(104 + int(state))[0]
                        change2 += 1
                    ptr32(108 + int(state))[0] = carry
                    if kind == 1:
                        ptr32(80 + int(state))[0] = state[20] + change2 & 536870911
                        ptr32(92 + int(state))[0] = state[23] - 1
                        if not state[23]:
                            ptr32(76 + int(state))[0] = 0
                    elif kind == 2:
                        _ease_on(change2, words)
                    else:
                        _approach(change2, words)
                speed = state[20]
                fine = (speed ^ 268435456) - 268435456 + ptr32(88 + int(state))[0]
                fraction = state[21]
                step = fine >> fraction
                ptr32(88 + int(state))[0] = fine - (step << fraction)
                before = state[9]
                place = before + step & 536870911
                ptr32(36 + int(state))[0] = place
                if (place ^ before) >> 27:
                    value = state[10]
                    laps = (value ^ 536870912) - 536870912
                    ptr32(40 + int(state))[0] = laps + ((place >> 27) - laps + 1 & 3) - 1 & 1073741823
                ptr32(48 + int(state))[0] = 0
        angle = (state[17] if state[15] ^ ptr32(64 + int(state))[0] else state[9]) & 32767
        interrupting2 = state[6]
        if not interrupting2:
            ptr32(28 + int(state))[0] = angle
            ptr32(24 + int(state))[0] = 1
        if state[5]:
            amplitude = state[4]
            angle2 = state[7]
            idle = state[8]
            angle3 = angle2 + 8192 & 16383
            z = angle3 & 16383
            if angle3 & 8192:
                z = 16384 - z
            if angle3 & 16384:
                z = 0 - z
            coarse = z * z >> 12
            fpsin15_ = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
            share = 2 * (fpsin15_ + (fpsin15_ >> 14))
            state[0] = (amplitude >> 13) * share + ((amplitude & 8191) * share >> 13) + 4 >> 3 ^ idle
            angle3 = angle2 & 16383
            z = angle3 & 16383
            if angle3 & 8192:
                z = 16384 - z
            if angle3 & 16384:
                z = 0 - z
            coarse = z * z >> 12
            fpsin15_2 = ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)
            share = 2 * (fpsin15_2 + (fpsin15_2 >> 14))
            ptr32(4 + int(state))[0] = (amplitude >> 13) * share + ((amplitude & 8191) * share >> 13) + 4 >> 3 ^ idle
            try:
                a_plus, a_minus, b_plus, b_minus = writers
                if state[7] + 8192 & 16384:
                    if state[8]:
                        a_plus(65535 * ptr32(24 + int(state))[0])
                    else:
                        a_plus(0)
                    a_minus(state[0] * ptr32(24 + int(state))[0])
                else:
                    if state[8]:
                        a_minus(65535 * ptr32(24 + int(state))[0])
                    else:
                        a_minus(0)
                    a_plus(state[0] * ptr32(24 + int(state))[0])
                if not state[6]:
                    write_zeros(writers)
                if state[7] & 16384:
                    if state[8]:
                        b_plus(65535 * ptr32(24 + int(state))[0])
                    else:
                        b_plus(0)
                    b_minus(ptr32(4 + int(state))[0] * ptr32(24 + int(state))[0])
                else:
                    if state[8]:
                        b_minus(65535 * ptr32(24 + int(state))[0])
                    else:
                        b_minus(0)
                    b_plus(ptr32(4 + int(state))[0] * ptr32(24 + int(state))[0])
                if not state[6]:
                    write_zeros(writers)
            except BaseException as _caught:
                error = _caught
                fail(error)
                raise error
        if not interrupting2:
            ptr32(24 + int(state))[0] = 0
        return
    return tick

class Stepper(Drive):
    def __init__(self, outputs, rate, slow_decay=False):
        super().__init__(outputs, 4, rate)
        writers = decay_slowly(self._state, self._writers) if slow_decay else self._writers
        self._connect(Stepper, coil_ticker, writers, amplitude_scaler(self._state))

    def level(self, amplitude):
        self._scale(amplitude)
        if not is_on(self._state):
            self._switch_on()

    def scale(self, amplitude):
        self._scale(amplitude)
