# A three-phase gimbal motor in open loop, ramped up from a timer callback.
# Driver: three PWM inputs and an enable, with its own dead time (DRV8313, L6234).
# Wiring: PINS to IN1, IN2, IN3; ENABLE to EN; GND to GND.
# Only for windings of some 10 ohms or more: nothing here limits the current.
import sys
import time

from machine import PWM, Pin, Timer

from fpsin import TURN
from fpsin.motor import svpwm

PINS = (12, 13, 14)  # a, b, c. On an ESP32-C3, try 4, 6, 7.
ENABLE = 5
Q = 800  # 4096 is half the supply: raise it slowly, and feel for heat
TOP_HZ = 8  # electrical turns a second: divide by the pole pairs for the shaft
RATE = 500  # updates a second
TOP_STEP = TURN * TOP_HZ // RATE

enable = Pin(ENABLE, Pin.OUT, value=0)
timer = Timer(0 if sys.platform == "esp32" else -1)
outputs: "list[PWM]" = []
duty = [0, 0, 0]
angle = step = 0
fault: "BaseException | None" = None


def update(_: Timer) -> None:
    global angle, step, fault
    try:
        step = min(step + 2, TOP_STEP)  # the ramp
        angle = (angle + step) % TURN
        svpwm(duty, angle, Q, 0)
        for k in range(len(outputs)):
            outputs[k].duty_u16(duty[k])
    except BaseException as error:  # from a callback, not even Ctrl-C reaches the loop below
        fault = error


try:
    for pin in PINS:
        outputs.append(PWM(Pin(pin), freq=20000, duty_u16=0))
    timer.init(freq=RATE, mode=Timer.PERIODIC, callback=update)
    enable.on()
    while fault is None:
        time.sleep_ms(10)
    raise fault
finally:
    enable.off()
    timer.deinit()
    while outputs:  # emptied, in case one more callback is on its way
        outputs.pop().deinit()
    for pin in PINS:
        Pin(pin, Pin.OUT, value=0)  # a stopped PWM may leave its pin high
