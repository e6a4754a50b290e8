# A hobby servo that sweeps to and fro, slowing down at each end.
# Wiring: the pin to the servo's signal, GND to GND, and 5 V from a supply that can feed it.
import re
import sys
import time

from machine import PWM, Pin

from fpsin.led import Beat

NAME = sys.implementation._machine.split()[-1].replace("-", "")
CHIP = re.compile(r"RISCV|PICO|UNICORE|F[HN]|[DNR]\d").split(NAME)[0]  # less its variant
FREE = dict(RP2040=4, RP2350=4, ESP32=4, ESP32S3=4, ESP32C3=4, ESP32C6=2, ESP8266=4)
SIGNAL = FREE.get(CHIP)  # or a pin of your choice
SHORTEST, LONGEST = 1000000, 2000000  # pulses in ns. Many servos take 500000..2500000.
PERIOD_MS = 3000  # there and back
if SIGNAL is None:
    raise ValueError("Set SIGNAL to a pin that is free on your " + CHIP)

sweep = Beat(PERIOD_MS, SHORTEST, LONGEST)
servo = PWM(Pin(SIGNAL), freq=50, duty_u16=0)
try:
    while True:
        servo.duty_ns(sweep.value(time.ticks_ms()))
        time.sleep_ms(20)  # no faster than its 50 Hz: an ESP32 would drop the write, or stall
finally:
    servo.deinit()
    Pin(SIGNAL, Pin.OUT, value=0)  # a stopped PWM may leave its pin high
