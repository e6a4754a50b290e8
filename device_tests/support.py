"""What the device tests share, and their runner. Works on any board and under CPython."""

import gc
import sys

MICROPYTHON = sys.implementation.name == "micropython"
SMALL = 0x3FFFFFFF  # the largest int that a 32-bit board holds without allocating

if MICROPYTHON:
    from micropython import heap_lock, heap_unlock

    class SkipTest(Exception):
        pass

else:
    from unittest import SkipTest

    heap_lock = heap_unlock = int

try:
    FRACTIONS = (float("1.5"), float("2"))
except NameError:  # firmware without floats
    FRACTIONS = ()
NOT_INTS = (None, "1") + FRACTIONS


def raises(kind, function, *arguments):
    """The message of the exception that this call must raise."""
    try:
        function(*arguments)
    except kind as error:
        return str(error)
    raise AssertionError("no " + repr(kind) + " for " + repr(arguments))


def endless(item):
    """It stops a caller that would read on until memory runs out."""
    for _ in range(99):
        yield item
    raise AssertionError("read too far")


def locked(function):
    """Call the function with the heap locked, so that any allocation is a MemoryError."""
    heap_lock()
    try:
        return function()
    finally:
        heap_unlock()


class Dice:
    """The same pseudo-random ints everywhere."""

    def __init__(self):
        self.state = 1

    def __call__(self, low, high):
        self.state = self.state * 1021 % 1048573
        return low + self.state % (high - low + 1)


class Strip:
    ORDER = (1, 0, 2, 3)

    def __init__(self, n, bpp=3):
        self.n, self.bpp = n, bpp
        self.buf = bytearray([85] * (n * bpp + 4))  # four guards at the end


class Output:
    """In place of a PWM. A write raises `error`, or runs `then` once, as an interrupt would."""

    def __init__(self):
        self.duty = self.error = self.then = None
        self.writes = self.highest = 0

    def duty_u16(self, duty):
        if self.error:
            raise self.error
        self.duty, self.highest = duty, max(duty, self.highest)
        self.writes += 1
        then, self.then = self.then, None
        if then:
            then()


def digest(values, state=0):
    """A checksum. Tests hold it to one constant on every target, so all have the same bits."""
    for value in values:
        state = (state * 251 + value) % 4194301
    return state


def run(tests):
    """Run (module, function) pairs, with a line of result for each."""
    last = None
    for module, name in tests:
        if module != last:
            sys.modules.pop(last, None)
            last = module
        gc.collect()
        try:
            getattr(__import__(module), name)()
            print("\nRESULT", module, name, "passed")
        except SkipTest as reason:
            print("\nRESULT", module, name, "skipped", reason)
        except Exception as error:
            getattr(sys, "print_exception", print)(error)
            print("\nRESULT", module, name, "failed")
