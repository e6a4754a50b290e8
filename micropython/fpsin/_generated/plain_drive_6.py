# Generated from _shared/fixed.py, drive/_easing.py, drive/_mailbox.py, drive/_modulator.py, drive/_profile.py, drive/_tick.py, q15.py by `make generate`. Do not edit.
from fpsin._backend import LONG_INTS, wrapped
from fpsin._generated.plain_drive_4 import _not_an_angle, _signed, clamp, coil_duties, fpsin15, portion, write_coils
from fpsin._generated.plain_drive_5 import _collect, come_to_rest, on_target, turn, wanted_speed

def _approach(change, state):
    speed = _signed(state[20])
    acceleration = state[24] + 1
    if speed >= -acceleration and speed <= acceleration:
        if on_target(state):
            come_to_rest(state)
            return
    wanted = wanted_speed(state, state[22], state[21], acceleration)
    state[20] = clamp(wanted, speed - change, speed + change) & 536870911

def height_of(sine):
    height = sine + 32767
    return height + (height + 16384 >> 15)

def fpcos15(angle):
    if LONG_INTS:
        angle = wrapped(angle)
    try:
        return fpsin15((angle & 32767) + 8192)
    except TypeError:
        raise _not_an_angle()

def _covered(distance, angle):
    return portion(distance, height_of(-fpcos15(angle)))

def eased_step(state, more):
    progress = state[30] + more
    state[30] = progress
    distance = state[28]
    done = _covered(distance, progress >> 10)
    done += (_covered(distance, (progress >> 10) + 1) - done) * (progress & 1023) >> 10
    step = done - state[29]
    state[29] = done
    return -step if state[31] else step

def _ease_on(change, state):
    if state[23]:
        state[23] = state[23] - 1
        state[20] = eased_step(state, change) << 14 & 536870911
    else:
        come_to_rest(state)

def _next_change(state):
    change = state[24]
    carry = state[27] + state[25]
    if carry >= state[26]:
        carry -= state[26]
        change += 1
    state[27] = carry
    return change

def next_step(state, words):
    kind = state[19]
    if kind:
        change = _next_change(state)
        if kind == 1:
            state[20] = state[20] + change & 536870911
            state[23] = state[23] - 1
            if not state[23]:
                state[19] = 0
        elif kind == 2:
            _ease_on(change, words)
        else:
            _approach(change, words)
    fine = _signed(state[20]) + state[22]
    fraction = state[21]
    step = fine >> fraction
    state[22] = fine - (step << fraction)
    return step

def advance(state, words, slots):
    if state[11] & 2:
        state[11] = 1
    elif not state[12]:
        state[12] = 1
        if state[11]:
            _collect(words, slots)
        turn(state, next_step(state, words))
        state[12] = 0

def begin_writing(state, angle):
    interrupting = state[6]
    if not interrupting:
        state[7] = angle
        state[6] = 1
    return interrupting

def end_writing(state, interrupting):
    if not interrupting:
        state[6] = 0

def _tick(words, slots, writers, fail, compute, write):
    try:
        if words[5]:
            advance(words, words, slots)
        interrupting = begin_writing(words, (words[17] if words[15] ^ words[16] else words[9]) & 32767)
        if words[5]:
            compute(words)
            write(words, writers)
        end_writing(words, interrupting)
    except BaseException as error:
        fail(error)
        raise

def coil_ticker(words, slots, writers, fail):

    def tick(timer):
        return _tick(words, slots, writers, fail, coil_duties, write_coils)
    return tick
