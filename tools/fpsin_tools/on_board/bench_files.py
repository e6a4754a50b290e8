"""Runs on the board, after bench.py: the one file or a recipe, from its own text."""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .bench import compiled, cost, heading, math, row

# The same steps as Wireframe.project(), in floats.
FLOAT_CUBE = """
xs, ys = [0] * 8, [0] * 8
def f(pitch, yaw, roll):
    sp, cp = sin(pitch * k), cos(pitch * k)
    sy, cy = sin(yaw * k), cos(yaw * k)
    sr, cr = sin(roll * k), cos(roll * k)
    at = 0
    for x, y, z in corners:
        y, z = y * cp - z * sp, y * sp + z * cp
        z, x = z * cy - x * sy, z * sy + x * cy
        zoom = 119 / (7 - z)
        xs[at] = round((x * cr - y * sr) * zoom)
        ys[at] = round((x * sr + y * cr) * zoom)
        at += 1
"""


def one_file(names: "dict[str, Any]") -> None:
    for name in ("fpsin", "fpcos"):
        row(name, "f(a)", f=names[name])


def display_plasma(names: "dict[str, Any]") -> None:
    plasma, buffer = names["plasma"], bytearray(2 * 160 * 128)
    row("a pixel of 160 x 128", "f(b, 160, 128, a)", 1, 160 * 128, f=plasma, b=buffer)
    band = "f(b, 320, 240, a, 96, 16)"
    row("a pixel of 16 rows of 320 x 240", band, 2, 320 * 16, f=plasma, b=buffer)


def fm_voice(names: "dict[str, Any]") -> None:
    voice, octets, words = names["Voice"](22050), bytearray(2048), array("h", bytes(2048))
    voice.note(440, 110, 2, 8000)
    row("fill, a sample of 1024", "v.fill(b)", 2, 1024, v=voice, b=octets)
    row("  in an array('h')", "v.fill(b)", 2, 1024, v=voice, b=words)
    row("mix, a sample of 1024", "v.mix(b)", 2, 1024, v=voice, b=octets)
    gliding = "v.note(440, 110, 2, a + 1); v.fill(b)"
    row("fill, with a new note for each buffer", gliding, 4, 1024, v=voice, b=octets)


def wireframe(names: "dict[str, Any]") -> None:
    corners = names["CUBE_CORNERS"]
    cube, angles = names["Wireframe"](corners, names["CUBE_EDGES"], 64), "9 * a, 20 * a, 31 * a"
    row("a cube's 8 corners", "c.project({})".format(angles), 4, c=cube)
    sin, cos, k = (math.sin, math.cos, math.pi / 16384) if math else (None, None, None)
    floats = compiled(FLOAT_CUBE, sin=sin, cos=cos, k=k, round=round, corners=corners)
    row("  with math.sin", "f({})".format(angles), 4, f=floats)
    framebuf = __import__("framebuf")
    screen = framebuf.FrameBuffer(bytearray(1024), 128, 64, framebuf.MONO_VLSB)
    row("the cube, with its 12 lines", "c.draw(s, 64, 32, {})".format(angles), 4, c=cube, s=screen)


def easing(names: "dict[str, Any]") -> None:
    servo = names["Easing"](1500)
    servo.aim(2000, 60000)
    row("step(20), during a move", "e.step(20)", 16, e=servo)
    row("step(), which reads the clock", "e.step()", 16, e=servo)
    knob = "e.aim(2000 + (a & 7), 320); "
    row("aim and step(20), following a knob", knob + "e.step(20)", 64, e=servo)
    pause: dict[str, object] = {"sleep": __import__("time").sleep_us}
    slept, _ = cost("sleep(20000)", pause, 4, 1)
    row(
        "  with step(), every 20 ms",
        knob + "e.step(); sleep(20000)",
        32,
        1,
        slept,
        e=servo,
        **pause,
    )


class NoOutput:
    duty_u16 = abs


def axis(names: "dict[str, Any]") -> None:
    from fpsin.drive import Stepper

    outputs: list[Any] = [NoOutput] * 4
    motor = Stepper(outputs, 1000)
    motor.level(12000)
    stepper = names["Axis"](motor, 1000, 400, 2000)
    stepper.set_speed(300)
    motor.tick(None)  # so that stop() has to brake
    for label, statement in (
        ("stop", "x.stop()"),
        ("set_speed, a new one", "x.set_speed(100.5 + (a & 7))"),
        ("move_to, a new target", "x.move_to(500 + a)"),
        ("  with the same speed=", "x.move_to(500 + a, speed=100.5)"),
        ("  with a new speed=, from a knob", "x.move_to(500, speed=100.5 + (a & 7))"),
        ("  after a new set_limits", "x.set_limits(100.5 + (a & 7), 2000); x.move_to(500)"),
        ("position", "x.position()"),
        ("is_running", "x.is_running()"),
    ):
        row(label, statement, 16, x=stepper)


def main(path: str, rows: "Callable[[dict[str, Any]], None]", text: str) -> None:
    heading(path)
    names: dict[str, Any] = {}
    try:
        exec(text, names)
        rows(names)
    except MemoryError:
        print("too little RAM")
    except (SyntaxError, ImportError):
        print("not on this firmware")
