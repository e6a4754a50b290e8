# Generated from src/fpsin/drive/_trial.py. Do not edit.
from builtins import int
from fpsin.drive import Stepper, ThreePhase
DIGEST = 509849

class _Output:
	def __init__(self):
		self.duty = -1
		self.error = None

	def duty_u16(self, duty):
		if duty and self.error:
			raise self.error
		self.duty = duty

def _step(drive, step):
	if step == 3:
		drive.stop()
	elif step == 5:
		drive.point(-4321)
	elif step == 7:
		drive.off()
	drive.tick(None)
	return drive.angle() + drive.busy() + drive.velocity() + (drive.position() & 1048575)

def _fault(drive):
	drive.level(1000)
	try:
		drive.point(0)
	except OSError:
		return drive.fault
	return None

def trial():
	outputs, error = ([_Output() for _ in range(4)], OSError())
	gimbal, stepper = (ThreePhase(outputs[:3], 1000), Stepper(outputs, 1000, True))
	gimbal.speed(-199)
	gimbal.move_to(-9000, 200, 2, 150)
	stepper.set_position(1000000)
	stepper.move(-20000, 4)
	drives = (gimbal, stepper)
	yield None
	gimbal.level(1)
	gimbal.scale(3000, -500)
	stepper.level(1)
	stepper.scale(40000)
	for drive in drives:
		for step in range(8):
			yield _step(drive, step)
			for output in outputs:
				yield output.duty
	outputs[0].error = error
	for drive in drives:
		yield int(_fault(drive) is error)
		yield outputs[1].duty
