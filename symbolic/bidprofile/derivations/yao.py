"""Theorem 24's curve, from its distribution of targets."""

from functools import cache

import sympy

from bidprofile.arithmetic.symbolic import Term
from bidprofile.derivations.steps import Derivation, only, show
from bidprofile.symbols import alpha_1, alpha_2, c, chi_LS, lambda_, rho_LS, t

PARAMETERS = {
    c: (2 * t + 1) / (t * (t + 2)),
    alpha_1: t**2 * (t + 2) / (t**2 + t + 1),
    alpha_2: t * (t + 2) / (t**2 + t + 1),
    lambda_: (1 - t**2) / (t**2 * (t + 2)),
}
"""The paper's choice of distribution and multiplier: the input of this derivation."""

_PATHS = {"+1, −α₂": [1, -alpha_2], "−α₂, +1": [-alpha_2, 1], "+α₁, −α₂, +1": [alpha_1, -alpha_2, 1]}


def _objective(path: list[Term]) -> Term:
    """E[cost/|T|] + λ × cost(+1). On these paths one excursion finds all of μ's targets on its side."""
    distance = sympy.Symbol("T", positive=True)

    def walked_before(index: int) -> Term:
        return 2 * sum(abs(turn) for turn in path[:index])

    total = expected = sympy.Integer(0)
    for side, density, reach in ((1, c * distance, alpha_1), (-1, distance, alpha_2)):
        cost = distance + walked_before([sympy.sign(turn) for turn in path].index(side))
        expected += sympy.integrate(sympy.expand(density * cost / distance), (distance, 0, reach))
        total += sympy.integrate(density, (distance, 0, reach))
    return 1 + sympy.factor(expected / total - 1) + lambda_ * (1 + walked_before(path.index(1)))


@cache
def yao() -> Derivation:
    d = Derivation("The lower bound for linear search")
    costs = []
    for index, (words, path) in enumerate(_PATHS.items(), 1):
        name = f"cost_{index}"
        costs.append(show(d, f"Integrate the path ${words}$ against $μ$.", name, _objective(path), name))
    for index, (symbol, value) in enumerate(PARAMETERS.items()):
        show(d, "" if index else "Take the paper's parameters.", symbol, value)
    value = only(list({sympy.factor(cost.subs(PARAMETERS)) for cost in costs}))
    combined = rho_LS + PARAMETERS[lambda_] * chi_LS
    show(d, "The three costs agree. So for each $t$, no strategy lies below the line", combined, value)
    line = d.results["line"] = combined - value
    show(d, "On the envelope, the line's derivative in $t$ vanishes too.", sympy.factor(sympy.diff(line, t)), 0)
    point = sympy.solve([line, sympy.diff(line, t)], [rho_LS, chi_LS])
    chi = show(d, "Solve the pair.", chi_LS, 1 + sympy.factor(point[chi_LS] - 1), "chi")
    rho = show(d, "", rho_LS, 1 + sympy.factor(point[rho_LS] - 1), "rho")
    eliminated = sympy.resultant(*(sympy.numer(sympy.together(f)) for f in (chi_LS - chi, rho_LS - rho)), t)
    factors = [factor for factor, _ in sympy.factor_list(eliminated)[1]]
    sample = {chi_LS: chi.subs(t, sympy.Rational(1, 3)), rho_LS: rho.subs(t, sympy.Rational(1, 3))}
    curve = only([factor for factor in factors if factor.subs(sample) == 0])
    show(d, "Eliminate $t$ by a resultant.", curve, 0)
    d.results["curve"] = curve
    return d
