# A three-phase gimbal motor in open loop, ramped up by a timer.
# Driver: three PWM inputs and an enable, with its own dead time (DRV8313, L6234).
# Wiring: PINS to IN1, IN2, IN3 and EN; GND to GND. During reset the pins float, and
# a pull-down holds the driver off: fit 4.7 kilohms from EN to GND, and no pull-up.
# On a Pico, pins share PWM: see docs/examples.md before you add a servo or a second motor.
# Only for windings of some 10 ohms or more: nothing here limits the current.
import re
import sys
import time

from machine import PWM, Pin, Timer

from fpsin.drive import ThreePhase

Q = 800  # 4096 is half the supply: raise it slowly, and feel for heat
TOP_HZ = 8  # electrical turns a second: divide by the pole pairs for the shaft
RATE = 1000  # ticks a second


def spin_up(pins: "tuple[int, ...]") -> None:
    enable = Pin(pins[3], Pin.OUT, value=0)
    timer = Timer(0 if sys.platform == "esp32" else -1)
    with ThreePhase([PWM(Pin(pin), freq=20000, duty_u16=0) for pin in pins[:3]], RATE) as motor:
        try:
            timer.init(freq=RATE, mode=Timer.PERIODIC, callback=motor.tick)
            motor.level(Q)
            motor.speed(TOP_HZ, 500)
            enable.on()
            while not motor.fault:  # an error in a callback does not reach this loop
                time.sleep_ms(10)
        finally:
            enable.off()
            timer.deinit()


# The rest picks pins that are free on this chip.
NAME = sys.implementation._machine.split()[-1].replace("-", "")
CHIP = re.compile(r"RISCV|PICO|UNICORE|F[HN]|[DNR]\d").split(NAME)[0]  # less its variant
FREE = dict(RP2040=(2, 3, 4, 5), RP2350=(2, 3, 4, 5), ESP32=(25, 26, 32, 33))
FREE.update(ESP32S3=(4, 5, 6, 7), ESP32C3=(3, 4, 5, 7), ESP32C6=(0, 1, 2, 3))
PINS = FREE.get(CHIP)  # IN1, IN2, IN3, EN
if PINS is None:
    raise ValueError("Set PINS to four free pins with 20 kHz PWM on your " + CHIP)
spin_up(PINS)
