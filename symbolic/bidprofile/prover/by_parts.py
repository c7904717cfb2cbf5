"""Antiderivatives of products with unknown functions in them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from bidprofile.expressions.tree import Unknown
from bidprofile.kernel.functions import derivative
from bidprofile.kernel.regions import slope_in
from bidprofile.kernel.terms import ONE, ZERO, Term, exp, make, substituted, transformed
from bidprofile.kernel.unknowns import slot, unknown


def _function(atom: Term) -> Unknown:
    assert atom.tree is not None
    return atom.tree.unknown


def by_parts(
    monomial: Term, t: Term, integrate: Callable[[Term], Term], expand: Callable[[Term], dict[Term, Term]]
) -> Term:
    """Move derivatives off the most differentiated function, and give a name to what is then left.

    Two integrals that differ only by such steps, or by a linear change of variable, so get the same name.
    """
    atoms = [(base, power) for base, power in monomial.factors if base.op == "unknown"]
    atoms.sort(key=lambda pair: (_function(pair[0]).order, _function(pair[0]).name, pair[0].key))
    *others, (atom, power) = atoms
    slope, function = slope_in(atom.args[0], t), _function(atom)
    if slope and function.order and power == 1:
        whole = unknown(replace(function, order=function.order - 1), atom.args[0])
        times = dict(monomial.factors).get(whole, 0)
        rest = [_function(other) for other, _ in others if other is not whole]
        if all(f.derivative and (f.order + 1, f.names) < (function.order, function.names) for f in rest):
            weight, lifted = monomial / atom / whole**times, whole ** (times + 1) / (slope * (times + 1))
            return weight * lifted - integrate(derivative(weight, t) * lifted)
    end = atom.args[0] if slope else t
    moved = expand(substituted(monomial, {t: (t - substituted(end, {t: ZERO})) / (slope or 1)}))
    return sum((factor * _named(part, t, end) / (slope or 1) for part, factor in moved.items()), ZERO)


def _named(monomial: Term, t: Term, end: Term) -> Term:
    """Its exponentials are made one, and each part that is free of t becomes a parameter."""
    exponent = sum((base.args[0] * power for base, power in monomial.factors if base.op == "exp"), ZERO)
    rate, plain = derivative(exponent, t), ONE
    for base, power in monomial.factors:
        plain *= ONE if base.op == "exp" else base**power
    constant = substituted(exponent, {t: ZERO})
    growth = exp(exponent - constant) if t in rate.variables else exp(rate * t)
    parameters: dict[Term, Term] = {}

    def slotted(part: Term) -> Term | None:
        if t in part.variables or part.rational is not None:
            return slot(0) if part is t else None
        return parameters.setdefault(part, slot(len(parameters) + 1))

    body = transformed(plain * growth, slotted)
    return exp(constant) * make("primitive", (end, *parameters), body=body)
