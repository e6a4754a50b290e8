"""Levels and colours for LEDs."""

from array import array
from builtins import bytearray, getattr, len, type  # found far sooner as globals

from . import _backend, q15  # noqa: F401  (q15 first, as nested imports eat a small stack)
from ._backend import ints
from ._check import within

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._types import Strip

__all__ = ("Beat", "rainbow")

if not _backend.native("_led_viper"):
    from ._led_plain import paint as _paint
    from ._led_plain import value as _value
else:
    from ._led_viper import paint as _paint  # type: ignore[assignment]
    from ._led_viper import value as _value


class Beat:
    """A level that swings between low and high, once in period_ms."""

    @ints
    def __init__(self, period_ms: int, low: int = 0, high: int = 65535) -> None:
        within("period_ms", period_ms, 4, 3600000)
        within("low", low, 0, 65535)
        within("high", high, low, 65535)
        # The first item is the tick at which the current period began, once there is one.
        self._state = array("i", (-1, period_ms, low, high - low))

    value = _value


@ints
def rainbow(strip: "Strip", angle: int, step: int, brightness: int) -> None:
    """Paint a NeoPixel, without writing it, in hues that start at angle and differ by step."""
    within("brightness", brightness, 0, 255)
    _check_strip(strip)
    _paint(strip, angle & 32767, step & 32767, brightness)


def _check_strip(strip: "Strip") -> None:
    # The native loop trusts what passes here.
    if type(getattr(strip, "buf", None)) is not bytearray:
        raise TypeError("strip must be a NeoPixel, with a bytearray as buf")
    bpp = strip.bpp
    if bpp != 3 and bpp != 4 or not 0 <= strip.n * bpp <= len(strip.buf):
        raise ValueError("strip.bpp must be 3 or 4, and strip.buf must hold strip.n pixels")
    order = strip.ORDER
    if len(order) < 3 or not (0 <= order[0] < bpp and 0 <= order[1] < bpp and 0 <= order[2] < bpp):
        raise ValueError("strip.ORDER must place each colour in 0..bpp - 1")
