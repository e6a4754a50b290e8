"""Runs on the board, ahead of each bench_*.py: the timing. docs/speed.md has the method."""

import gc
import sys
import time

import machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

try:
    math: "Any" = __import__("math")
except ImportError:
    math = None

HZ: "Any" = machine.freq() if hasattr(machine, "freq") else 0
MHZ = (HZ[0] if isinstance(HZ, tuple) else HZ) // 1000000
QUIET = sys.platform == "rp2"  # elsewhere the clock or the watchdog needs interrupts
ROW = "{:<40}{:>11}{:>10}{:>8}"
results: "dict[str, int]" = {}


def compiled(source: str, **names: object) -> "Any":
    """The function f in this source, or None if the firmware lacks something for it."""
    if None in names.values():
        return None
    try:
        exec(source, names)
    except (SyntaxError, MemoryError):
        if "@micropython" not in source:
            raise
    return names.get("f")


def measure(statement: str, names: "dict[str, object]", calls: int) -> "tuple[int, int]":
    """Microseconds and bytes for a loop of this statement, with every name in a local."""
    keys = list(names)
    loop = "for a in range(0, {}, 131): {}".format(calls * 131, statement)
    run = compiled("def f({}):\n {}".format(",".join(keys), loop))
    values = tuple(names[key] for key in keys)
    clock = time.ticks_us
    gc.collect()
    gc.disable()
    before = gc.mem_alloc()
    state = machine.disable_irq() if QUIET else 0
    try:
        began = clock()
        run(*values)
        ended = clock()
    finally:
        if QUIET:
            machine.enable_irq(state)
        gc.enable()
    size = gc.mem_alloc() - before
    return time.ticks_diff(ended, began), size


def row(label: str, statement: str, calls: int = 251, each: int = 1, **names: object) -> None:
    """Print the cost of one call, or of one of its `each` samples, less the empty loop."""
    if None in names.values():
        print(ROW.format(label, "-", "-", "-"), "not on this firmware")
        return
    try:
        measure(statement, names, 1)  # first meetings may allocate
        micros, size = measure(statement, names, calls)
    except MemoryError:
        print(ROW.format(label, "-", "-", "-"), "too little RAM")
        return
    idle_micros, idle_size = measure("pass", names, calls)
    nanos = results[label] = (micros - idle_micros) * 1000 // (calls * each)
    cycles = (nanos * MHZ + 500) // 1000 if MHZ else "-"
    print(ROW.format(label, nanos, cycles, -((idle_size - size) // (calls * each))))


def ratio(top: str, bottom: str) -> None:
    if top in results and results.get(bottom):
        hundredths = (200 * results[top] // results[bottom] + 1) // 2
        print("  {} / {} = {}.{:02}".format(top, bottom, hundredths // 100, hundredths % 100))


def heading(title: str) -> None:
    print("\n" + ROW.format(title, "ns", "cycles", "bytes"))
