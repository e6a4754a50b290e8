"""A voice of two-operator FM, as signed 16-bit samples.

Copy this file to your board. It needs only fpsin's one file, and viper: see docs/viper.md.

    voice = Voice(22050)
    voice.note(440, 110, 2, 8000)
    while True:
        voice.fill(buffer)
        audio.write(buffer)
"""

from array import array
from struct import pack_into

import micropython

from fpsin import fpsin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

GLIDE_MS = 10  # to a new level and index
PHASE_TURN = 0x40000000  # a phase has 30 bits, and its top 10 pick a sine
SINE = array("H", (4096 + fpsin(k << 5) for k in range(1024)))  # raised, since ptr16 has no sign
# So that they can glide in small steps, a depth has 7 bits of fraction, and a gain 15.
DEPTH_PER_RADIAN = 5340354  # 128 * PHASE_TURN / (2 * pi * 4096)
GAIN_PER_LEVEL = 32768


class Voice:
    """It is silent until its first note. `rate` is the samples in a second."""

    def __init__(self, rate: int) -> None:
        if not isinstance(rate, int) or rate < 1:
            raise ValueError("rate must be an int above 0")
        self._rate = rate
        self._state = [0, 0, 0, 0]  # the carrier's phase, the modulator's, the depth and the gain
        self._note = (0, 0, 0, 0)  # what each phase gains in a sample; the depth and gain to reach
        self._gliding_to = self._note
        self._left = 0  # samples of the glide

    def note(self, hz: float, modulator_hz: float, index: float, level: int) -> None:
        """Play this from the next buffer on. The phase runs on, and index and level glide there.

        hz:            the pitch
        modulator_hz:  how far apart the side bands lie
        index:         0..100 radians. At 0 it is a pure tone, and more gives more side bands.
        level:         the amplitude, 0..32767. To end a note, play it at level 0.
        """
        if not (0 <= 2 * hz <= self._rate and 0 <= 2 * modulator_hz <= self._rate):
            raise ValueError("hz and modulator_hz must be from 0 to half the rate")
        if not 0 <= index <= 100:
            raise ValueError("index must be in 0..100")
        if not 0 <= level <= 32767:
            raise ValueError("level must be in 0..32767")
        self._note = (
            int(hz * PHASE_TURN // self._rate),
            int(modulator_hz * PHASE_TURN // self._rate),
            int(index * DEPTH_PER_RADIAN),
            int(level) * GAIN_PER_LEVEL,
        )

    def fill(self, buffer: "Any") -> None:
        """Write the next samples into a bytearray, an array('h'), or a memoryview of either."""
        self._play(buffer, False)

    def mix(self, buffer: "Any") -> None:
        """Add them to what is there. A sum that does not fit is clipped."""
        self._play(buffer, True)

    def _play(self, buffer: "Any", mixing: bool) -> None:
        count = _samples_in(buffer)
        note, state = self._note, self._state
        if note != self._gliding_to:
            self._gliding_to = note
            self._left = self._rate * GLIDE_MS // 1000
        _, _, depth, gain = note
        gliding = min(count, self._left)
        if gliding:
            slopes = (depth - state[2]) // self._left, (gain - state[3]) // self._left
            _render(0, SINE, 0, gliding, note, slopes, mixing, state, buffer)
            self._left -= gliding
        if count > gliding:
            state[2], state[3] = depth, gain
            _render(0, SINE, gliding, count, note, (0, 0), mixing, state, buffer)


def _samples_in(buffer: "Any") -> int:
    """A pointer takes anything, and checks nothing. So refuse here what it would get wrong."""
    if type(buffer) is bytearray:
        return len(buffer) // 2
    if type(buffer) in (array, memoryview):
        if not len(buffer):
            return 0
        item_size = len(bytes(buffer[:1]))
        is_view_of_bytes = item_size == 1 and type(buffer) is memoryview
        if is_view_of_bytes or (item_size == 2 and _is_signed(buffer)):
            buffer[0] = buffer[0]  # a TypeError if it is read-only
            if _is_at_odd_address(buffer):  # which would crash a Pico
                raise ValueError("buffer must begin at an even address")
            return len(buffer) * item_size // 2
    raise TypeError("buffer must be a bytearray, an array('h'), or a memoryview of either")


def _is_signed(words: "Any") -> bool:
    """MicroPython's arrays do not tell their type, so write -1 and see what it is read as."""
    kept = words[0]
    pack_into("h", words, 0, -1)
    signed: bool = words[0] < 0
    words[0] = kept
    return signed


@micropython.viper
def _is_at_odd_address(buffer: object) -> int:
    return int(ptr8(buffer)) & 1


@micropython.viper
def _render(
    sample: int,
    sine: ptr16,
    at: int,
    end: int,
    note: object,
    slopes: object,
    mixing: bool,
    state: object,
    samples: ptr16,
):
    """Make the samples from the place `at` up to `end`, and keep the state for the next call.

    Only the first three names get registers, so `sample` is a parameter. Pass 0.
    """
    carrier, carrier_step = int(state[0]), int(note[0])
    modulator, modulator_step = int(state[1]), int(note[1])
    depth, depth_step = int(state[2]), int(slopes[0])
    gain, gain_step = int(state[3]), int(slopes[1])
    # Addresses, since `samples[at]` would corrupt `at` on firmware 1.26 and 1.27.
    at = int(samples) + 2 * at
    end = int(samples) + 2 * end
    while at != end:
        depth += depth_step
        gain += gain_step
        sample = sine[(modulator >> 20) & 1023] - 4096
        sample = sine[((sample * (depth >> 7) + carrier) >> 20) & 1023] - 4096
        sample = (sample * (gain >> 15)) >> 12
        if mixing:
            sample += ptr16(at)[0] ^ 32768  # with its sign bit flipped, a sample is 0..65535
            if sample >> 16:
                sample = 0 if sample < 0 else 65535
            sample ^= 32768
        ptr16(at)[0] = sample
        carrier += carrier_step
        modulator += modulator_step
        at += 2
    state[0] = carrier & 0x3FFFFFFF
    state[1] = modulator & 0x3FFFFFFF
    state[2] = depth
    state[3] = gain
