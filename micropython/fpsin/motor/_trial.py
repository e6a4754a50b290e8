# Generated from src/fpsin/motor/_trial.py. Do not edit.
from array import array as _array
from fpsin.motor import microstep, spwm, svpwm
DIGEST = 837473

def trial():
	duties = ([0] * 4, _array('H', [0] * 4))
	yield None
	for duty in duties:
		for step in range(6):
			angle = 5461 * step + 1234
			spwm(duty, angle, 1800 * step, -2000)
			yield duty
			svpwm(duty, angle, 500, 1000 - 1900 * step)
			yield duty
			microstep(duty, angle, 20000 * step - 9)
			yield duty
