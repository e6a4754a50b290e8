"""Runs on the board, alone: the RAM that each import keeps."""

import gc

NAMES = ("fpsin", "fpsin.q15", "fpsin.wave", "fpsin.motor", "fpsin.led", "fpsin.vector")


def main() -> None:
    print("\n{:<40}{:>29}".format("RAM kept, importing in this order", "bytes"))
    for name in NAMES:
        gc.collect()
        before = gc.mem_alloc()
        try:
            __import__(name)
        except MemoryError:
            print("import {:<33}{:>29}".format(name, "too little RAM"))
            continue
        gc.collect()
        kept = gc.mem_alloc() - before
        print("import {:<33}{:>29}".format(name, kept))
