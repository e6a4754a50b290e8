# Generated from src/fpsin/vector/_trial.py. Do not edit.
from fpsin.vector import fpatan2, fphypot, rcos, rotate, rsin
DIGEST = 72023

def trial():
	point = [0, 0]
	points = [[30, 7], [0, 0], [-765432, 1234567], [-9000, -8000], [5000000, -16777216]]
	yield None
	for x, y in points:
		yield rsin(x, y)
		yield rcos(x, y)
		yield fpatan2(y, x)
		yield fphypot(x, y)
		rotate(point, x, y, x + 12345)
		yield point
