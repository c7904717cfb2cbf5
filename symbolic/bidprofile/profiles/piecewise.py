"""Functions on a left half-line that are an exponential polynomial on each cell of each unit interval."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Generic, TypeAlias

from bidprofile.arithmetic.interface import Arithmetic
from bidprofile.arithmetic.number import N
from bidprofile.profiles.exppoly import ZERO, ExpPoly, Rate

Unit: TypeAlias = tuple[ExpPoly[N], ...]
"""A function on one unit interval: one piece for each cell."""


class Cell(Generic[N]):
    """The part (left, left + ρ × width] of a unit interval."""

    def __init__(self, ar: Arithmetic[N], left: N, width: N) -> None:
        self._ar, self.left, self.width = ar, left, width
        self._growth: dict[Rate[N], N] = {ZERO: ar.number(1)}
        self._shrinkage = dict(self._growth)
        self._at_width = ar.evaluator_at(width)

    def growth(self, rate: Rate[N]) -> N:
        if rate not in self._growth:
            self._growth[rate] = self._ar.exp(rate.value * self.width)
        return self._growth[rate]

    def know_growth(self, rate: Rate[N], growth: N) -> None:
        self._growth[rate] = growth

    def shrinkage(self, rate: Rate[N]) -> N:
        if rate not in self._shrinkage:
            self._shrinkage[rate] = 1 / self.growth(rate)
        return self._shrinkage[rate]

    def right_value(self, piece: ExpPoly[N]) -> N:
        return piece.combine(self._at_width, self.growth)


class Cells(Generic[N]):
    """One way to cut (0, 1], used on every unit interval. 𝓕 shifts by 1, so it never adds a cut."""

    def __init__(self, ar: Arithmetic[N], rho: N, cuts: Sequence[N]) -> None:
        self.ar, self.rho, self.cuts = ar, rho, tuple(cuts)
        ends = [ar.number(0), *cuts, ar.number(1)]
        self.cells = [Cell(ar, left, (right - left) / rho) for left, right in pairwise(ends)]

    def value(self, unit: Unit[N], u: N) -> N:
        """The value at u in (0, 1]. At a cut it is the limit from the left."""
        index = 0
        for cut in self.cuts:
            if self.ar.at_most(u, cut):
                break
            index += 1
        return unit[index]((u - self.cells[index].left) / self.rho)

    def solve_leftwards(self, forcing: Unit[N], mode: Rate[N], right: N) -> tuple[Unit[N], N]:
        """The continuous y with y′ = mode × y + forcing that ends at `right`, and its left limit."""
        pieces = []
        for cell, piece in zip(reversed(self.cells), reversed(forcing), strict=True):
            y = piece.solve(mode)
            excess = right - cell.right_value(y)
            y = y.plus(excess if mode is ZERO else excess * cell.shrinkage(mode), mode)
            pieces.append(y)
            right = y.at_zero()
        return tuple(reversed(pieces)), right

    def accumulate(self, unit: Unit[N], left: N) -> tuple[Unit[N], N]:
        """left + ∫ unit dv, as a function of the upper end, and its value at the right end."""
        pieces = []
        for cell, piece in zip(self.cells, unit, strict=True):
            y = piece.solve()
            pieces.append(y.plus(left - y.at_zero()))
            left = cell.right_value(pieces[-1])
        return tuple(pieces), left

    def damped_integral(self, unit: Unit[N], rate: Rate[N]) -> N:
        """∫ e^(−rv) unit(v) dv, with v measured from the start of the unit."""
        total = self.ar.number(0)
        for cell, piece in zip(reversed(self.cells), reversed(unit), strict=True):
            y = piece.solve(rate)
            total = (total + cell.right_value(y)) * cell.shrinkage(rate) - y.at_zero()
        return total


@dataclass(frozen=True)
class Piecewise(Generic[N]):
    """A function on (−∞, top]. `units[k]` holds it on (top − k − 1, top − k].

    Left of the last unit it is `tail`, whose v is 0 where the units end and whose rates are positive.
    """

    grid: Cells[N]
    top: int
    units: tuple[Unit[N], ...]
    tail: ExpPoly[N]

    def __call__(self, x: N) -> N:
        ar, bottom = self.grid.ar, self.top - len(self.units)
        if ar.at_most(x, ar.number(bottom)):
            return self.tail((x - bottom) / self.grid.rho)
        k = min(max(ar.unit_of(x) + self.top - 1, 0), len(self.units) - 1)
        return self.grid.value(self.units[k], x - (self.top - k - 1))

    def cumulative(self) -> Piecewise[N]:
        """x ↦ (1/ρ) ∫ from −∞ to x."""
        tail = self.tail.solve()
        units, running = [], tail.at_zero()
        for unit in reversed(self.units):
            summed, running = self.grid.accumulate(unit, running)
            units.append(summed)
        return Piecewise(self.grid, self.top, tuple(reversed(units)), tail)

    def advanced(self) -> Piecewise[N]:
        """x ↦ f(x + 1)."""
        return Piecewise(self.grid, self.top - 1, self.units, self.tail)

    def without_top(self) -> Piecewise[N]:
        return Piecewise(self.grid, self.top - 1, self.units[1:], self.tail)

    def with_top(self, unit: Unit[N]) -> Piecewise[N]:
        return Piecewise(self.grid, self.top + 1, (unit, *self.units), self.tail)

    def __add__(self, other: Piecewise[N]) -> Piecewise[N]:
        mine, theirs = self._deepened(len(other.units)), other._deepened(len(self.units))
        units = tuple(
            tuple(a + b for a, b in zip(first, second, strict=True))
            for first, second in zip(mine.units, theirs.units, strict=True)
        )
        return Piecewise(self.grid, self.top, units, mine.tail + theirs.tail)

    def _deepened(self, depth: int) -> Piecewise[N]:
        units, tail, rho = self.units, self.tail, self.grid.rho
        while len(units) < depth:
            tail = tail.moved(-1 / rho)
            units = (*units, tuple(tail.moved(cell.left / rho) for cell in self.grid.cells))
        return Piecewise(self.grid, self.top, units, tail)
