"""The exact pieces of the profiles, from the same 𝓕 that gives their digits."""

import sympy

from bidprofile.arithmetic.symbolic import Symbols, Term
from bidprofile.derivations.bidding import bidding
from bidprofile.derivations.search import search
from bidprofile.derivations.steps import Derivation, show
from bidprofile.problems import problem_named
from bidprofile.problems.interface import Problem
from bidprofile.profiles.exppoly import ZERO, ExpPoly, Rate
from bidprofile.profiles.piecewise import Cells, Unit
from bidprofile.symbols import chi, rho, s, x, x_0, xi

CURVES = {"bidding": bidding, "search": search}
"""The problems whose curves are derived, and so whose pieces can be."""


def _letters(problem: Problem, has_knee: bool) -> dict[Term, Term]:
    source = CURVES[problem.name]()
    letters = {rho: source["rho"], chi: source["chi_knee" if has_knee else "chi_flat"]}
    if has_knee:
        letters[x_0] = source["knee"].subs(xi, source.results.get("xi", xi))
    return letters


class _Constants:
    """Gives each new constant a letter, so that every piece stays one short line."""

    def __init__(self, d: Derivation, letters: dict[Term, Term]) -> None:
        self.d, self.letters = d, letters
        self.names: dict[Term, Term] = {}

    def name(self, value: Term) -> Term:
        if sympy.count_ops(value) < 3:
            return value
        if value not in self.names:
            self.names[value] = letter = sympy.Symbol(f"c_{len(self.names) + 1}")
            self.letters[letter] = show(self.d, "", letter, value).xreplace(self.letters)
        return self.names[value]

    def shorten(self, piece: ExpPoly[Term]) -> ExpPoly[Term]:
        terms = {rate: piece.ar.polynomial([self.name(c) for c in p.coeffs()]) for rate, p in piece.terms.items()}
        return ExpPoly(piece.ar, terms)


def _step_left(d: Derivation, problem: Problem, has_knee: bool, units: int) -> None:
    ar, members = Symbols(), [side.profile for side in problem.sides]
    rate, grid = Rate(problem.profile.turns * s * rho), Cells(ar, rho, [x_0] if has_knee else [])
    head = tuple(ExpPoly.exponential(ar, sympy.Integer(1), r) for r in ([ZERO, rate] if has_knee else [ZERO]))
    operator = problem.profile(ar, s, has_knee).operator_kind(grid, s, rate, head)
    constants = _Constants(d, _letters(problem, has_knee))
    words = f"{problem.name.capitalize()}, {'with' if has_knee else 'without'} a knee."
    for index, (letter, value) in enumerate(constants.letters.items()):
        show(d, "" if index else words, letter, value)
    functions: tuple[Unit[Term], ...] = (head, *[()] * (len(members) - 1))
    edges = operator.edges(chi / rho)
    for k in range(1, units + 1):
        functions, edges = operator.step((functions, tuple(map(constants.name, edges))))
        functions = tuple(tuple(map(constants.shorten, unit)) for unit in functions)
        edges = tuple(unit[0].at_zero() for unit in functions)
        for name, unit in zip(members, functions, strict=True):
            for cell, piece in reversed(list(zip(grid.cells, unit, strict=True))):
                left, right = cell.left - k, cell.left + rho * cell.width - k
                v = (x - left) / rho
                formula: Term = sum(
                    sum(c * v**power for power, c in enumerate(p.coeffs())) * sympy.exp(r.value * v)
                    for r, p in piece.terms.items()
                )
                show(d, f"For ${left} < x ≤ {right}$:".replace("x_0", "x₀"), sympy.Function(name)(s, x), formula)
                found = tuple(part.xreplace(constants.letters) for part in (left, right, formula))
                d.results.setdefault(f"{name}_{'knee' if has_knee else 'flat'}", []).append(found)


def pieces(order: int = 2) -> Derivation:
    """`order` unit intervals. A result such as "G_plus_knee" lists (left end, right end, formula)."""
    d = Derivation("The profiles left of 0")
    for problem in map(problem_named, CURVES):
        for has_knee in (False, True):
            _step_left(d, problem, has_knee, order)
    return d
