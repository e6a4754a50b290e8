# A plasma on a NeoPixel (WS2812) matrix or, with WIDTH = 0, on a strip.
# Wiring: the pin to DIN, GND to GND, and 5 V from a supply that can feed the strip.
import re
import sys
import time

from machine import Pin
from neopixel import NeoPixel

from fpsin.pixels import Waves
from fpsin.vector import fphypot

PIXELS, WIDTH = 64, 8
ZIGZAG = True  # whether every other row is wired backwards
BRIGHTNESS = 64  # 0..255
PALETTE = [(0, 0, 80), (160, 0, 160), (255, 60, 0), (255, 220, 80)]


def show_plasma(pin: int) -> None:
    strip = NeoPixel(Pin(pin), PIXELS)
    plasma = Waves(strip, PALETTE, WIDTH, ZIGZAG)
    plasma.add(3100, 3000)  # along each row
    plasma.add(-4300, lambda x, y: 2500 * (x + y))  # along a diagonal
    plasma.add(2300, lambda x, y: fphypot(4000 * x - 14000, 4000 * y - 14000))  # in rings
    try:
        while True:
            plasma.paint(time.ticks_ms(), BRIGHTNESS)
            strip.write()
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
show_plasma(DATA)
