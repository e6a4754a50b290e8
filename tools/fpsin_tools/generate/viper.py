"""The viper form of a @native function."""

import ast
from collections.abc import Sequence

from fpsin_tools.generate import subset, tune
from fpsin_tools.generate.inline import Flat
from fpsin_tools.generate.kinds import CASTS, Kinds
from fpsin_tools.generate.sources import Source
from fpsin_tools.generate.syntax import annotation_text, at
from fpsin_tools.generate.traps import AroundTraps


def function(source: Source, plain: ast.FunctionDef, free: Sequence[str] = ()) -> ast.FunctionDef:
    source, chosen = source.for_viper(plain)
    subset.check_head(chosen)
    flat = Flat(source, chosen, free, True)
    types = {
        each.arg: CASTS.get(annotation_text(each.annotation), "object") for each in chosen.args.args
    }
    types |= {each: "object" for each in flat.objects if types.get(each) == "int"}
    result = CASTS.get(annotation_text(chosen.returns), "object")
    parameters = ", ".join(f"{each}: {types[each]}".removesuffix(": object") for each in types)
    head = f"def {plain.name}({parameters}) -> {result}".removesuffix(" -> object")
    (new,) = ast.parse(f"@micropython.viper\n{head}: pass").body
    assert isinstance(new, ast.FunctionDef)
    new.body = flat.body
    tune.Fold().visit(at(chosen, new))
    kinds = Kinds(types, result)
    kinds.check(new.body)
    tune.DropTypeChecks(kinds.of_variable).visit(new)
    tune.merge_steps(new)
    tune.unpack_once(new)
    tune.Fold().visit(new)
    Kinds(types, result).check(new.body)  # merging may have made a constant too large
    tune.into_registers(new, kinds.of_variable)
    AroundTraps(kinds).visit(new)
    return new
