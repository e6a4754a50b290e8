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
EMULATED = False  # the command says so where it is
ROW = "{:<44}{:>10}{:>10}{:>7}{:>10}"
results: "dict[str, int]" = {}
plain_modules: "dict[str, Any]" = {}


class Strip:
    ORDER = (1, 0, 2)

    def __init__(self, n: int) -> None:
        self.n, self.bpp, self.buf = n, 3, bytearray(3 * n)


class Both:
    """An expression's value in a module: as it is installed, and as plain Python.

    The second copy slows any function that borrows its frame from the heap: time those first.
    """

    def __init__(self, module: str, expression: str) -> None:
        __import__(module)
        self.installed = self.plain = eval(expression, sys.modules[module].__dict__)
        if sys.modules[module].BACKEND != "python":
            self.plain = eval(expression, plain_copy(module).__dict__)


def plain_copy(module: str) -> "Any":
    """A second copy, loaded as if this firmware had no emitter."""
    backend: Any = sys.modules["fpsin._backend"]
    possible, backend.viper_is_possible = backend.viper_is_possible, False
    installed = take_modules()
    sys.modules.update(plain_modules)
    try:
        __import__(module)
    finally:
        plain_modules.update(take_modules())
        sys.modules.update(installed)
        backend.viper_is_possible = possible
    return plain_modules[module]


def take_modules() -> "dict[str, Any]":
    ours = [name for name in sys.modules if name.startswith("fpsin") and name != "fpsin._backend"]
    return {name: sys.modules.pop(name) for name in ours}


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


def cost(statement: str, names: "dict[str, object]", calls: int, each: int) -> "tuple[int, int]":
    """Nanoseconds and bytes for one call, or for one of its `each` samples, less the empty loop."""
    measure(statement, names, 1)  # first meetings may allocate
    micros, size = measure(statement, names, calls)
    idle_micros, idle_size = measure("pass", names, calls)
    return (micros - idle_micros) * 1000 // (calls * each), -((idle_size - size) // (calls * each))


def cycles(nanos: int) -> "int | str":
    return (nanos * MHZ + 500) // 1000 if MHZ else "-"


def row(label: str, statement: str, calls: int = 251, each: int = 1, **names: object) -> None:
    """Print a statement's cost. If a name is a Both, also its cycles in plain Python."""
    if None in names.values():
        print(ROW.format(label, "-", "-", "-", ""), "not on this firmware")
        return
    pairs = {key: value for key, value in names.items() if isinstance(value, Both)}
    try:
        names.update({key: pairs[key].installed for key in pairs})
        nanos, size = cost(statement, names, calls, each)
        names.update({key: pairs[key].plain for key in pairs})
        plain = cycles(cost(statement, names, calls // 8 + 1, each)[0]) if pairs else ""
    except MemoryError:
        print(ROW.format(label, "-", "-", "-", ""), "too little RAM")
        return
    results[label] = nanos
    print(ROW.format(label, nanos, cycles(nanos), size, plain).rstrip())


def ratio(top: str, bottom: str) -> None:
    if top in results and results.get(bottom):
        hundredths = (200 * results[top] // results[bottom] + 1) // 2
        print("  {} / {} = {}.{:02}".format(top, bottom, hundredths // 100, hundredths % 100))


def heading(title: str) -> None:
    print("\n" + ROW.format(title, "ns", "cycles", "bytes", "plain"))
