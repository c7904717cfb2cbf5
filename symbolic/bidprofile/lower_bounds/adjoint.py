"""The best weights: the least non-negative solution of the adjoint equations, solved directly.

    −ρ w₊′(x) = [x < 0] + w₊(x) + w₋(x − 1)    off the plateau, and w₊′ = 0 on it
    −ρ w₋′(x) = [x < 0] + w₊(x) + w₋(x)

Left of 0, the solutions that grow slowly enough are 1 + w₊ = A e^(−2sx) + B and w₋ = A e^(−s−2sx) − B.
Right of the knee x_K, the reflection z = x_K − x turns the equations into the tight equations of search,
with w₋ for G₊ and w₊ for G₋. Lemma 15 then gives two linear conditions, which fix A and B.
"""

from __future__ import annotations

from bidprofile.arithmetic.interface import Num
from bidprofile.profiles.exppoly import ONE, ExpPoly
from bidprofile.profiles.fixed_point import FixedPoint
from bidprofile.profiles.operator import Search
from bidprofile.profiles.paper import PaperProfile


class Adjoint:
    def __init__(self, profile: PaperProfile) -> None:
        self.profile, self.ar = profile, profile.ar
        self._tail: FixedPoint | None = None
        if not profile.has_knee:  # the weights vanish right of 0
            self.a, self.b = profile.growth / (1 + profile.growth), 1 / (1 + profile.growth)
            return
        zero, one = self.ar.number(0), self.ar.number(1)
        (p, q), (pa, qa), (pb, qb) = (self._mismatch(*ab) for ab in ((zero, zero), (one, zero), (zero, one)))
        determinant = (pa - p) * (qb - q) - (pb - p) * (qa - q)
        self.a, self.b = (q * pb - p * qb) / determinant, (p * qa - q * pa) / determinant
        self._tail = FixedPoint(self._reflected(self.a, self.b))

    def _reflected(self, a: Num, b: Num) -> Search:
        """The operator whose head is w₋ on [x_K − 1, x_K], read from right to left."""
        ar, own = self.ar, self.profile.operator
        level, swing = a + b - 1, a / self.profile.growth + a - 1
        on_plateau = ExpPoly.exponential(ar, swing * ar.exp(-self.profile.knee / own.grid.rho), ONE).plus(-level)
        left_of_zero = ExpPoly.exponential(ar, a / self.profile.growth, own.rate).plus(-b)
        return Search(own.grid, own.s, own.rate, (on_plateau, left_of_zero))

    def _mismatch(self, a: Num, b: Num) -> tuple[Num, Num]:
        operator = self._reflected(a, b)
        minus, plus = operator.first_window()[1]
        return minus - operator.head[0].at_zero(), plus - (a + b - 1)

    def weight(self, member: int, x: Num) -> Num:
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
