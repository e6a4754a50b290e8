# Generated from _shared/fixed.py, _shared/modulation.py, drive/_approach.py, drive/_easing.py, drive/_modulator.py, drive/_profile.py, drive/_tick.py, q15.py by `make generate`. Do not edit.
from fpsin._backend import LONG_INTS, wrapped
from fpsin._generated.plain_drive_1 import integer, write_zeros

def decay_slowly(state, writers):
    state[8] = 65535
    return (writers[1], writers[0], writers[3], writers[2])

def is_on(state):
    return state[5]

def clamp(value, low, high):
    return low if value < low else high if value > high else value

def set_amplitude(state, amplitude):
    state[4] = clamp(integer('amplitude', amplitude), 0, 65535)

def amplitude_scaler(words):

    def scale(amplitude):
        state = words
        set_amplitude(state, amplitude)
    return scale

def portion(value, share):
    lower = (value & 8191) * share >> 13
    return (value >> 13) * share + lower + 4 >> 3

def coil_duty(sine, peak):
    return portion(peak, 2 * (sine + (sine >> 14)))

def _not_an_angle():
    return TypeError('angle must be an int')

def fpsin15(angle):
    if LONG_INTS:
        angle = wrapped(angle)
    try:
        z = angle & 16383
    except:
        raise _not_an_angle()
    if angle & 8192:
        z = 16384 - z
    if angle & 16384:
        z = -z
    coarse = z * z >> 12
    series = 41644 - (coarse * 142 >> 10)
    series = (series * coarse >> 14) - 76476
    series = (series * coarse >> 6) - z * z + 76603520 >> 9
    return (series * z + 32768 >> 16) + (z << 2)

def coil_duties(state):
    amplitude = state[4]
    angle = state[7]
    idle = state[8]
    state[0] = coil_duty(fpsin15(angle + 8192 & 16383), amplitude) ^ idle
    state[1] = coil_duty(fpsin15(angle & 16383), amplitude) ^ idle

def _undo_if_off(state, writers):
    if not state[6]:
        write_zeros(writers)

def _write_bridge(state, coil, pulsing, idle):
    if state[8]:
        idle(65535 * state[6])
    else:
        idle(0)
    pulsing(state[coil] * state[6])

def write_coils(state, writers):
    a_plus, a_minus, b_plus, b_minus = writers
    if state[7] + 8192 & 16384:
        _write_bridge(state, 0, a_minus, a_plus)
    else:
        _write_bridge(state, 0, a_plus, a_minus)
    _undo_if_off(state, writers)
    if state[7] & 16384:
        _write_bridge(state, 1, b_minus, b_plus)
    else:
        _write_bridge(state, 1, b_plus, b_minus)
    _undo_if_off(state, writers)

def aim(state, command, top):
    state[33] = command[5]
    state[34] = command[6]
    state[35] = command[7]
    state[36] = command[8]
    state[37] = top

def begin_easing(state, command):
    state[28] = command[5]
    state[31] = command[6]
    state[32] = command[3]
    state[29] = 0
    state[30] = 0

def _set_fraction(state, speed, most):
    fraction = state[21]
    fine = state[22]
    while fraction < most and speed >= -67108864 and (speed <= 67108864):
        speed <<= 1
        fine <<= 1
        fraction += 1
    excess = fraction - most if fraction > most else 0
    state[21] = fraction - excess
    state[22] = fine >> excess
    return speed >> excess

def _signed(speed):
    return (speed ^ 268435456) - 268435456

def share_of(level):
    return 2 * level + (level + 8192 + (level >> 31) >> 14)

def eased_speed(state):
    share = share_of(fpsin15(state[30] >> 10))
    speed = 4 * portion(state[32], share)
    return -speed if state[31] else speed

def _take_over(state, kind):
    speed = _signed(state[20])
    if state[19] != 2:
        return speed
    smooth = eased_speed(state)
    if kind == 3 and state[23]:
        return clamp(smooth, speed - 16384, speed + 16384)
    return smooth
