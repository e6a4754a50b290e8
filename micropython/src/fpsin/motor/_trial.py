"""The self-test's calls to this part."""

from array import array

from fpsin.motor import microstep, spwm, svpwm

from .._shared.types import Trial

__all__ = ("DIGEST", "trial")

DIGEST = 837473  # from `make derive`


def trial() -> Trial:
    duties = ([0] * 4, array("H", [0] * 4))
    yield None  # from here on, the heap is locked
    for duty in duties:
        for step in range(6):  # every sixth of a turn, and on until the levels saturate
            angle = 5461 * step + 1234
            spwm(duty, angle, 1800 * step, -2000)
            yield duty
            svpwm(duty, angle, 500, 1000 - 1900 * step)
            yield duty
            microstep(duty, angle, 20000 * step - 9)
            yield duty
