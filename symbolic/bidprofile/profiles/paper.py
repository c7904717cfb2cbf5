"""What the optimal profile of any problem has, on the whole line."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any, Generic

from bidprofile.arithmetic.interface import Arithmetic
from bidprofile.arithmetic.number import N
from bidprofile.arithmetic.numeric import Numeric
from bidprofile.profiles.exppoly import ExpPoly, Rate
from bidprofile.profiles.fixed_point import FixedPoint, reserve_depth
from bidprofile.profiles.operator import Operator
from bidprofile.profiles.piecewise import Cells


class PaperProfile(ABC, Generic[N]):
    """One member for each of the problem's sides, for an s on one side of the breakpoint.

    Right of 0 the first member is max(1, peak × e^(slope × (x − 1))).
    """

    operator_kind: type[Operator[Any]]
    turns: int
    """How many times the steps grow by e^s in one unit of x."""

    def __init__(self, ar: Arithmetic[N], s: N, has_knee: bool) -> None:
        self.ar, self.s, self.has_knee = ar, s, has_knee
        self.slope = self.turns * s
        self._reserved = False

    @property
    @abstractmethod
    def rho_times_slope(self) -> N: ...

    @abstractmethod
    def log_peak(self) -> N:
        """Asked only if there is a knee."""

    @abstractmethod
    def peak(self) -> N:
        """Asked only if there is a knee. It takes no new exponential."""

    def right_value(self, member: int, x: N) -> N:
        ar = self.ar
        return ar.number(1) if ar.at_most(x, self.knee) else ar.exp(self.slope * (x - self.knee))

    @cached_property
    def growth(self) -> N:
        return self.ar.exp(self.s)

    @cached_property
    def rho(self) -> N:
        return self.rho_times_slope / self.slope

    @cached_property
    def knee(self) -> N:
        """Where the plateau ends."""
        return 1 - self.log_peak() / self.slope if self.has_knee else self.ar.number(1)

    @cached_property
    def operator(self) -> Operator[N]:
        ar, rate = self.ar, Rate(self.rho_times_slope)
        head = [ExpPoly.exponential(ar, ar.number(1))]
        if self.has_knee:
            head.append(ExpPoly.exponential(ar, ar.number(1), rate))
        grid = Cells(ar, self.rho, [self.knee] if self.has_knee else [])
        if self.has_knee and isinstance(ar, Numeric):
            # Two exponentials saved: the head's grows by e^slope over the unit, and by the peak past the knee.
            peak = self.peak()
            grid.cells[0].know_growth(rate, self.growth**self.turns / peak)
            grid.cells[1].know_growth(rate, peak)
        return self.operator_kind(grid, self.s, rate, tuple(head))

    @cached_property
    def left(self) -> FixedPoint[N]:
        return FixedPoint(self.operator)

    def value(self, member: int, x: N) -> N:
        if not self.ar.at_most(x, self.ar.number(0)):
            return self.right_value(member, x)
        if not self._reserved:  # before any work that a restart would throw away
            reserve_depth(self.ar, self.operator_kind, self.s, self.ar.unit_of(x))
            self._reserved = True
        return self.left.value(member, x)
