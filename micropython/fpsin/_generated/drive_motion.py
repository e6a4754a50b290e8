# Generated from drive/_motion.py by `make generate`. Do not edit.
import micropython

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

@micropython.viper
def _move_on(rise: int, state: ptr32):
    progress = state[19] + rise
    ptr32(76 + int(state))[0] = progress
    distance = state[17]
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
    turned = (state[16] - 2) * (done - ptr32(72 + int(state))[0])
    ptr32(16 + int(state))[0] = state[4] + (turned << 14) & 536870911
    ptr32(72 + int(state))[0] = done
    if not ptr32(44 + int(state))[0]:
        ptr32(64 + int(state))[0] = 0

def install(names):
    names['take_news'] = take_news
    names['_move_on'] = _move_on
