"""A sine oscillator that gives one sample at a time or fills whole buffers."""

from array import array
from builtins import abs, int, isinstance, len  # a global is found far sooner than a builtin

from . import _backend
from ._backend import const, ints
from ._check import typecode, within

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ("Oscillator",)

if not _backend.native("_wave_viper"):
    from ._wave_plain import fill as _fill
    from ._wave_plain import quick as _quick
    from ._wave_plain import sampler as _sampler
else:
    from ._wave_viper import fill as _fill  # type: ignore[assignment]
    from ._wave_viper import quick as _quick
    from ._wave_viper import sampler as _sampler

    if _backend.native("_wave_thumb", "asm_thumb"):
        from ._wave_thumb import fill as _fill  # type: ignore[assignment]

# The items of Oscillator._state. Those that the loops use are in 0..2**30 - 1, so that
# Python reads them without allocating and a 64-bit viper needs no sign extension.
_PHASE = const(0)  # 2**30 to a turn
_STEP = const(1)  # added to the phase after each sample
_GAIN = const(2)  # amplitude * 65536 / 32767
_BIAS = const(3)  # offset + 32768
_START = const(4)  # of the fill in progress, in items: the assembler takes only four arguments
_STRIDE = const(5)
_FITS = const(6)  # a bit for each of _ITEMS that can hold the wave
_RATE = const(7)

_MASK = const(0x3FFFFFFF)
_ITEMS = ("b", "h", "B", "H")  # the wide ones at odd places
_RANGES = ("-128..127", "-32768..32767", "0..255", "0..65535")


class Oscillator:
    """offset + amplitude * sin, starting at angle, sampled rate times a second."""

    @ints
    def __init__(
        self, hz: float, rate: int, amplitude: int = 32767, offset: int = 0, angle: int = 0
    ) -> None:
        within("rate", rate, 1, 1000000)
        self._state = array("i", ((angle & 32767) << 15, 0, 0, 0, 0, 0, 0, rate))
        self._known: list[Any] = [None, 4] * 4  # buffer, item, buffer...: see _item()
        self.tune(hz)
        self.scale(amplitude, offset)
        self._sample = _sampler(self._state)
        if type(self) is Oscillator:  # a short cut, unless a subclass may override the method
            self.sample = self._sample  # type: ignore[method-assign]

    def sample(self) -> int:
        """The next sample."""
        return self._sample()

    @ints
    def fill(
        self, buffer: "bytearray | array[int] | memoryview", start: int = 0, stride: int = 1
    ) -> None:
        """Write the next samples into buffer[start::stride]."""
        if not _quick(self, buffer, start, stride, _fill):
            # In separate calls, since a frame of more than 11 words would come from the heap.
            wide = _width(self._state, _item(self._known, buffer))
            _select(self._state, len(buffer), start, stride)
            _fill(self._state, buffer, len(buffer), wide)

    @ints
    def tune(self, hz: float) -> None:
        """Change the frequency, with no jump in phase."""
        step = _step(abs(hz), self._state[_RATE])
        self._state[_STEP] = (-step if hz < 0 else step) & _MASK

    @ints
    def scale(self, amplitude: int, offset: int) -> None:
        """Change the level, with no jump in phase."""
        within("amplitude", amplitude, 0, 32767)
        within("offset", offset, amplitude - 32768, 65535 - amplitude)
        state = self._state
        state[_FITS] = _fits(offset - amplitude, offset + amplitude)
        state[_GAIN] = 2 * amplitude + (amplitude + 8192 >> 14)
        state[_BIAS] = offset + 32768


def _fits(low: int, high: int) -> int:
    signed = (low >= -128 and high <= 127) + 2 * (high <= 32767)
    return signed if low < 0 else signed + 4 * (high <= 255) + 8


def _item(known: "list[Any]", buffer: object) -> int:
    """The place of the buffer's type in _ITEMS."""
    # Finding the type allocates, so remember it for the last four buffers. Holding on to
    # them is what stops another object from turning up at the same address.
    for at in range(0, 8, 2):
        if known[at] is buffer and buffer is not None:
            return int(known[at + 1])
    code = typecode(buffer)
    if not code:
        raise TypeError("buffer must be a bytearray, or a writable array of b, B, h or H")
    if _backend.MICROPYTHON:  # under CPython, a view that is held locks its array's size
        known[:] = [buffer, _ITEMS.index(code)] + known[:6]
    return _ITEMS.index(code)


def _width(state: "array[int]", item: int) -> int:
    if not state[_FITS] >> item & 1:
        raise ValueError("this buffer needs a wave within " + _RANGES[item])
    return item & 1


def _select(state: "array[int]", length: int, start: int, stride: int) -> None:
    if start | stride - 1 < 0:
        raise ValueError("start must be 0 or more" if start < 0 else "stride must be 1 or more")
    # Cut to the length, so that no pointer wraps around.
    state[_START] = start if start < length else length
    state[_STRIDE] = stride if stride <= length else length + 1


def _step(hz: float, rate: int) -> int:
    """hz * 2**30 / rate, rounded, for hz of 0 or more."""
    if not (hz <= rate >> 1 if isinstance(hz, int) else float(hz) * 2 <= rate):
        raise ValueError("hz must be at most half of " + str(rate) + " either way")
    if not isinstance(hz, int):
        return (int(float(hz) * 32768 * 32768) + (rate >> 1)) // rate
    # Long division, ten bits at a time, stays within small ints.
    step = 0
    for _ in range(3):
        hz <<= 10
        step = step << 10 | hz // rate
        hz %= rate
    return step + (hz + (rate >> 1)) // rate
