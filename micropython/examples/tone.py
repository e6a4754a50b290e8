# A gapless tone on a Pico (RP2040): DMA feeds PWM from one buffer while the other is filled.
# Wiring: the pin, 1 kilohm, then 47 nF to GND; from their joint, 10 uF to an amplifier's input.
# The other pins of the same PWM slice (here GP3, GP18 and GP19) are not free for PWM.
import sys
import time
from array import array

from machine import PWM, Pin, mem32

from fpsin.wave import Oscillator

AUDIO = 2
HZ = 440
RATE = 31250  # samples a second, and the PWM frequency
SAMPLES = 512  # in each buffer: the loop below may be 16 ms late
if sys.implementation._machine.split()[-1] != "RP2040":
    raise ValueError("Set this up on an RP2040: it writes that chip's own registers")

from rp2 import DMA  # noqa: E402  (other chips lack it)

SLICE = AUDIO >> 1 & 7
COMPARE = 0x4005000C + 20 * SLICE  # the slice's registers
TOP = COMPARE + 4
WRAP = 24 + SLICE  # its DMA request, once in each period

pwm = PWM(Pin(AUDIO), freq=RATE, duty_u16=32768)
middle = (mem32[TOP] + 1) // 2
tone = Oscillator(HZ, RATE, amplitude=middle // 2, offset=middle)
buffers = [array("H", bytes(2 * SAMPLES)) for _ in range(2)]
channels = [DMA(), DMA()]
try:
    for k in (0, 1):
        tone.fill(buffers[k])
        # Each channel starts the other as it ends, so the processor is never in a hurry.
        other = channels[1 - k].channel
        control = channels[k].pack_ctrl(size=1, inc_write=False, treq_sel=WRAP, chain_to=other)
        channels[k].config(read=buffers[k], write=COMPARE, count=SAMPLES, ctrl=control)
    channels[0].active(1)
    while True:
        for k in (0, 1):
            while channels[k].active():
                time.sleep_ms(1)
            channels[k].read = buffers[k]
            tone.fill(buffers[k])  # tone.tune() and tone.scale() may go here
finally:
    for channel in channels:
        channel.ctrl = channel.pack_ctrl(enable=False)
    for channel in channels:
        channel.active(0)
        channel.close()
    pwm.deinit()
    Pin(AUDIO, Pin.OUT, value=0)
