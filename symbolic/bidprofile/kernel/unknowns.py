"""Arbitrary functions, and the integrals from 0 that have no other name.

An unknown function is at least regulated: it has one-sided limits everywhere. So its integrals exist, and have it as
their derivative at all but countably many points.
"""

from __future__ import annotations

from bidprofile.errors import Rejected
from bidprofile.expressions.tree import Node, Unknown
from bidprofile.kernel.terms import Term, make, substituted, variable

ARBITRARY = ("unknown", "primitive")


def unknown(function: Unknown, argument: Term) -> Term:
    return make("unknown", (argument,), tree=Node("unknown", value=function))


def slot(index: int) -> Term:
    """A "primitive" is the integral of its `body` in slot 0, from 0 to its first argument. The others fill the rest."""
    return variable(f"#{index}")


def is_arbitrary(term: Term) -> bool:
    return any(part.op in ARBITRARY for part in term.parts)


def is_entire(part: Term) -> bool:
    """Whether it has a value, with no jump of its own, wherever its arguments have."""
    has_a_pole = any(power < 0 and base.op != "exp" for base, power in part.factors)
    return part.op in ("sum", "product", "exp", "variable") and not has_a_pole


def require_continuous(part: Term, x: Term) -> None:
    """For a part that moves with x. The zeros of an unknown function can be too many for a mean value."""
    if part.op in ("cases", *ARBITRARY) and is_arbitrary(part.args[0]):
        raise Rejected("an unknown function inside another, or inside a condition, cannot be moved")
    if part.op == "unknown" and part.tree and not part.tree.unknown.is_continuous:
        raise Rejected(f"{part.tree.unknown.name} is not known to be continuous")
    if part.op == "primitive":
        slope(part, x)


def slope(part: Term, x: Term) -> Term:
    """In its first argument."""
    if part.tree and (function := part.tree.unknown.derivative):
        return unknown(function, part.args[0])
    if not part.body or any(x in parameter.variables for parameter in part.args[1:]):
        raise Rejected("an unknown function has no derivative here")
    slots = {slot(index): arg for index, arg in enumerate(part.args)}
    is_regulated = all(is_entire(p) or (p.op == "unknown" and not is_arbitrary(p.args[0])) for p in part.body.parts)
    if not (is_regulated and part.body.variables <= set(slots)):
        raise Rejected("an integrand is not known to have an integral")
    return substituted(part.body, slots)
