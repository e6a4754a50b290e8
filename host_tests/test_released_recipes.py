"""The recipes' files take the same calls as in each release, and give the same results."""

import ast
import shutil

import pytest
from rig import builds, targets
from rig.shafts import CLOCK, ROTOR, STEPPER

from fpsin_tools import paths

RELEASES = builds.RELEASES[builds.RELEASES.index("ce66c64") :]  # the first with such files
# Each prints a line for every few calls, which the dice choose.
SCRIPTS = {
    "alignment": ROTOR
    + """
for pairs, friction, noise, named in (
    (7, 0, 0, {}), (14, 88, 1, {"settle_ms": 400}), (2, 400, 1, {"level": 2000, "settle_ms": 900})
):
    for told in (pairs - 1, pairs, pairs + 1):
        try:
            alignment = align(motor, read, told, **named)
        except RuntimeError:
            print("refused")
            continue
        for q in (500, -500, 0, 9000):
            follow(motor, read, alignment, q), time.sleep_ms(20)
            print(alignment, [output.duty for output in outputs])
""",
    "axis": STEPPER
    + """
from axis import Axis, FULL_STEP, HALF_STEP
dice = Dice()
def set_limits():  # with a ramp of whole ms and ticks, since the changelog has the others
    tenths = dice(1, 30)
    gain = dice(1, rate // tenths)
    axis.set_limits(gain * tenths, 10 * gain)
def near():  # within a step of its target, where the changelog has position() and so move()
    return abs(axis.distance_to_go()) == 1
for rate, step in ((1000, FULL_STEP), (1000, HALF_STEP), (70, FULL_STEP)):
    motor = Motor(0, rate)
    motor.level(60000)
    axis = Axis(motor, rate, 60, 300, step)
    for _ in range(600):
        number = dice(-300, 300)
        (
            lambda: axis.move_to(number), lambda: near() or axis.move(number),
            lambda: axis.set_speed(1.7 * number), lambda: axis.set_position(number),
            set_limits,  # and no stop, which the changelog has
        )[dice(0, 4999) // 1000]()
        motor.path = []
        motor.run(dice(1, 300))
        print(motor.position(), near() or axis.position(), axis.speed(), axis.distance_to_go())
        print(axis.is_running())
""",
    "display_plasma": """
from support import digest
from display_plasma import plasma, rgb565
buffer = bytearray(2 * 40 * 30)
for now in range(0, 99999, 7001):
    for rest in ((), (7,), (7, 9), (0, None, False)):
        plasma(buffer, 40, 30, now, *rest)
        print(digest(buffer), rgb565(now & 255, 99, 200), rgb565(9, now & 255, 200, False))
""",
    "easing": """
from support import Dice
from easing import Easing
dice = Dice()
frame = () if FIRST else (20,)  # the first release's step took no time, and counted a frame
for longest, pause in ((4000, 300), (4000, 40), (4000, 3), (300, 20), (60, 3), (60000, 400)):
    easing = Easing(1499.6)
    for _ in range(400):
        easing.aim(dice(500, 2500) / 1.1 if dice(0, 2) else 1500, dice(0, 9) * longest // 9)
        print([easing.step(*frame) for _ in range(dice(0, 9999) * (pause + 1) // 10000)])
""",
    "fm_voice": """
from support import Dice, digest
from fm_voice import Voice
dice, voice = Dice(), Voice(22050)
for _ in range(40):
    voice.note(dice(0, 9999) / 1.1, dice(0, 999), dice(0, 99) / 7, dice(0, 32767))
    buffer = bytearray(2 * dice(0, 300))
    voice.fill(buffer), voice.mix(buffer)
    print(digest(buffer))
""",
    "homing": STEPPER
    + CLOCK
    + """
from homing import home
class Switch:
    def value(): return motor.shaft % 400 > 30
for named in (
    {}, {}, {"toward": 1}, {"hz": 33.3}, {"width": 9}, {"pressed": 1, "width": 390},
    {"toward": 1, "one_way": True}, {"toward": -1, "one_way": True},
):
    for start in (0, 17, -50):
        motor.move_to(motor.position() + 8192 * start, 99, 9), motor.arrive()
        try:
            home(motor, Switch, 400, **named)
        except RuntimeError:
            print("refused")
        print(motor.shaft, motor.position())
""",
    "wireframe": """
from support import Dice
from wireframe import CUBE_CORNERS, CUBE_EDGES, Wireframe
class Screen:
    line = print
dice = Dice()
for unit in (0, 1, 10**9, 0.013):
    for _ in range(20):
        corners = [[unit * dice(-300, 999) for _ in range(3)] for _ in range(8)]
        model = Wireframe(corners if unit else CUBE_CORNERS, CUBE_EDGES, dice(1, 1024))
        model.draw(Screen, 64, 32, dice(0, 32767), dice(-9999, 0), dice(0, 99999), 1)
        model.project(1000, 2000, 3000)
        print(model.xs, model.ys)
""",
}


NEW_DEFAULTS = {  # as the changelog says
    ("home", "toward"): "None",
    ("Easing.step", "ms"): "None",
    ("Wireframe.draw", "colour"): "65535",
}
GONE = {"BRAKING_SHARE", "STANDSTILL"}  # which no page offered


def public(body, prefix=""):
    """Each public name. A function's has its parameters, as (name, default)."""
    for node in body:
        if isinstance(node, ast.Assign):
            for name in (x.id for x in ast.walk(node.targets[0]) if isinstance(x, ast.Name)):
                yield name, []
        elif isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
            yield from public(node.body, node.name + ".")
        elif isinstance(node, ast.FunctionDef) and (node.name[0] != "_" or node.name[1] == "_"):
            names = [each.arg for each in node.args.args]
            defaults = [None] * len(names) + list(map(ast.unparse, node.args.defaults))
            yield prefix + node.name, list(zip(names, defaults[-len(names) :], strict=True))


@pytest.mark.parametrize("commit", RELEASES)
def test_every_name_and_parameter_stays_and_a_new_parameter_has_a_default(commit):
    files = sorted((builds.release(commit) / "micropython/recipes").glob("*.py"))
    assert {file.stem for file in files} <= set(SCRIPTS) and len(files) >= 7
    for file in files:
        now = dict(public(ast.parse((paths.RECIPES / file.name).read_text()).body))
        for name, parameters in public(ast.parse(file.read_text()).body):
            if name in GONE:
                continue
            parameters = [(each, NEW_DEFAULTS.get((name, each), old)) for each, old in parameters]
            assert now[name][: len(parameters)] == parameters, name
            assert all(default for _, default in now[name][len(parameters) :]), name


@pytest.mark.parametrize("commit", RELEASES)
@pytest.mark.parametrize("name", SCRIPTS)
def test_the_results_are_the_same(commit, name, tmp_path):
    old = targets.with_only(builds.released_files(commit), tmp_path / "old")
    shutil.copytree(builds.release(commit) / "micropython/recipes", old, dirs_exist_ok=True)
    then = targets.unix(f"FIRST = {commit == RELEASES[0]}{SCRIPTS[name]}", old)
    now = targets.unix(f"FIRST = False{SCRIPTS[name]}", targets.with_recipes(tmp_path / "new"))
    assert "Traceback" not in then and len(set(then.splitlines())) > 9, then
    assert now.splitlines() == then.splitlines()
