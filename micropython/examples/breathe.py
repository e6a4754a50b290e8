# A breathing LED. Wiring: the pin, a 330 ohm resistor, the LED, GND.
import time

from machine import PWM, Pin

from fpsin import fpsin

LED = 2  # or 25 for the Pico's own

led = PWM(Pin(LED), freq=1000, duty_u16=0)
while True:
    angle = time.ticks_ms() % 2048 * 16  # a turn in about two seconds
    led.duty_u16((4096 + fpsin(angle)) * 65535 >> 13)
    time.sleep_ms(10)
