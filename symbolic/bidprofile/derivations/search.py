"""Theorem 16's trade-off, from the tight equations and Lemma 15."""

from functools import cache
from typing import Any

import sympy
from sympy import Integral, exp, log, oo

from bidprofile.derivations.steps import Derivation, only, rho, s, x

K = sympy.Symbol("K", positive=True)


def _tidy(expression: Any) -> Any:
    return sympy.factor(sympy.expand(expression))


def _robustness(d: Derivation) -> Any:
    u, plus, minus = sympy.symbols("u a b", real=True)

    def summed(upper: Any) -> Any:
        return sympy.expand(sympy.integrate(exp(2 * s * u), (u, -oo, upper)) * exp(-2 * s * x))

    equations = [(plus + minus) * summed(x) - rho * plus, plus * summed(x + 1) + minus * summed(x) - rho * minus]
    d._show("Ask G₊ and G₋, a and b times exp(2sx), to be tight.", equations[0], 0)
    d._show("", equations[1], 0)
    characteristic = sympy.Matrix(equations).jacobian([plus, minus]).det()
    d._show("A solution needs a zero determinant.", _tidy(characteristic), 0)
    ratios = {r: sympy.solve(equations[0].subs({rho: r, plus: 1}), minus) for r in _roots(characteristic)}
    value = only([root for root, ratio in ratios.items() if only(ratio).is_positive])
    d._show("Just one root makes both profiles positive.", rho, value, "rho")
    last = only(sympy.solve(sympy.diff(value, s), s))
    d._show("It is least where its derivative vanishes.", "s_star", last, "s_star")
    growth = only(sympy.solve(sympy.numer(_tidy(sympy.diff(value, s))), exp(s)))
    least = sympy.cancel(value.subs(exp(s), growth)).subs(s, last)
    d._show("The searcher's ratio there, 1 + 2ρ, is the classical one.", "rho_star", 1 + 2 * least, "rho_star")
    return value


def _roots(characteristic: Any) -> list[Any]:
    return [_tidy(root) for root in sympy.roots(sympy.Poly(sympy.numer(_tidy(characteristic)), rho))]


@cache
def search() -> Derivation:
    d = Derivation("Linear search (the searcher's ratios are 1 + 2ρ and 1 + 2χ)")
    ratio = _robustness(d)
    kernel = (exp(2 * s * (1 - x)) - 1) / (1 + exp(s))

    d._show("Lemma 15's integral, for the least head ψ = 1.", "chi", Integral(kernel, (x, 0, 1)))
    flat = d._show("", "chi", _tidy(sympy.integrate(kernel, (x, 0, 1))), "chi_flat")
    d._show("The boundary identity makes G₋ continuous at 0.", flat + 1, ratio * K * exp(-s))
    flat_k = d._show("", K, _tidy(only(sympy.solve(flat + 1 - ratio * K * exp(-s), K, simplify=False))), "K_flat")
    numerator, denominator = sympy.fraction(flat_k)
    d._show("This head serves while K ≤ 1, up to the root of", numerator, denominator)
    d.results["s_K_equation"] = numerator - denominator

    rising = K * exp(2 * s * (x - 1))
    knee = sympy.expand_log(only(sympy.solve(sympy.expand_log(log(rising)), x)))
    d._show("Past it, the head leaves 1 at", "x_K", knee, "knee")

    def against_head(weight: Any) -> Any:
        pieces = ((weight, 0, knee), (sympy.expand(weight * rising), knee, 1))
        return sum(sympy.integrate(f, (x, low, high)) for f, low, high in pieces)

    bent = _tidy(against_head(kernel * (1 + exp(s)))) / (1 + exp(s))
    d._show("Lemma 15's integral, split at the knee.", "chi", bent, "chi_knee")
    head_mass = sympy.expand(against_head(sympy.Integer(1)))
    d._show("The boundary identity is now", bent + head_mass, ratio * K * exp(-s))
    cleared = sympy.cancel((ratio * K * exp(-s) - bent - head_mass) * 2 * s * (1 + exp(s)))
    equation = sympy.collect(sympy.expand(cleared), [log(K), K])
    d._show("Clear the denominators. K is the root of", equation, 0)
    d.results["K_equation"] = equation
    return d
