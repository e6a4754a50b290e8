"""Runs on the board, alone: the RAM that each import keeps."""

import gc

PARTS = ("q15", "wave", "motor", "led", "vector", "pixels", "drive")


def main() -> None:
    print("\n{:<40}{:>29}".format("RAM kept, importing in this order", "bytes"))
    for name in ["fpsin"] + ["fpsin." + part for part in PARTS]:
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
