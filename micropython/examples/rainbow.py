# A turning colour wheel on a NeoPixel (WS2812) strip.
# Wiring: the pin to DIN, GND to GND, and 5 V from a supply that can feed the strip.
import re
import sys
import time

from machine import Pin
from neopixel import NeoPixel

from fpsin import TURN
from fpsin.led import rainbow

PIXELS = 30
BRIGHTNESS = 64  # 0..255


def turn_the_wheel(pin: int) -> None:
    strip = NeoPixel(Pin(pin), PIXELS)
    angle = 0
    try:
        while True:
            rainbow(strip, angle, TURN // PIXELS, BRIGHTNESS, saturated=True)  # one whole wheel
            strip.write()
            angle = (angle + 256) % TURN
            time.sleep_ms(20)
    finally:
        strip.fill((0, 0, 0))
        strip.write()


# The rest picks a pin that is free on this chip.
NAME = sys.implementation._machine.split()[-1].replace("-", "")
CHIP = re.compile(r"RISCV|PICO|UNICORE|F[HN]|[DNR]\d").split(NAME)[0]  # less its variant
FREE = dict(RP2040=4, RP2350=4, ESP32=4, ESP32S3=4, ESP32C3=4, ESP32C6=2, ESP8266=4)
DATA = FREE.get(CHIP)  # or a pin of your choice
if DATA is None:
    raise ValueError("Set DATA to a pin that is free on your " + CHIP)
turn_the_wheel(DATA)
