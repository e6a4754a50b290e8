"""The self-test's calls to this part. They touch no pin."""

from . import Stepper, ThreePhase

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._shared.types import Trial

DIGEST = 277896  # from `make derive`


class Output:
    def __init__(self) -> None:
        self.duty = -1
        self.error: OSError | None = None

    def duty_u16(self, duty: int) -> None:
        if duty and self.error:
            raise self.error
        self.duty = duty


def trial() -> "Trial":
    outputs = [Output() for _ in range(4)]
    ramping, moving = ThreePhase(outputs[:3], 1000), ThreePhase(outputs[:3], 1000)
    stepper = Stepper(outputs, 1000)
    ramping.speed(-199, 3)
    moving.move(12345, 5)
    stepper.move(-20000, 4)
    seeking = Stepper(outputs, 1000, True)
    seeking.set_position(1000000)
    seeking.move_to(1020000, 200, 2)
    everyone, error = (ramping, moving, stepper, seeking), OSError()
    yield None  # from here on, the heap is locked
    ramping.level(3000, -500)
    moving.level(9000)
    stepper.level(50000)
    seeking.level(1)
    seeking.scale(40000)
    ramping.scale(3000, 500)
    for drive in everyone:
        for step in range(9):
            if step == 6:
                drive.stop()
            elif step == 7:
                drive.point(-4321)
            elif step == 8:
                drive.off()
            drive.tick(None)
            yield drive.angle() + drive.busy()
            yield drive.position() & 0xFFFFF
            for output in outputs:
                yield output.duty
    outputs[0].error = error
    for drive in everyone:
        drive.level(1000)
        try:
            drive.point(0)
        except OSError:
            yield outputs[1].duty + (drive.fault is error)
