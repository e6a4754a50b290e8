"""Runs on the board, alone and after a soft reset: what one import takes, with all it pulls in."""

import gc
import time

MODULE = "fpsin"  # the command puts each in turn here


def main() -> None:
    if MODULE == "fpsin":
        print("\n{:<44}{:>10}{:>17}".format("One import, on a fresh heap", "ms", "bytes kept"))
    gc.collect()
    before, began = gc.mem_alloc(), time.ticks_us()
    try:
        __import__(MODULE)
    except MemoryError:
        print("import {:<37}{:>27}".format(MODULE, "too little RAM"))
        return
    micros = time.ticks_diff(time.ticks_us(), began)
    gc.collect()
    kept = gc.mem_alloc() - before
    print("import {:<37}{:>10}{:>17}".format(MODULE, micros // 1000, kept))
