"""For the emulated Pico: a driver with NeoPixel's interface, which a source build lacks."""

from machine import bitstream


class NeoPixel:
    ORDER = (1, 0, 2, 3)

    def __init__(self, pin, n):
        self.pin, self.n, self.bpp, self.buf = pin, n, 3, bytearray(3 * n)
        pin.init(pin.OUT)

    def fill(self, colour):
        self.buf[:] = bytes((colour[1], colour[0], colour[2])) * self.n

    def write(self):
        bitstream(self.pin, 0, (400, 850, 800, 450), self.buf)
