"""The best weights: the least non-negative solution of the adjoint equations, solved directly.

    −ρ w₊′(x) = [x < 0] + w₊(x) + w₋(x − 1)    off the plateau, and w₊′ = 0 on it
    −ρ w₋′(x) = [x < 0] + w₊(x) + w₋(x)

Left of 0, the solutions that grow slowly enough are 1 + w₊ = A e^(−2sx) + B and w₋ = A e^(−s−2sx) − B.
Right of the knee x_K, the reflection z = x_K − x turns the equations into the tight equations of search,
with w₋ for G₊ and w₊ for G₋. Lemma 15 then gives two linear conditions, which fix A and B.
"""

from __future__ import annotations

from dataclasses import dataclass

from flint import arb

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import DEFAULT_DIGITS
from bidprofile.arithmetic.real import Real
from bidprofile.errors import BadInput
from bidprofile.expressions.evaluator import profile_of, value_of
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.parser import parse
from bidprofile.expressions.tree import Node, number
from bidprofile.problems.search import SEARCH
from bidprofile.problems.search.profile import SearchSweep
from bidprofile.profiles.exppoly import ONE, ExpPoly
from bidprofile.profiles.fixed_point import FixedPoint
from bidprofile.profiles.paper import PaperProfile
from bidprofile.values.certified import Certified, certify
from bidprofile.values.ordering import order


class Adjoint:
    def __init__(self, profile: PaperProfile[arb]) -> None:
        self.profile, self.ar = profile, profile.ar
        self._tail: FixedPoint[arb] | None = None
        if not profile.has_knee:  # the weights vanish right of 0
            self.a, self.b = profile.growth / (1 + profile.growth), 1 / (1 + profile.growth)
            return
        zero, one = self.ar.number(0), self.ar.number(1)
        (p, q), (pa, qa), (pb, qb) = (self._mismatch(*ab) for ab in ((zero, zero), (one, zero), (zero, one)))
        determinant = (pa - p) * (qb - q) - (pb - p) * (qa - q)
        self.a, self.b = (q * pb - p * qb) / determinant, (p * qa - q * pa) / determinant
        self._tail = FixedPoint(self._reflected(self.a, self.b))

    def _reflected(self, a: arb, b: arb) -> SearchSweep[arb]:
        """The operator whose head is w₋ on [x_K − 1, x_K], read from right to left."""
        ar, own = self.ar, self.profile.operator
        level, swing = a + b - 1, a / self.profile.growth + a - 1
        on_plateau = ExpPoly.exponential(ar, swing * ar.exp(-self.profile.knee / own.grid.rho), ONE).plus(-level)
        left_of_zero = ExpPoly.exponential(ar, a / self.profile.growth, own.rate).plus(-b)
        return SearchSweep(own.grid, own.s, own.rate, (on_plateau, left_of_zero))

    def _mismatch(self, a: arb, b: arb) -> tuple[arb, arb]:
        operator = self._reflected(a, b)
        minus, plus = operator.first_window()[1]
        return minus - operator.head[0].at_zero(), plus - (a + b - 1)

    def weight(self, member: int, x: arb) -> arb:
        """w₊ for member 0, and w₋ for member 1."""
        ar, profile = self.ar, self.profile
        if ar.at_most(x, ar.number(0)):
            grown = self.a * ar.exp(-profile.slope * x)
            return grown / profile.growth - self.b if member else grown + self.b - 1
        if self._tail is None:
            return ar.number(0)
        if member == 0 and ar.at_most(x, profile.knee):
            return self.a + self.b - 1
        return self._tail.value(1 - member, profile.knee - x)


@dataclass(frozen=True)
class _Weight:
    s: Node
    member: int
    x: Node

    def __call__(self, ar: Balls) -> Real:
        s, x = value_of(ar, self.s), value_of(ar, self.x)
        return Real.atom(("weight",), ar.hull(lambda: Adjoint(profile_of(ar, SEARCH, s)).weight(self.member, x.ball)))


def search_weight(s: Exact, x: Exact, digits: Exact = DEFAULT_DIGITS, *, side: str = "plus") -> Certified:
    """The lower bound's weight on the targets beyond G₊(x), or with `side="minus"` beyond −G₋(x).

    Raises `BadInput` unless 0 < s < s_star.

    >>> search_weight("0.3", -1, digits=5)
    0.47226
    """
    names, tree = [own.name for own in SEARCH.sides], as_tree(s)
    if side not in names or order(tree, number(0)) <= 0 or order(tree, parse(SEARCH.last_s)) >= 0:
        raise BadInput("the weights need 0 < s < s_star, and the side 'plus' or 'minus'")
    return certify(_Weight(tree, names.index(side), as_tree(x)), digits, tree.input_bits())
