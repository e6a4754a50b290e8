"""Runs on the board, alone: how long the self-test takes, with its imports and without."""

import time


def milliseconds() -> int:
    print()
    began = time.ticks_ms()
    __import__("fpsin.selftest").selftest.run()
    return time.ticks_diff(time.ticks_ms(), began)


def main() -> None:
    first, second = milliseconds(), milliseconds()
    print("\nThe self-test took {} ms after a soft reset, with its imports".format(first))
    print("and {} ms the second time".format(second))
