"""Run viper source under CPython, with stand-ins for its 32-bit types.

They are stricter than a board: a result that does not fit its type raises OverflowError, and
an access outside a buffer raises IndexError.
"""

import ast
import operator
import types

import fpsin
from fpsin_tools import paths

BUFFERS = {}  # by the address at which each seems to lie


class Int(int):
    LOW, HIGH = -(2**31), 2**31 - 1

    @classmethod
    def cast(cls, value):
        return cls((operator.index(value) - cls.LOW) % 2**32 + cls.LOW)

    def __neg__(self):
        raise TypeError("viper miscompiles -x and ~x")

    __invert__ = __neg__


class UInt(Int):
    LOW, HIGH = 0, 2**32 - 1


def _checked(method):
    def apply(self, other):
        if not isinstance(other, int):
            return NotImplemented
        result = method(self, other)
        if not self.LOW <= result <= self.HIGH:
            raise OverflowError(f"{method.__name__} gave {result}")
        return type(self)(result)

    return apply


for _name in ("add", "sub", "mul", "floordiv", "mod", "lshift", "rshift", "and", "or", "xor"):
    for _method in (f"__{_name}__", f"__r{_name}__"):
        setattr(Int, _method, _checked(getattr(int, _method)))


class Pointer:
    def __init__(self, target, size):
        self.size = size
        if isinstance(target, int):
            self.address = int(target)
            return
        free = 0x20000000 + (len(BUFFERS) << 20)
        self.address = next((at for at, known in BUFFERS.items() if known is target), free)
        BUFFERS[self.address] = target

    def __index__(self):
        return self.address

    def _bytes(self, index):
        base, offset = divmod(self.address + index * self.size, 1 << 20)
        view = memoryview(BUFFERS[base << 20]).cast("B")[offset : offset + self.size]
        if len(view) != self.size or offset % self.size:
            raise IndexError("outside the buffer, or not aligned")
        return view

    def __getitem__(self, index):
        return Int.cast(int.from_bytes(self._bytes(index), "little"))

    def __setitem__(self, index, value):
        self._bytes(index)[:] = (int(value) % (1 << 8 * self.size)).to_bytes(self.size, "little")


class _Probe:
    """MicroPython's `array("h") < duty`: True for an array("H"), False for a list."""

    def __lt__(self, duty):
        return not isinstance(duty, list)


CASTS = {
    "int": Int.cast,
    "uint": UInt.cast,
    "ptr8": lambda target: Pointer(target, 1),
    "ptr16": lambda target: Pointer(target, 2),
    "ptr32": lambda target: Pointer(target, 4),
    "object": lambda value: value,
}


def _viper(function):
    code = function.__code__
    casts = [function.__annotations__[name] for name in code.co_varnames[: code.co_argcount]]

    def call(*arguments):
        try:
            result = function(*(cast(a) for cast, a in zip(casts, arguments, strict=True)))
        finally:
            BUFFERS.clear()
        return int(result) if isinstance(result, Int) else result

    return call


def load(name):
    """The package's module of this name."""
    tree = ast.parse((paths.PACKAGE / f"{name}.py").read_text())
    tree.body = [node for node in tree.body if "import micropython" not in ast.unparse(node)]
    tree.body = [node for node in tree.body if "from micropython" not in ast.unparse(node)]
    module = types.ModuleType(f"fpsin.{name}")
    module.__package__ = fpsin.__name__
    vars(module).update(CASTS, const=int, micropython=types.SimpleNamespace(viper=_viper))
    exec(compile(tree, f"{name}.py", "exec"), vars(module))
    module.SIGNED = _Probe()
    return module
