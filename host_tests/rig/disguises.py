"""Runs on a target: each call again, with one argument in another form that a program may give it.

It prints a line for each that works, and for each that lets the program's own error through.
"""

from support import MICROPYTHON, Output, Strip


class Int(int):
    pass


class List(list):
    pass


class Bytes(bytearray):
    pass


class Forwarding:
    def __init__(self, inner):
        self.inner = inner

    def __getattr__(self, name):
        return getattr(self.inner, name)


class Lenient(Forwarding):
    def __getattr__(self, name):
        return getattr(self.inner, name, None)


class LenientShape(Lenient):
    def __call__(self, x, y):
        return self.inner * x


class Indexable:
    """As NumPy's integers are."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def failing(kind):
    def fail(*_):
        raise kind("the program's own")

    return fail


def items_then(items, fail):
    yield from items[:1]
    fail()


def every_int(value, disguise):
    if isinstance(value, int):
        return disguise(value)
    return [every_int(each, disguise) for each in value]


def in_one_list(colours):
    reused = []
    for colour in colours:
        reused[:] = list(colour)
        yield reused


def like(strip, disguise=lambda value: value, **members):
    """A strip of a class of its own, on the same buffer."""
    fields = {name: every_int(getattr(strip, name), disguise) for name in ("n", "bpp", "ORDER")}
    return type("Like", (), dict(dict(fields, buf=strip.buf), **members))()


def in_an_enum(value):
    """Whose class has a length, though it has none itself."""

    class Choice(__import__("enum").Enum):
        ONLY = value

        def __index__(self):
            return self.value

    return Choice.ONLY


def slanting(x, y):
    return 3000 * x + y


def an_array(strip):
    made = __import__("numpy").zeros(2).view(type("Array", (__import__("numpy").ndarray,), {}))
    made.n, made.bpp, made.ORDER, made.buf = strip.n, strip.bpp, strip.ORDER, strip.buf
    return made


INTS = {"subclass": Int, "bool": bool, "forwarding": Forwarding, "index": Indexable}
if not MICROPYTHON:
    INTS["enum"] = in_an_enum
OBJECTS = {"forwarding": Forwarding, "lenient": Lenient}
LISTS = dict(OBJECTS, subclass=List, tuple=tuple, iterator=iter)
# By the argument's name. Any other is an int.
FORMS = {
    "duty": dict(LISTS),
    "point": dict(LISTS),
    "buffer": dict(OBJECTS, subclass=Bytes, view=memoryview),
    "timer": dict(OBJECTS),
    "strip": dict(OBJECTS),
    "palette": dict(LISTS, reused=in_one_list),
    "outputs": dict(LISTS),
    "shape": dict(INTS, lenient=LenientShape),
}
if not MICROPYTHON:
    FORMS["shape"]["weak"] = lambda _: __import__("weakref").proxy(slanting)
for name, form in INTS.items():
    FORMS["strip"]["of " + name] = lambda strip, form=form: like(strip, form)
    FORMS["palette"]["of " + name] = lambda colours, form=form: every_int(colours, form)
    FORMS["shape"]["gives " + name] = lambda step, form=form: lambda x, y: form(step * x)
for name, form in dict(LISTS, bytes=bytes).items():
    FORMS["palette"]["each " + name] = lambda colours, form=form: [form(x) for x in colours]
for name, form in OBJECTS.items():
    FORMS["outputs"]["each " + name] = lambda outputs, form=form: [form(x) for x in outputs]
for kind in (ValueError, TypeError, AttributeError, IndexError, OSError, KeyboardInterrupt):
    name, fail = kind.__name__, failing(kind)
    FORMS["shape"][name] = lambda _, fail=fail: fail
    FORMS["palette"][name] = FORMS["outputs"][name] = lambda x, fail=fail: items_then(x, fail)
    FORMS["palette"]["each " + name] = lambda x, fail=fail: [items_then(y, fail) for y in x]
    broken = type("Broken", (), {"duty_u16": fail})()
    FORMS["outputs"]["each " + name] = lambda outputs, broken=broken: [broken] * len(outputs)
    for field in ("n", "bpp", "buf") + ("ORDER",) * (kind is not IndexError):  # a short ORDER's
        members = {field: property(fail)}
        FORMS["strip"][field + " " + name] = lambda strip, members=members: like(strip, **members)
if not MICROPYTHON:
    FORMS["strip"].update(array=an_array, indexable=lambda x: like(x, __index__=lambda _: 1))
# What a subclass of a public class may add.
SUBCLASSES = {
    "plain": {},
    "lenient": {"__getattr__": lambda self, name: None},
    "indexable": {"__index__": lambda self: 1},
}


def outcome(group, odd_line, odd_argument, form):
    """What a function gives, or a class and then its methods. None if fpsin refuses."""
    duty, strip, outputs = [0] * 4, Strip(4), [Output() for _ in range(4)]
    found, made = [], None
    try:
        for number, (function, _, values) in enumerate(group):
            values = values(duty, strip, outputs)
            if number == odd_line and odd_argument is None:
                function = type("Subclass", (function,), form)
            elif number == odd_line:
                values[odd_argument] = form(values[odd_argument])
            result = (getattr(made, function) if number else function)(*values)
            if isinstance(function, type):
                made, result = result, None
            written = [x for x in values if type(x) in (List, Bytes) and isinstance(x[0], int)]
            duties = [each.duty for each in outputs]
            found.append(repr((result, written, duty, bytes(strip.buf), duties)))
    except BaseException as error:
        return repr(error) if "the program's own" in str(error) else None
    return " ".join(found)


def groups(table, absent):
    """Each function alone, and each class with its methods: (what to call, names, values)."""
    found, kind = [], None
    for number, line in enumerate(table.strip().split("\n")):
        owner, name, *pairs = line.split()
        names, texts = ([pair.split("=")[side] for pair in pairs] for side in (0, 1))
        values = eval("lambda duty, strip, outputs: [" + ",".join(texts) + "]")
        if owner != "made":
            try:
                module = "fpsin" if owner == "fpsin" else "fpsin." + owner
                kind = getattr(__import__(module, None, None, ["_"]), name, None)
            except ImportError:
                kind = None
        if number in absent or not kind or (owner == "made" and not hasattr(kind, name)):
            print("ABSENT", number)
        elif owner == "made":
            found[-1][1].append((name, names, values))
        elif name != "run":
            found.append((name, [(kind, names, values)]))
    return found


def run(table, absent):
    for title, group in groups(table, absent):
        trials = [(0, None, "self", SUBCLASSES)] if len(group) > 1 else []
        for number, (_, names, _) in enumerate(group):
            trials += [(number, at, name, FORMS.get(name, INTS)) for at, name in enumerate(names)]
        for number, at, name, forms in trials:
            for label, form in forms.items():
                result = outcome(group, number, at, form)
                if result:
                    print("RESULT", title, number and group[number][0], name, label, "=", result)
    print("ENDED")
