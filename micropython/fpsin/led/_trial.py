# Generated from src/fpsin/led/_trial.py. Do not edit.
from builtins import bytearray
from fpsin.led import Beat, gamma, rainbow
DIGEST = 527451

class _Strip:
	n = 2
	bpp = 4
	ORDER = (1, 0, 2)

	def __init__(self):
		self.buf = bytearray(8)

def trial():
	strip, beat = (_Strip(), Beat(1000, -500, 2500000, -8192))
	yield None
	now = 1073741312
	for step in range(4):
		rainbow(strip, 1234 + 9000 * step, 9000, 255 - 50 * step)
		yield strip.buf
		rainbow(strip, 5000 * step, 3000, 200, True)
		yield strip.buf
		yield gamma(30000 * step - 27000)
		yield gamma(30000 * step)
		for _ in range(2):
			yield beat.value(now)
			now = now - 1073741568 & 1073741823
		beat.scale(-4000000 * step, 999)
		beat.tune(777 + 1000000 * step)
