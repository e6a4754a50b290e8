"""Runs on the board, alone: how long the self-test takes, with all that it has to import."""

import time


def main() -> None:
    print()
    began = time.ticks_ms()
    selftest = __import__("fpsin.selftest").selftest
    selftest.run()
    first = time.ticks_diff(time.ticks_ms(), began)
    print("\nThe self-test took {} ms after a soft reset, with its imports".format(first))
