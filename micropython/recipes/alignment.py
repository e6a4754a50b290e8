"""Drive a three-phase motor by a position sensor on its shaft, such as an AS5600.

Copy this file to your board. It needs fpsin's part `drive`: see docs/drive-recipes.md.

    alignment = align(motor, read, pole_pairs=7)
    while True:
        follow(motor, read, alignment, q=500)

`read()` gives the shaft's angle as an int or a float, 0..4095 to a turn. The drive needs no timer.
"""

import time

from fpsin import TURN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from fpsin.drive import ThreePhase

COUNTS = 4096  # of the sensor, in a turn of the shaft
# Angles here are electrical, with TURN to one turn of the field.
PER_COUNT = TURN // COUNTS  # for one count of the sensor and one pole pair
QUARTER = TURN // 4  # the field is moved by so much at a time
QUARTER_TOLERANCE = TURN // 8  # 45 degrees
TURN_TOLERANCE = TURN // 16  # 22.5 degrees
# A count that is wrong by one is off by 360 / pole_pairs degrees in a turn of the field. So a motor
# with more pairs than this needs another turn, to be off by more than the tolerance.
PAIRS_PER_TURN = 11


def align(
    motor: "ThreePhase",
    read: "Callable[[], float]",
    pole_pairs: int,
    settle_ms: int = 300,
    level: int = 800,
) -> "tuple[int, int]":
    """Switch on, pull the rotor round, and return what follow() needs to know of the sensor.

    pole_pairs:  half the number of the rotor's magnets
    settle_ms:   how long the shaft takes to come to rest after a pull
    level:       the voltage that pulls, with 4096 for half the supply

    The shaft must be free to turn. If anything goes wrong, it raises, and the motor is off.
    """
    try:
        if not isinstance(pole_pairs, int):
            raise TypeError("pole_pairs must be an int")
        if pole_pairs < 1 or settle_ms < 1 or level < 1:
            raise ValueError("pole_pairs, settle_ms and level must be 1 or more")
        motor.level(0, level)
        return pole_pairs, _offset(motor, read, pole_pairs, settle_ms)
    except BaseException:  # Ctrl-C too
        motor.off()
        raise


def follow(
    motor: "ThreePhase", read: "Callable[[], float]", alignment: "tuple[int, int]", q: int
) -> None:
    """Keep the field a quarter turn ahead of the rotor. Call it as often as you can.

    `q` is the torque, as a voltage with 4096 for half the supply. Below 0 it turns the other way.
    """
    pole_pairs, offset = alignment
    angle = PER_COUNT * pole_pairs * round(read()) + offset
    motor.scale(q, 0)
    motor.point(angle)


def _offset(
    motor: "ThreePhase", read: "Callable[[], float]", pole_pairs: int, settle_ms: int
) -> int:
    """The rotor's electrical angle where the sensor reads 0."""

    def between(first: int, second: int) -> int:
        """The electrical angle from one reading to another, by the shaft's shorter way."""
        counts = (second - first + COUNTS // 2) % COUNTS - COUNTS // 2
        return PER_COUNT * pole_pairs * counts

    def reading_at(angle: int) -> int:
        motor.point(angle)
        time.sleep_ms(settle_ms - settle_ms // 4)
        early = round(read())
        time.sleep_ms(settle_ms // 4)
        settled = round(read())
        if abs(between(early, settled)) > TURN_TOLERANCE:
            raise _refusal("the shaft is still moving: raise settle_ms", settled)
        return settled

    # A rotor that is opposite the field feels no pull, and friction leaves it short of where it is
    # pulled. After two pulls it has moved, and from then on it trails by the same angle.
    for angle in (-2 * QUARTER, -QUARTER):
        motor.point(angle)
        time.sleep_ms(settle_ms)
    reading, turned = reading_at(0), 0
    end = TURN * ((pole_pairs + PAIRS_PER_TURN - 1) // PAIRS_PER_TURN)
    for angle in range(QUARTER, end + 1, QUARTER):
        before, reading = reading, reading_at(angle)
        turned += between(before, reading)
        if angle == QUARTER and abs(turned - angle) > QUARTER_TOLERANCE:
            raise _refusal(
                "the sensor did not follow: check pole_pairs, raise level or settle_ms, "
                "or swap two of the motor's wires",
                reading,
            )
    if abs(turned - end) > TURN_TOLERANCE:
        raise _refusal("pole_pairs is too " + ("high" if turned > end else "low"), reading)
    # Come back to the same angle from the other side, and take the middle: friction cancels.
    reading_at(end + QUARTER)
    middle = PER_COUNT * pole_pairs * reading + between(reading, reading_at(end)) // 2
    return (end - middle) % TURN


def _refusal(cause: str, reading: int) -> RuntimeError:
    """A sensor of another range looks like any of the causes, so each names the range.

    A reading beyond it proves nothing by itself: a sensor may count on past a turn.
    """
    rule = "read() must count 0..4095 in a turn of the shaft"
    if 0 <= reading <= COUNTS:
        return RuntimeError("{}. Also, {}".format(cause, rule))
    return RuntimeError("{}, and gave {}. If it does count so, {}".format(rule, reading, cause))
