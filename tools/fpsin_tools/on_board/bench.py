"""Runs on the board, ahead of each bench_*.py: the timing. docs/speed.md has the method."""

import gc
import sys
import time

import machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

try:
    math: "Any" = __import__("math")
except ImportError:
    math = None

HZ: "Any" = machine.freq() if hasattr(machine, "freq") else 0
MHZ = (HZ[0] if isinstance(HZ, tuple) else HZ) // 1000000
QUIET = sys.platform == "rp2"  # elsewhere the clock or the watchdog needs interrupts
EMULATED = False  # the command says so where it is
ROW = "{:<44}{:>10}{:>10}{:>7}{:>10}"
results: "dict[str, int]" = {}
for_plain: "list[Any]" = []  # the rows that plain_table() times again


class Strip:
    ORDER = (1, 0, 2)

    def __init__(self, n: int) -> None:
        self.n, self.bpp = n, 3
        self.buf: Any = bytearray(3 * n)


class Both:
    """An expression in a module, for a row that is also timed as plain Python.

    The row gets its value, or what `make` makes of that.
    """

    def __init__(
        self, module: str, expression: str, make: "Callable[[Any], object]" = lambda value: value
    ) -> None:
        self.module, self.expression, self.make = module, expression, make

    def value(self) -> object:
        __import__(self.module)
        return self.make(eval(self.expression, sys.modules[self.module].__dict__))


def compiled(source: str, **names: object) -> "Any":
    """The function f in this source, or None if the firmware lacks something for it."""
    if None in names.values():
        return None
    try:
        exec(source, names)
    except (SyntaxError, MemoryError, ImportError):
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


def cost(statement: str, names: "dict[str, object]", calls: int, each: int) -> "tuple[int, int]":
    """Nanoseconds and bytes for one call, or for one of its `each` samples, less the empty loop."""
    names = {key: each.value() if isinstance(each, Both) else each for key, each in names.items()}
    measure(statement, names, 1)  # first meetings may allocate
    micros, size = measure(statement, names, calls)
    idle_micros, idle_size = measure("pass", names, calls)
    return (micros - idle_micros) * 1000 // (calls * each), -((idle_size - size) // (calls * each))


def cycles(nanos: int) -> "int | str":
    return (nanos * MHZ + 500) // 1000 if MHZ else "-"


def row(
    label: str, statement: str, calls: int = 251, each: int = 1, less: int = 0, **names: object
) -> None:
    """Print a statement's cost, less so many nanoseconds."""
    if None in names.values():
        print(ROW.format(label, "-", "-", "-", ""), "not on this firmware")
        return
    try:
        nanos, size = cost(statement, names, calls, each)
    except MemoryError:
        print(ROW.format(label, "-", "-", "-", ""), "too little RAM")
        return
    results[label] = nanos = nanos - less
    print(ROW.format(label, nanos, cycles(nanos), size, "").rstrip())
    if any(isinstance(value, Both) for value in names.values()):
        for_plain.append((label, nanos, size, (statement, names, calls // 8 + 1, each)))


def plain_table() -> None:
    """Repeat the rows that had a Both, with their cycles as if this firmware had no emitter.

    This comes last, since a second copy in the heap slows all that allocates, the floats too.
    """
    for name in list(sys.modules):
        if name.startswith("fpsin"):
            del sys.modules[name]
    no_viper: Any = type("", (), {"__all__": ()})
    sys.modules["fpsin._viper"] = sys.modules["fpsin._sine_viper"] = no_viper  # for the core
    core: Any = __import__("fpsin")
    core._viper_is_possible = False  # for the other parts
    heading("Beside plain Python", "plain")
    for label, nanos, size, job in for_plain:
        try:
            print(ROW.format(label, nanos, cycles(nanos), size, cycles(cost(*job)[0])))
        except MemoryError:
            print(ROW.format(label, nanos, cycles(nanos), size, "-"), "too little RAM")


def ratio(top: str, bottom: str) -> None:
    if top in results and results.get(bottom):
        hundredths = (200 * results[top] // results[bottom] + 1) // 2
        print("  {} / {} = {}.{:02}".format(top, bottom, hundredths // 100, hundredths % 100))


def heading(title: str, last: str = "") -> None:
    print("\n" + ROW.format(title, "ns", "cycles", "bytes", last).rstrip())
