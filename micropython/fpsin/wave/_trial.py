# Generated from src/fpsin/wave/_trial.py. Do not edit.
from builtins import bytearray
from .. import _FLOATS
from fpsin.wave import Oscillator
from array import array as _array
DIGEST = 354746

def trial():
	words, packed, octets = (_array('h', [0] * 9), bytearray(7), bytearray(5))
	unsigned, signed = (_array('H', [0] * 5), _array('b', [0] * 5))
	try:
		odd = memoryview(bytearray(7))[1:]
	except NameError:
		odd = bytearray(6)
	wide = Oscillator(float('1031.0') if _FLOATS else 1031, 8192, bits=16)
	narrow = Oscillator(-1, 1000000, 0, 0, 999)
	jobs = ((wide, words, 32767, 0), (wide, unsigned, 30000, 35000), (wide, packed, 20000, -5), (wide, odd, 20000, 5), (narrow, octets, 127, 128), (narrow, signed, 100, -20))
	for tone, buffer, _, _ in jobs:
		tone.mix(buffer)
	yield None
	narrow.tune(-333333)
	for tone, buffer, amplitude, offset in jobs:
		tone.scale(amplitude, offset)
		for _ in range(2):
			tone.fill(buffer)
			tone.mix(buffer, 1, 2)
			yield buffer
			yield tone.sample()
			tone.fade(amplitude // 3, 11)
