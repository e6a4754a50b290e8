# A three-phase gimbal motor in open loop, ramped up from a timer callback.
# Driver: three PWM inputs and an enable, with its own dead time (DRV8313, L6234).
# Wiring: PINS to IN1, IN2, IN3 and EN; GND to GND. During reset the pins float, and
# a pull-down holds the driver off: fit 4.7 kilohms from EN to GND, and no pull-up.
# Only for windings of some 10 ohms or more: nothing here limits the current.
import re
import sys
import time

from machine import PWM, Pin, Timer

from fpsin.motor import svpwm

NAME = sys.implementation._machine.split()[-1].replace("-", "")
CHIP = re.compile(r"RISCV|PICO|UNICORE|F[HN]|[DNR]\d").split(NAME)[0]  # less its variant
FREE = dict(RP2040=(12, 13, 14, 5), RP2350=(12, 13, 14, 5), ESP32=(25, 26, 32, 33))
FREE.update(ESP32S3=(4, 5, 6, 7), ESP32C3=(3, 4, 5, 7), ESP32C6=(0, 1, 2, 3))
PINS = FREE.get(CHIP)  # IN1, IN2, IN3, EN
Q = 800  # 4096 is half the supply: raise it slowly, and feel for heat
TOP_HZ = 8  # electrical turns a second: divide by the pole pairs for the shaft
RATE = 500  # updates a second
FINE_TURN = 1 << 29  # of the phase: whole angle units are too coarse for a slow motor
TOP_STEP = int(FINE_TURN * TOP_HZ) // RATE
if PINS is None:
    raise ValueError("Set PINS to four free pins with 20 kHz PWM on your " + CHIP)

enable = Pin(PINS[3], Pin.OUT, value=0)
timer = Timer(0 if sys.platform == "esp32" else -1)
outputs: "list[PWM]" = []
duty = [0, 0, 0]
phase = step = 0
fault: "BaseException | None" = None


def update(_: Timer) -> None:
    global phase, step, fault
    try:
        step = min(step + 32768, TOP_STEP)  # the ramp
        phase = (phase + step) % FINE_TURN
        svpwm(duty, phase >> 14, Q, 0)
        for k in range(len(outputs)):
            outputs[k].duty_u16(duty[k])
    except BaseException as error:  # from a callback, not even Ctrl-C reaches the loop below
        fault = error


try:
    for pin in PINS[:3]:
        outputs.append(PWM(Pin(pin), freq=20000, duty_u16=0))
    timer.init(freq=RATE, mode=Timer.PERIODIC, callback=update)
    enable.on()
    while fault is None:
        time.sleep_ms(10)
    raise fault
finally:
    enable.off()
    timer.deinit()
    while outputs:  # emptied, in case one more callback is on its way
        outputs.pop().deinit()
    for pin in PINS:
        Pin(pin, Pin.OUT, value=0)  # a stopped PWM may leave its pin high
