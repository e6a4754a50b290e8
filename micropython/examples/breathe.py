# A breathing LED. Wiring: the pin, a 330 ohm resistor, the LED, GND.
import re
import sys
import time

from machine import PWM, Pin

from fpsin import fpsin


def breathe(pin: int) -> None:
    led = PWM(Pin(pin), freq=1000, duty_u16=0)
    while True:
        angle = time.ticks_ms() % 2048 * 16  # a turn in about two seconds
        led.duty_u16((4096 + fpsin(angle)) * 65535 >> 13)
        time.sleep_ms(10)


# The rest picks a pin that is free on this chip.
NAME = sys.implementation._machine.split()[-1].replace("-", "")
CHIP = re.compile(r"RISCV|PICO|UNICORE|F[HN]|[DNR]\d").split(NAME)[0]  # less its variant
FREE = dict(RP2040=2, RP2350=2, ESP32=4, ESP32S3=4, ESP32C3=4, ESP32C6=2, ESP8266=4)
LED = FREE.get(CHIP)  # or a pin of your choice, but on a Pico W never 23, 24, 25 or 29
if LED is None:
    raise ValueError("Set LED to a pin that is free on your " + CHIP)
breathe(LED)
