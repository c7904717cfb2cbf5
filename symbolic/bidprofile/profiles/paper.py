"""The profiles of Theorems 6 and 16 on the whole line."""

from __future__ import annotations

from functools import cached_property

from bidprofile.arithmetic.interface import Arithmetic, Num
from bidprofile.arithmetic.numeric import Numeric
from bidprofile.closed_forms import bidding, search
from bidprofile.profiles.exppoly import ExpPoly, Rate
from bidprofile.profiles.fixed_point import FixedPoint, reserve_depth
from bidprofile.profiles.operator import Bidding, Operator, Search
from bidprofile.profiles.piecewise import Cells

OPERATORS: dict[int, type[Operator]] = {1: Bidding, 2: Search}
CLOSED_FORMS = {1: bidding, 2: search}


class PaperProfile:
    """G for order 1, and (G₊, G₋) for order 2, on one side of the breakpoint in s.

    Right of 0 the first member is max(1, peak × e^(order × s × (x − 1))).
    """

    def __init__(self, ar: Arithmetic, order: int, s: Num, has_knee: bool) -> None:
        self.ar, self.order, self.s, self.has_knee = ar, order, s, has_knee
        self.slope = order * s
        self._reserved = False

    @cached_property
    def growth(self) -> Num:
        return self.ar.exp(self.s)

    @cached_property
    def rho(self) -> Num:
        return (self.growth + (self.order - 1)) / self.slope

    @cached_property
    def K(self) -> Num:
        return search.knee_K(self.ar, self.s) if self.has_knee else search.flat_K(self.ar, self.s)

    @cached_property
    def log_peak(self) -> Num:
        if not self.has_knee:
            return self.ar.number(0)
        return bidding.log_xi(self.ar, self.s) if self.order == 1 else self.ar.log(self.K)

    @cached_property
    def knee(self) -> Num:
        """Where the plateau ends."""
        return 1 - self.log_peak / self.slope

    @cached_property
    def operator(self) -> Operator:
        ar, rate = self.ar, Rate(self.growth + (self.order - 1))
        head = [ExpPoly.exponential(ar, ar.number(1))]
        if self.has_knee:
            head.append(ExpPoly.exponential(ar, ar.number(1), rate))
        grid = Cells(ar, self.rho, [self.knee] if self.has_knee else [])
        if self.has_knee and isinstance(ar, Numeric):
            # Two exponentials saved: the head's grows by e^slope over the unit, and by the peak past the knee.
            peak = self.growth / (2 - self.log_peak) if self.order == 1 else self.K
            grid.cells[0].know_growth(rate, self.growth**self.order / peak)
            grid.cells[1].know_growth(rate, peak)
        return OPERATORS[self.order](grid, self.s, rate, tuple(head))

    @cached_property
    def left(self) -> FixedPoint:
        return FixedPoint(self.operator)

    def value(self, member: int, x: Num) -> Num:
        ar = self.ar
        if ar.at_most(x, ar.number(0)):
            if not self._reserved:  # before any work that a restart would throw away
                reserve_depth(ar, self.order, self.s, ar.unit_of(x))
                self._reserved = True
            return self.left.value(member, x)
        if member == 0:
            return ar.number(1) if ar.at_most(x, self.knee) else ar.exp(self.slope * (x - self.knee))
        main = self.growth * ar.exp(self.slope * (x - self.knee))
        return main if self.has_knee else main + (self.K - 1) * ar.exp(x / self.rho) / self.growth


def paper_profile(ar: Arithmetic, order: int, s: Num) -> PaperProfile:
    return PaperProfile(ar, order, s, CLOSED_FORMS[order].has_knee(ar, s))
