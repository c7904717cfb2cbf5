"""Theorem 16's trade-off, from the tight equations and Lemma 15."""

from functools import cache

import sympy
from sympy import Integral, exp, log, oo

from bidprofile.arithmetic.symbolic import Term
from bidprofile.derivations.steps import Derivation, only, show
from bidprofile.symbols import K, rho, s, x


def _tidy(expression: Term) -> Term:
    return sympy.factor(sympy.expand(expression))


def _robustness(d: Derivation) -> Term:
    u, plus, minus = sympy.symbols("u a b", real=True)

    def summed(upper: Term) -> Term:
        return sympy.expand(sympy.integrate(exp(2 * s * u), (u, -oo, upper)) * exp(-2 * s * x))

    equations = [(plus + minus) * summed(x) - rho * plus, plus * summed(x + 1) + minus * summed(x) - rho * minus]
    show(d, "Ask $G₊$ and $G₋$, $a$ and $b$ times $exp(2sx)$, to be tight.", equations[0], 0)
    show(d, "", equations[1], 0)
    characteristic = sympy.Matrix(equations).jacobian([plus, minus]).det()
    show(d, "A solution needs a zero determinant.", _tidy(characteristic), 0)
    ratios = {r: sympy.solve(equations[0].subs({rho: r, plus: 1}), minus) for r in _roots(characteristic)}
    value = only([root for root, ratio in ratios.items() if only(ratio).is_positive])
    show(d, "Just one root makes both profiles positive.", rho, value, "rho")
    last = only(sympy.solve(sympy.diff(value, s), s))
    show(d, "It is least where its derivative vanishes.", "s_star", last, "s_star")
    growth = only(sympy.solve(sympy.numer(_tidy(sympy.diff(value, s))), exp(s)))
    least = sympy.cancel(value.subs(exp(s), growth)).subs(s, last)
    show(d, "The searcher's ratio there, $1 + 2ρ$, is the classical one.", "rho_star", 1 + 2 * least, "rho_star")
    return value


def _roots(characteristic: Term) -> list[Term]:
    return [_tidy(root) for root in sympy.roots(sympy.Poly(sympy.numer(_tidy(characteristic)), rho))]


@cache
def search() -> Derivation:
    d = Derivation("Linear search (the searcher's ratios are $1 + 2ρ$ and $1 + 2χ$)")
    ratio = _robustness(d)
    kernel = (exp(2 * s * (1 - x)) - 1) / (1 + exp(s))

    show(d, "Lemma 15's integral, for the least head $ψ = 1$.", "chi", Integral(kernel, (x, 0, 1)))
    flat = show(d, "", "chi", _tidy(sympy.integrate(kernel, (x, 0, 1))), "chi_flat")
    show(d, "The boundary identity makes $G₋$ continuous at 0.", flat + 1, ratio * K * exp(-s))
    flat_k = show(d, "", K, _tidy(only(sympy.solve(flat + 1 - ratio * K * exp(-s), K, simplify=False))), "K_flat")
    numerator, denominator = sympy.fraction(flat_k)
    show(d, "This head serves while $K ≤ 1$, up to the root of", numerator, denominator)
    d.results["s_K_equation"] = numerator - denominator

    rising = K * exp(2 * s * (x - 1))
    knee = sympy.expand_log(only(sympy.solve(sympy.expand_log(log(rising)), x)))
    show(d, "Past it, the head leaves 1 at", "x_K", knee, "knee")

    def against_head(weight: Term) -> Term:
        pieces = ((weight, 0, knee), (sympy.expand(weight * rising), knee, 1))
        return sum(sympy.integrate(f, (x, low, high)) for f, low, high in pieces)

    bent = _tidy(against_head(kernel * (1 + exp(s)))) / (1 + exp(s))
    show(d, "Lemma 15's integral, split at the knee.", "chi", bent, "chi_knee")
    head_mass = sympy.expand(against_head(sympy.Integer(1)))
    show(d, "The boundary identity is now", bent + head_mass, ratio * K * exp(-s))
    cleared = sympy.cancel((ratio * K * exp(-s) - bent - head_mass) * 2 * s * (1 + exp(s)))
    equation = sympy.collect(sympy.expand(cleared), [log(K), K])
    show(d, "Clear the denominators. $K$ is the root of", equation, 0)
    d.results["K_equation"] = equation
    return d
