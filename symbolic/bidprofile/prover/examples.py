"""Unknown functions, with their examples in their place, so that samples can be taken."""

from __future__ import annotations

from functools import lru_cache

from bidprofile.errors import BadInput
from bidprofile.expressions.tree import Unknown
from bidprofile.kernel.functions import derivative
from bidprofile.kernel.regions import Region
from bidprofile.kernel.terms import ZERO, Term, substituted, transformed, variable
from bidprofile.kernel.unknowns import slot
from bidprofile.prover.antiderivatives import antiderivative
from bidprofile.prover.trees import to_term

_T = variable("t")


def example_of(function: Unknown) -> Term:
    """In the variable t."""
    formula = to_term(function.example) if function.example else _T
    for _ in range(function.order):
        formula = derivative(formula, _T)
    return formula


def _example(part: Term) -> Term | None:
    if part.op == "unknown" and part.tree:
        return substituted(example_of(part.tree.unknown), {_T: transformed(part.args[0], _example)})
    if part.body:
        primitive = antiderivative(Region(), transformed(part.body, _example), slot(0), 0)
        slots = {slot(index): transformed(arg, _example) for index, arg in enumerate(part.args)}
        return substituted(primitive - substituted(primitive, {slot(0): ZERO}), slots)
    return None


@lru_cache(maxsize=1_000)
def for_the_examples(atom: Term) -> Term | None:
    try:
        return _example(atom)
    except BadInput:
        return None
