# A moving rainbow on a NeoPixel (WS2812) strip.
# Wiring: the pin to DIN, GND to GND, and 5 V from a supply that can feed the strip.
import time

from machine import Pin
from neopixel import NeoPixel

from fpsin import TURN
from fpsin.led import rainbow

DATA = 4
PIXELS = 30
BRIGHTNESS = 64  # 0..255

strip = NeoPixel(Pin(DATA), PIXELS)
angle = 0
try:
    while True:
        rainbow(strip, angle, TURN // PIXELS, BRIGHTNESS)  # one whole rainbow along the strip
        strip.write()
        angle = (angle + 256) % TURN
        time.sleep_ms(20)
finally:
    strip.fill((0, 0, 0))
    strip.write()
