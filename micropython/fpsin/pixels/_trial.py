# Generated from src/fpsin/pixels/_trial.py. Do not edit.
from builtins import bytearray
from fpsin.pixels import Waves
DIGEST = 881042

class _Strip:
	n = 5
	bpp = 4
	ORDER = (2, 0, 1)

	def __init__(self):
		self.buf = bytearray(20)

def trial():
	strip = _Strip()
	waves = Waves(strip, ((0, 0, 0), (9, 9, 9)), 3, True)
	waves.add(1000, 5000)
	waves.add(-3599999, lambda x, y: 7000 * y - 3000 * x, 3)
	waves.set_palette(((255, 0, 40), (0, 120, 255), (7, 255, 0)))
	yield None
	now = 1073741312
	for step in range(4):
		waves.paint(now, 255 - 70 * step)
		yield strip.buf
		now = now - 1072693248 & 1073741823
