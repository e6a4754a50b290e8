# A bipolar stepper, microstepped in voltage mode.
# Driver: a dual H-bridge with two inputs a coil (DRV8833, MX1508), not a STEP/DIR one.
# Wiring: PINS to AIN1, AIN2, BIN1, BIN2; GND to GND; the driver's sleep pin high.
# During reset the pins float. The driver's own pull-downs hold it off; if it has none,
# fit 4.7 kilohms from each input to GND.
# Nothing here limits the current: raise AMPLITUDE slowly, and feel for heat.
import re
import sys
import time

from machine import PWM, Pin

from fpsin import TURN
from fpsin.motor import microstep

NAME = sys.implementation._machine.split()[-1].replace("-", "")
CHIP = re.compile(r"RISCV|PICO|UNICORE|F[HN]|[DNR]\d").split(NAME)[0]  # less its variant
PINS = {  # A+, A-, B+, B-
    "RP2040": (4, 5, 12, 13),
    "RP2350": (4, 5, 12, 13),
    "ESP32": (25, 26, 32, 33),
    "ESP32S3": (4, 5, 6, 7),
    "ESP32C3": (3, 4, 5, 7),
    "ESP32C6": (0, 1, 2, 3),
}.get(CHIP)
AMPLITUDE = 12000  # 65535 is the whole supply
STEP = 256  # a microstep: 8192 is a full step, and a negative one turns the other way
PAUSE_MS = 2
if PINS is None:
    raise ValueError("Set PINS to four free pins with 20 kHz PWM on your " + CHIP)

outputs = []
duty = [0, 0, 0, 0]
angle = 0
try:
    for pin in PINS:
        outputs.append(PWM(Pin(pin), freq=20000, duty_u16=0))
    while True:
        microstep(duty, angle, AMPLITUDE)
        for k in (0, 2):
            idle = k + 1 if duty[k] else k  # off first, or the bridge would brake
            outputs[idle].duty_u16(0)
            outputs[idle ^ 1].duty_u16(duty[idle ^ 1])
        angle = (angle + STEP) % TURN
        time.sleep_ms(PAUSE_MS)
finally:
    for output in outputs:
        output.deinit()
    for pin in PINS:
        Pin(pin, Pin.OUT, value=0)  # a stopped PWM may leave its pin high
