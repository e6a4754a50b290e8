# A chord that fades in and out without a click, through an I2S amplifier (MAX98357A, PCM5102).
# Wiring: PINS to BCLK, LRC and DIN; GND to GND. On a Pico, LRC must be the pin after BCLK.
import re
import sys

import machine

from fpsin.wave import Oscillator

NOTES = (262, 330, 392)  # hertz
LEVEL = 6000  # of each note: together they must stay within 32767
RATE = 22050  # samples a second
SAMPLES = 441  # in the buffer: 20 ms


def play_chord(pins: "tuple[int, ...]") -> None:
    I2S = machine.I2S
    clock, word, data = (machine.Pin(pin) for pin in pins)
    voices = [Oscillator(hz, RATE, amplitude=0, bits=16) for hz in NOTES]
    buffer = bytearray(2 * SAMPLES)
    audio = I2S(
        0, sck=clock, ws=word, sd=data, mode=I2S.TX, bits=16, format=I2S.MONO, rate=RATE, ibuf=8192
    )
    try:
        while True:
            for level, buffers in ((LEVEL, 5), (LEVEL, 25), (0, 15), (0, 15)):
                for voice in voices:
                    voice.fade(level, buffers * SAMPLES)  # in a straight line, over so many buffers
                for _ in range(buffers):
                    voices[0].fill(buffer)
                    for voice in voices[1:]:
                        voice.mix(buffer)
                    audio.write(buffer)  # waits until there is room
    finally:
        audio.deinit()


# The rest picks pins that are free on this chip.
NAME = sys.implementation._machine.split()[-1].replace("-", "")
CHIP = re.compile(r"RISCV|PICO|UNICORE|F[HN]|[DNR]\d").split(NAME)[0]  # less its variant
PINS = {  # BCLK, LRC, DIN
    "RP2040": (16, 17, 18),
    "RP2350": (16, 17, 18),
    "ESP32": (26, 25, 22),
    "ESP32S3": (4, 5, 6),
    "ESP32C3": (3, 4, 5),
    "ESP32C6": (0, 1, 2),  # from 1.27
}.get(CHIP)
if PINS is None or not hasattr(machine, "I2S"):
    raise ValueError("Set PINS to three free pins, if your " + CHIP + " has machine.I2S")
play_chord(PINS)
