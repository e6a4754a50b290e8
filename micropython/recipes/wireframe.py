"""Draw a turning model of lines, in perspective.

Copy this file to your board. It needs only fpsin's one file: see docs/vectors.md.

    cube = Wireframe(CUBE_CORNERS, CUBE_EDGES, 64)
    cube.draw(screen, 64, 32, pitch, yaw, roll)
"""

from fpsin import fpcos, fpsin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from framebuf import FrameBuffer

CUBE_CORNERS = [(x, y, z) for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)]
CUBE_EDGES = [(a, a + bit) for a in range(8) for bit in (1, 2, 4) if not a & bit]

# A model is scaled until its largest coordinate is this. Rounding then costs a small part of a
# pixel, and no product outgrows a small int, which would allocate.
REACH = 8192
LARGEST = 1024  # pixels across
EYE = 4  # its distance from the model's centre, in radii of the model
# From there, a ball of that radius seems to reach 1 / sqrt(EYE**2 - 1) either way.
ZOOM_PERCENT = 387  # 100 * sqrt(EYE**2 - 1)


class Wireframe:
    """A model that, however it is turned, stays within a circle `size` pixels across.

    corners:  each (x, y, z), as ints or floats in any unit.
              On the screen x is to the right, y is down, and z is toward you.
    edges:    each (a, b), the places in `corners` of a line's two ends, counted from 0
    about:    the (x, y, z) that it turns about. By default, the middle of the box that holds it.
    """

    def __init__(
        self,
        corners: "Sequence[Sequence[float]]",
        edges: "Iterable[Sequence[int]]",
        size: int,
        about: "Sequence[float] | None" = None,
    ) -> None:
        if not isinstance(size, int) or not 1 <= size <= LARGEST:
            raise ValueError("size must be an int in 1..1024")
        self._corners = _scaled(corners, about)
        self._edges = [(a, b) for a, b in edges]
        for edge in self._edges:
            if not all(isinstance(end, int) and 0 <= end < len(corners) for end in edge):
                raise ValueError("the edge {} names no corner: they count from 0".format(edge))
        self._eye = EYE * _radius(self._corners)
        self._zoom = (size - 1) // 2 * ZOOM_PERCENT // 100
        self.xs, self.ys = [0] * len(corners), [0] * len(corners)

    def project(self, pitch: int, yaw: int, roll: int) -> None:
        """Turn it about x, then y, then z. Each corner's pixel, from the centre, goes to xs, ys."""
        # With each sine taken once a frame, a corner needs only products.
        sin_pitch, cos_pitch = fpsin(pitch), fpcos(pitch)
        sin_yaw, cos_yaw = fpsin(yaw), fpcos(yaw)
        sin_roll, cos_roll = fpsin(roll), fpcos(roll)
        xs, ys = self.xs, self.ys  # locals are faster
        eye, zoom = self._eye, self._zoom
        at = 0
        for x, y, z in self._corners:
            y, z = (y * cos_pitch - z * sin_pitch) >> 12, (y * sin_pitch + z * cos_pitch) >> 12
            z, x = (z * cos_yaw - x * sin_yaw) >> 12, (z * sin_yaw + x * cos_yaw) >> 12
            depth = eye - z
            xs[at] = (((x * cos_roll - y * sin_roll) >> 12) * zoom + (depth >> 1)) // depth
            ys[at] = (((x * sin_roll + y * cos_roll) >> 12) * zoom + (depth >> 1)) // depth
            at += 1  # noqa: SIM113  (enumerate would allocate)

    def draw(
        self,
        screen: "FrameBuffer",
        x: int,
        y: int,
        pitch: int,
        yaw: int,
        roll: int,
        colour: int = 0xFFFF,  # white, on any framebuf
    ) -> None:
        """Draw it with its centre at (x, y). The angles are fpsin's, 32768 to a turn."""
        self.project(pitch, yaw, roll)
        xs, ys = self.xs, self.ys
        for a, b in self._edges:
            screen.line(x + xs[a], y + ys[a], x + xs[b], y + ys[b], colour)


def _scaled(
    corners: "Sequence[Sequence[float]]", about: "Sequence[float] | None"
) -> "list[tuple[int, ...]]":
    """From the point that they turn about, as ints within +-REACH."""
    if not len(corners) or any(len(corner) != 3 for corner in corners):
        raise ValueError("corners must be a list of (x, y, z)")
    # That point is the middle of a box, which begins at `lows` and measures `spans`.
    if about is None:
        lows = [min(corner[axis] for corner in corners) for axis in range(3)]
        spans = [max(corner[axis] for corner in corners) - lows[axis] for axis in range(3)]
        longest = max(spans)
    elif len(about) == 3:
        lows, spans = list(about), [0, 0, 0]
        longest = 2 * max(abs(corner[axis] - lows[axis]) for corner in corners for axis in range(3))
    else:
        raise ValueError("about must be an (x, y, z)")
    if not longest:
        raise ValueError("the corners are all at one point")

    def scale(value: float, axis: int) -> int:
        return int((2 * (value - lows[axis]) - spans[axis]) * REACH // longest)

    return [tuple(scale(corner[axis], axis) for axis in range(3)) for corner in corners]


def _radius(corners: "list[tuple[int, ...]]") -> int:
    """The distance of the farthest, rounded up. Some firmware has no square root."""
    square = max(x * x + y * y + z * z for x, y, z in corners)
    radius = REACH
    while radius * radius < square:
        radius += 4
    return radius
