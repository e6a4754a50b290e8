"""Random small functions in the generator's subset, and a way to run its output under CPython."""

import random
from array import array
from types import SimpleNamespace

from fpsin_tools import paths
from fpsin_tools.generate import sources

END = "\n# Its __all__ goes here.\n"
STEPS = """
from fpsin._marks import native, noinline
Words = None
_SEVEN = 7

def _halved(x: int) -> int:
    x >>= 1
    return x

def _sum_to(x: int) -> int:
    total = 0
    x &= _SEVEN
    while x > 0:
        total += x
        x -= 1
    return total

def _floor(x: int, low: int) -> int:
    if x < low:
        return low
    y = x + 0
    return y

def _mean(x: int, y: int) -> int:
    return (x + y) >> 1

def _bump(state: Words) -> int:
    state[0] = (state[0] + 5) & 255
    return state[0]

def _swap(state: Words, x: int) -> int:
    old = state[1]
    state[1] = x & 255
    if old & 1:
        return _bump(state)
    return old

def _checked(x: int) -> int:
    if x & 31 == 13:
        raise ValueError(x)
    return x

def _noted(log, x: int) -> int:
    log.append(x)
    count: int = len(log)
    return count

def _twice(step, x: int) -> int:
    return step(step(x) + 1)
"""
CALLS = (
    *("_halved({})", "_sum_to({})", "_floor({}, {})", "_mean({}, {})", "_twice(_halved, {})"),
    *("_bump(state)", "_swap(state, {})", "_checked({})", "_noted(log, {})"),
)
ARITHMETIC = ("({} + {})", "({} - {})", "({} ^ {})", "({} * {} & 255)", "(-{})", "({} // 3)")
LOADS = ("state[0]", "state[1]", "state[2]", "state[{} & 3]")


class Programs:
    """Every value stays a small int, and every item of `state` in 0..255."""

    def __init__(self, seed):
        self.dice = random.Random(seed)

    def value(self, depth):
        leaves = ("x", "y", "total", "old", "3", "_SEVEN", *LOADS[:3])
        forms = self.dice.choice([CALLS, CALLS, ARITHMETIC, ARITHMETIC, LOADS, leaves])
        if depth and self.dice.random() < 0.05:
            return f"({self.value(0)} if {self.condition(depth - 1)} else {self.value(depth - 1)})"
        form = self.dice.choice(forms if depth else leaves)
        return form.format(*(self.value(depth - 1) for _ in range(form.count("{}"))))

    def condition(self, depth):
        form = self.dice.choice(("{} < {}", "{} & 1", "not {} == {}", "{} > 2 and x < {}"))
        return form.format(self.value(depth), self.value(0))

    def block(self, depth):
        lines = []
        for _ in range(self.dice.randint(1, 2)):
            name = self.dice.choice(("x", "y", "total", "old"))
            inner = [f"    {line}" for line in self.block(depth - 1)] if depth else []
            simple = [
                [f"{name} = {self.value(2)} & 1023"],
                [f"{name} = {self.value(1)}", f"{name} &= 1023"],
                [f"{name} ^= {self.value(2)} & 255"],
                [f"state[{self.value(1)} & 3] = {self.value(1)} & 255"],
                [f"_swap(state, {self.value(1)})"],
            ]
            counter = f"left{depth}"
            nested = [
                [f"if {self.condition(1)}:", *inner, "else:", f"    {name} = 1"],
                [f"if {self.condition(1)}:", *inner, f"    return {self.value(1)}"],
                [f"{counter} = 3", f"while {counter}:", *inner, f"    {counter} -= 1"],
                ["try:", *inner, "except ValueError:", "    raise KeyError(total)"],
            ]
            lines += self.dice.choice(nested if depth and self.dice.random() < 0.5 else simple)
        return lines

    def function(self, name):
        lines = ["total = 0", "old = y", *self.block(2), f"return {self.value(2)}"]
        head = f"\n@native\ndef {name}(x: int, y: int, state: Words, log) -> int:\n"
        return head + "".join(f"    {line}\n" for line in lines)


def results(function):
    """All that it does, for some arguments."""
    found = []
    for x, y in ((0, 0), (13, 2), (-3, 8), (100, -45), (7, 7), (2, 26)):
        state, log = array("i", (x & 15, 1 + (y & 15), 6, 200)), []
        try:
            value = function(x, y, state, log)
        except (ValueError, KeyError) as error:
            value = (type(error).__name__, error.args)
        found.append((value, list(state), log))
    return found


class Pointer:
    """A ptr32 at this offset in an array."""

    def __init__(self, words, offset=0):
        self.words, self.offset = words, offset

    def __radd__(self, offset):
        return Pointer(self.words, offset)

    def __getitem__(self, index):
        return self.words[self.offset // 4 + index]

    def __setitem__(self, index, value):
        self.words[self.offset // 4 + index] = value


def run_here(text):
    """The names that a module defines under CPython, be it source or viper."""
    names = {
        "micropython": SimpleNamespace(viper=lambda function: function),
        "ptr32": lambda pointer: pointer,
        "int": lambda value: Pointer(value) if isinstance(value, array) else value,
    }
    exec(text.replace("from builtins import", "#"), names)
    return names


def edit(name, old, new):
    """Change a module of the source. It needs the fixtures `part` and `whole_source`."""
    text = (paths.SOURCE / name).read_text()
    assert old in text
    (paths.SOURCE / name).write_text(text.replace(old, new, 1))
    sources.parse.cache_clear()
