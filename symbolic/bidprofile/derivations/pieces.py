"""The exact pieces of the profiles, from the same 𝓕 that gives their digits."""

from typing import Any

import sympy

from bidprofile.arithmetic.symbolic import Symbols
from bidprofile.derivations.bidding import bidding, xi
from bidprofile.derivations.search import search
from bidprofile.derivations.steps import Derivation, chi, rho, s, x
from bidprofile.profiles.exppoly import ZERO, ExpPoly, Rate
from bidprofile.profiles.paper import OPERATORS
from bidprofile.profiles.piecewise import Cells, Unit

_knee = sympy.Symbol("x_0", positive=True)


def _letters(order: int, has_knee: bool) -> dict[Any, Any]:
    source = bidding() if order == 1 else search()
    letters = {rho: source["rho"], chi: source["chi_knee" if has_knee else "chi_flat"]}
    if has_knee:
        letters[_knee] = source["knee"].subs(xi, source["xi"]) if order == 1 else source["knee"]
    return letters


class _Constants:
    """Gives each new constant a letter, so that every piece stays one short line."""

    def __init__(self, d: Derivation, letters: dict[Any, Any]) -> None:
        self.d, self.letters = d, letters
        self.names: dict[Any, Any] = {}

    def name(self, value: Any) -> Any:
        if sympy.count_ops(value) < 3:
            return value
        if value not in self.names:
            self.names[value] = letter = sympy.Symbol(f"c_{len(self.names) + 1}")
            self.letters[letter] = self.d._show("", letter, value).xreplace(self.letters)
        return self.names[value]

    def shorten(self, piece: ExpPoly) -> ExpPoly:
        terms = {rate: piece.ar.polynomial([self.name(c) for c in p.coeffs()]) for rate, p in piece.terms.items()}
        return ExpPoly(piece.ar, terms)


def _step_left(d: Derivation, members: list[str], has_knee: bool, units: int) -> None:
    ar, order = Symbols(), len(members)
    rate, grid = Rate(order * s * rho), Cells(ar, rho, [_knee] * has_knee)
    head = tuple(ExpPoly.exponential(ar, sympy.Integer(1), r) for r in (ZERO, rate)[: 1 + has_knee])
    operator, constants = OPERATORS[order](grid, s, rate, head), _Constants(d, _letters(order, has_knee))
    words = f"{('Bidding', 'Search')[order - 1]}, {('without', 'with')[has_knee]} a knee."
    for index, (letter, value) in enumerate(constants.letters.items()):
        d._show("" if index else words, letter, value)
    functions: tuple[Unit, ...] = (head, ())[:order]
    edges = (chi / rho, chi / rho + grid.damped_integral(head, ZERO))[:order]
    for k in range(1, units + 1):
        functions, edges = operator.step((functions, tuple(map(constants.name, edges))))
        functions = tuple(tuple(map(constants.shorten, unit)) for unit in functions)
        edges = tuple(unit[0].at_zero() for unit in functions)
        for name, unit in zip(members, functions, strict=True):
            for cell, piece in reversed(list(zip(grid.cells, unit, strict=True))):
                left, right = cell.left - k, cell.left + rho * cell.width - k
                v = (x - left) / rho
                formula: Any = sum(
                    sum(c * v**power for power, c in enumerate(p.coeffs())) * sympy.exp(r.value * v)
                    for r, p in piece.terms.items()
                )
                d._show(f"For {left} < x ≤ {right}:".replace("x_0", "x₀"), sympy.Function(name)(x), formula)
                found = tuple(part.xreplace(constants.letters) for part in (left, right, formula))
                d.results.setdefault(f"{name}_{('flat', 'knee')[has_knee]}", []).append(found)


def pieces(order: int = 2) -> Derivation:
    """`order` unit intervals. A result such as "G_plus_knee" lists (left end, right end, formula)."""
    d = Derivation("The profiles left of 0")
    for members in (["G"], ["G_plus", "G_minus"]):
        for has_knee in (False, True):
            _step_left(d, members, has_knee, order)
    return d
