"""recipes/wireframe.py, against SciPy's rotations."""

import runpy
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx
from rig import targets
from rig.manual import USES
from scipy.spatial.transform import Rotation

from fpsin_tools import paths

FILE = runpy.run_path(str(paths.RECIPES / "wireframe.py"))
CUBE, EDGES = np.array(FILE["CUBE_CORNERS"]), FILE["CUBE_EDGES"]
ANGLES = st.tuples(*[st.integers(-40000, 40000)] * 3)


def seen(corners, size, angles, about=None):
    """From four radii away, with the ball that holds the model filling the size."""
    corners = np.array(corners, float)
    corners -= (corners.min(axis=0) + corners.max(axis=0)) / 2 if about is None else about
    corners /= np.linalg.norm(corners, axis=1).max()
    turned = Rotation.from_euler("xyz", np.array(angles) * np.pi / 16384).apply(corners)
    return (size - 1) // 2 * np.sqrt(15) * turned[:, :2] / (4 - turned[:, 2:])


@given(
    st.lists(st.tuples(*[st.integers(-999, 999)] * 3), min_size=2, max_size=9),
    st.sampled_from([1, 10**6, 1e-4, 0.37]),
    st.integers(1, 1024),
    ANGLES,
    st.none() | st.tuples(*[st.integers(-2000, 2000)] * 3),
)
def test_any_model_is_true_and_stays_within_its_size(points, unit, size, angles, about):
    assume(len(set(points)) > 1)
    corners = [[unit * each for each in point] for point in points]
    about = about and [unit * each for each in about]
    model = FILE["Wireframe"](corners, [], size, about)
    model.project(*angles)
    found = np.transpose([model.xs, model.ys])
    assert found == approx(seen(corners, size, angles, about), abs=0.8 + size / 1000)
    assert np.abs(found).max() <= (size - 1) // 2


@pytest.mark.parametrize("target", ["unix", "cortex-m0-1.22"])
def test_a_tetrahedrons_apex_stays_put_as_it_turns_about_its_own_centre(target, printed):
    script = """
from wireframe import Wireframe
corners = [(0, -1.089, 0), (-1, 0.544, -0.577), (1, 0.544, -0.577), (0, 0.544, 1.155)]
def apex(**named):
    model = Wireframe(corners, [], 128, **named)
    return [model.project(0, yaw, 0) or (model.xs[0], model.ys[0]) for yaw in range(0, 32768, 512)]
print((apex(), apex(about=(0, 0, 0))))
"""
    wobbling, steady = printed(script, targets.TARGETS[target].run)
    assert np.abs(wobbling)[:, 0].max() > 10 and set(steady) == {(0, -52)}


@pytest.mark.parametrize(
    ("about", "words"), [((0, 0), "about must"), ((), "about must"), ((1, 2, 3), "one point")]
)
def test_a_wrong_point_to_turn_about_is_refused(about, words):
    with pytest.raises(ValueError, match=words):
        FILE["Wireframe"]([(1, 2, 3)], [], 9, about)


def test_the_cube_has_its_twelve_edges():
    lines = []
    screen = SimpleNamespace(line=lambda *values: lines.append(values))
    FILE["Wireframe"](CUBE, EDGES, 64).draw(screen, 64, 32, 1000, 2000, 3000, 7)
    assert [np.linalg.norm(CUBE[a] - CUBE[b]) for a, b in set(EDGES)] == [2] * 12
    ends = (seen(CUBE, 64, (1000, 2000, 3000)) + (64, 32))[np.array(EDGES)].reshape(12, 4)
    assert np.array(lines) == approx(np.c_[ends, [7] * 12], abs=0.7)


@pytest.mark.parametrize(
    ("corners", "edges", "size", "words"),
    [
        ([], [], 9, "corners must"),
        ([(0, 0), (1, 1)], [], 9, "corners must"),
        ([(1, 2, 3)] * 2, [], 9, "one point"),
        (CUBE, [(0, 8)], 9, "count from 0"),
        (CUBE, [(-1, 0)], 9, "count from 0"),
        (CUBE, EDGES, 0, "size"),
        (CUBE, EDGES, 64.0, "size"),
    ],
)
def test_a_wrong_model_is_refused(corners, edges, size, words):
    with pytest.raises(ValueError, match=words):
        FILE["Wireframe"](corners, edges, size)


@pytest.mark.parametrize(
    ("target", "unit"), [("esp32", 87), ("lx106-no-emitter", 10**9), ("cortex-m0-1.19", 0.013)]
)
def test_on_a_board_two_models_turn_at_once_and_allocate_nothing(target, unit, printed):
    script = f"""
from support import locked
from wireframe import *
big = Wireframe([[{unit} * each for each in x] for x in CUBE_CORNERS], CUBE_EDGES, 1024)
small, found = Wireframe(CUBE_CORNERS[:5], [], 31), []
for angle in range(0, 32768, 3000):
    locked(lambda: big.project(angle, 2 * angle, 999) or small.project(0, angle, 0))
    found.append(list(zip(big.xs + small.xs, big.ys + small.ys)))
print(found)
"""
    for k, found in enumerate(printed(script, targets.TARGETS[target].run)):
        assert np.array(found[:8]) == approx(seen(CUBE, 1024, (3000 * k, 6000 * k, 999)), abs=1.5)
        assert np.array(found[8:]) == approx(seen(CUBE[:5], 31, (0, 3000 * k, 0)), abs=0.7)
    assert k == 10


def test_the_pages_pyramid_on_a_framebuf(follow):
    more = f"""
import framebuf
screen, angle = framebuf.FrameBuffer(bytearray(1024), 128, 64, framebuf.MONO_VLSB), 3000
{USES["A wireframe"]}
print((corners, [(x - 64, y - 32) for x in range(128) for y in range(64) if screen.pixel(x, y)]))
"""
    corners, lit = follow("A wireframe", more)
    for corner in seen(corners, 64, (2000, 3000, 0)):
        assert np.abs(lit - corner).max(axis=1).min() < 0.7
    assert len(lit) > 200 and np.hypot(*np.transpose(lit)).max() < 32


@pytest.mark.parametrize(
    ("kind", "white"),
    [("MONO_HLSB", 1), ("GS2_HMSB", 3), ("GS4_HMSB", 15), ("GS8", 255), ("RGB565", 65535)],
)
def test_it_is_white_on_any_framebuf(kind, white, follow):
    more = f"""
import framebuf
screen, angle = framebuf.FrameBuffer(bytearray(16384), 128, 64, framebuf.{kind}), 3000
{USES["A wireframe"]}
print({{screen.pixel(x, y) for x in range(128) for y in range(64)}})
"""
    assert follow("A wireframe", more) == {0, white}
