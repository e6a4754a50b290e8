# Generated from pixels/_frame.py, pixels/_palette.py, pixels/_waves.py, q15.py by `make generate`. Do not edit.
from array import array
from builtins import bytearray, getattr, len, type
from fpsin._generated.pixels_1 import _is_words_or_view, _set_factors, _shade, buffer_of, clock_of, integer, layout_of, not_an_int, out_of_range, pixel_count, within

@micropython.viper
def paint(waves, now_ms: int, brightness):
    now = now_ms & 1073741823
    try:
        number2 = int(brightness)
    except TypeError:
        raise not_an_int('brightness')
    low, high = (-536870912, 536870912)
    number = -536870912 if brightness < low else 536870912 if brightness > high else number2
    if number < 0 or number > 255:
        raise out_of_range('brightness', 0, 255)
    dim = number
    strip, clock_words, factors, pairs = waves._scene
    buffer = getattr(strip, 'buf', None)
    if not type(buffer) is bytearray and (not _is_words_or_view(buffer)):
        raise TypeError("strip.buf must be a bytearray, writable memoryview of bytes or array('I')")
    value = strip.bpp
    try:
        number2 = int(value)
    except TypeError:
        raise not_an_int('strip.bpp')
    low, high = (-536870912, 536870912)
    number = -536870912 if value < low else 536870912 if value > high else number2
    if number < 3 or number > 4:
        raise out_of_range('strip.bpp', 3, 4)
    size = number
    room = int(len(buffer))
    if type(buffer) is array:
        if size != 4:
            raise ValueError("strip.bpp must be 4 for an array('I')")
        room <<= 2
    value = strip.n
    high2 = room // size
    try:
        number2 = int(value)
    except TypeError:
        raise not_an_int('strip.n, for this strip.buf,')
    low, high = (-536870912, 536870912)
    number = -536870912 if value < low else 536870912 if value > high else number2
    if number < 0 or number > high2:
        raise out_of_range('strip.n, for this strip.buf,', 0, high2)
    layout2 = number << 9 | size << 6
    colour = 0
    while colour < 3:
        try:
            place = strip.ORDER[colour]
        except IndexError:
            raise ValueError('strip.ORDER must have a place for red, green and blue')
        high2 = size - 1
        try:
            number2 = int(place)
        except TypeError:
            raise not_an_int('each item of strip.ORDER')
        low, high = (-536870912, 536870912)
        number = -536870912 if place < low else 536870912 if place > high else number2
        if number < 0 or number > high2:
            raise out_of_range('each item of strip.ORDER', 0, high2)
        layout2 |= number << 2 * colour
        colour += 1
    clocks = ptr32(clock_words)
    if layout2 >> 9 != ptr32(4 + int(clocks))[0]:
        raise ValueError('strip.n has changed: make new Waves')
    base = int(_set_factors(now, clock_words, factors))
    _shade(base, dim + (dim >> 7), layout2, clocks[0], buffer, pairs, factors, waves._shades)

@micropython.viper
def fpcos15(angle: int) -> int:
    angle2 = (angle & 32767) + 8192
    z = angle2 & 16383
    if angle2 & 8192:
        z = 16384 - z
    if angle2 & 16384:
        z = 0 - z
    coarse = z * z >> 12
    return ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)

@micropython.viper
def fpsin15(angle: int) -> int:
    z = angle & 16383
    if angle & 8192:
        z = 16384 - z
    if angle & 16384:
        z = 0 - z
    coarse = z * z >> 12
    return ((((((41644 - (coarse * 142 >> 10)) * coarse >> 14) - 76476) * coarse >> 6) - z * z + 76603520 >> 9) * z + 32768 >> 16) + (z << 2)

def store_pair(pairs, at, angle):
    pairs[at] = (33153 + fpcos15(angle)) // 258
    pairs[at + 1] = (33153 - fpsin15(angle)) // 258

@micropython.viper
def _blend(value: int, channels: ptr8, shades: ptr8):
    steps = value
    at = 0
    while at < 768:
        value = (at & 255) - 128 + 120
        along = (0 if value < 0 else 240 if value > 240 else value) * steps
        value = along // 240
        high2 = steps - 1
        step = 0 if value < 0 else high2 if value > high2 else value
        low = ptr8(3 * step + (at >> 8) + int(channels))[0]
        high = ptr8(3 * step + 3 + (at >> 8) + int(channels))[0]
        ptr8(at + int(shades))[0] = low + ((high - low) * (along - step * 2 * 120) + 120) // 240
        at += 1

def _channel(value):
    return within('each channel of the palette', value, 0, 255)

def shades_of(palette):
    try:
        colours = [tuple(colour) for colour in palette]
    except TypeError:
        raise TypeError('palette must be a list of (red, green, blue)')
    if not 2 <= len(colours) <= 16:
        raise ValueError('palette must have 2 to 16 colours')
    if any((len(colour) != 3 for colour in colours)):
        raise ValueError('each colour of the palette must be (red, green, blue)')
    shades = bytearray(768)
    _blend(len(colours) - 1, bytes((_channel(each) for colour in colours for each in colour)), shades)
    return shades

def _along_x(step):
    return lambda x, y: step * x

def _angle(name, value):
    return integer(name, value) & 32767

class Waves:
    def __init__(self, strip, palette, width=0, zigzag=False):
        self._count = pixel_count(layout_of(strip, buffer_of(strip)))
        self._width = within('width', width, 0, 16777216)
        self._zigzag = zigzag
        clocks, factors = (array('i', (0, self._count, 0)), array('i', [0] * 16))
        self._scene = (strip, clocks, factors, bytearray())
        self.set_palette(palette)

    def add(self, period_ms, shape=0, weight=1):
        if not 4 <= abs(integer('period_ms', period_ms)) <= 3600000:
            raise ValueError('period_ms must be in 4..3600000, or as much below zero')
        within('weight', weight, 1, 100)
        if not callable(shape):
            shape = _along_x(_angle('shape', shape))
        strip, clocks, factors, pairs = self._scene
        if clocks[0] == 8:
            raise ValueError('there are 8 waves already')
        start = len(pairs)
        try:
            clocks = clocks + clock_of(period_ms, weight)
            pairs = pairs + bytearray(2 * self._count)
        except MemoryError:
            raise MemoryError('too little RAM for one more wave')
        for k in range(self._count):
            store_pair(pairs, start + 2 * k, _angle('what shape returns', shape(*self._place(k))))
        clocks[0] += 1
        clocks[2] += weight
        self._scene = (strip, clocks, factors, pairs)

    def set_palette(self, palette):
        self._shades = shades_of(palette)

    def paint(self, now_ms, brightness=255):
        paint(self, now_ms, brightness)

    def _place(self, k):
        y, x = divmod(k, self._width) if self._width else (0, k)
        return (self._width - 1 - x if self._zigzag and y & 1 else x, y)

__all__ = ('Waves',)
