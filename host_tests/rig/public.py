"""Come between device_tests/calls.py and each public function and method. It needs only fpsin."""

import importlib

import calls

from fpsin.selftest import _PARTS


def intercept(wrap, replace=setattr):
    """Have calls.py call wrap(name, function) in place of each. Returns all of their names."""
    names = set()
    for module in map(importlib.import_module, ["fpsin", *(f"fpsin.{x}" for x in _PARTS)]):
        for name in filter(lambda name: callable(getattr(module, name)), module.__all__):
            public = getattr(module, name)
            if isinstance(public, type):
                methods = [x for x in dir(public) if x[0] != "_" and callable(getattr(public, x))]
                names |= {f"{name}.{each}" for each in ("__init__", *methods)}
                stand_in = _maker(public, methods, wrap)
            else:
                names.add(name)
                stand_in = wrap(name, public)
            if hasattr(calls, name):
                replace(calls, name, stand_in)
    return names


def _maker(kind, methods, wrap):
    """It wraps each object's own methods, since some of those are short cuts past its class."""

    def make(*values, **named):
        made = wrap(f"{kind.__name__}.__init__", kind)(*values, **named)
        for each in methods:
            setattr(made, each, wrap(f"{kind.__name__}.{each}", getattr(made, each)))
        return made

    return make
