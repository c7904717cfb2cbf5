"""The integrals of users' profiles, and the costs and ratios that follow from them."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from operator import add
from typing import Generic, NamedTuple

from flint import arb, fmpq

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.bounds import Bounds
from bidprofile.arithmetic.interface import Arithmetic
from bidprofile.arithmetic.number import N
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.rationals import Rationals
from bidprofile.arithmetic.real import Real
from bidprofile.arithmetic.rounding import as_fmpq, as_fraction
from bidprofile.errors import BadInput
from bidprofile.expressions.evaluator import value_of
from bidprofile.expressions.pieces import Pieces, as_piece, terms_of
from bidprofile.expressions.tree import Node, number
from bidprofile.measuring.model import Measurement, Model, ProfileModel, Supremum
from bidprofile.measuring.windows import Window
from bidprofile.problems.interface import Problem
from bidprofile.profiles.exppoly import ExpPoly
from bidprofile.profiles.ranges import greatest_quotient


class Shape(Generic[N]):
    """A window's pieces and integrals in one arithmetic, into which `lift` brings an exact value."""

    def __init__(self, ar: Balls, window: Window, numbers: Arithmetic[N], lift: Callable[[Real], N]) -> None:
        self.window, self.numbers = window, numbers
        self.ratio, self.ratio_below = (lift(value_of(ar, r)) for r in (window.ratio, window.ratio_below))
        cuts, period = window.cuts, window.period
        self.pieces = [
            as_piece(numbers, terms_of(ar, formula), self.number(left), numbers.number(1), lift, {})
            for left, formula in zip(cuts, window.formulas, strict=False)
        ]
        self._masses = [self.numbers.number(0)]
        for piece, (left, right) in zip(self.pieces, pairwise(cuts), strict=True):
            primitive = piece.solve()
            self._masses.append(self._masses[-1] + primitive(self.number(right - left)) - primitive.at_zero())
        first, last = self._within(cuts[0] + period), self._masses[-1] - self._within(cuts[-1] - period)
        self._before = first / (self.ratio_below - 1)
        self.drift = self._before + self._masses[-1] - last * self.ratio / (self.ratio - 1)
        """In the right tail, the integral from −∞ is geometric plus this."""

    def number(self, x: Fraction) -> N:
        return self.numbers.number(as_fmpq(x))

    def _within(self, x: Fraction) -> N:
        index = min(bisect_right(self.window.cuts, x), len(self.pieces)) - 1
        primitive = self.pieces[index].solve()
        return self._masses[index] + primitive(self.number(x - self.window.cuts[index])) - primitive.at_zero()

    def after(self, x: Fraction) -> ExpPoly[N]:
        """v ↦ G(x + v), up to the next break."""
        repeats, index = self.window.locate(x, rightwards=True)
        offset = x - repeats * self.window.period - self.window.cuts[index]
        return self.pieces[index].moved(self.number(offset)) * self._scale(repeats)

    def _scale(self, repeats: int) -> N:
        return (self.ratio if repeats > 0 else self.ratio_below) ** repeats

    def mass(self, x: Fraction) -> N:
        """∫ G from −∞ to x."""
        repeats, _ = self.window.locate(x)
        inside = self._before + self._within(x - repeats * self.window.period)
        drift = self.drift if repeats > 0 else 0
        return drift + (inside - drift) * self._scale(repeats)

    def mass_after(self, x: Fraction) -> ExpPoly[N]:
        primitive = self.after(x).solve()
        return primitive.plus(self.mass(x) - primitive.at_zero())


def in_balls(ar: Balls, window: Window) -> Shape[arb]:
    return Shape(ar, window, ar, lambda value: value.ball)


def _in_fractions(ar: Balls, window: Window) -> Shape[fmpq]:
    return Shape(ar, window, Rationals(), lambda value: value.offset)


class _Stretch(NamedTuple, Generic[N]):
    """On [0, width], the ratio of a profile is paid/size. The side is None for the limit of a tail."""

    paid: ExpPoly[N]
    size: ExpPoly[N]
    width: N
    side: int | None

    @property
    def last_ratio(self) -> N:
        return self.paid(self.width) / self.size(self.width)


@dataclass
class Driven(Model):
    """The strategy that takes one profile for each side in turn, at a random shift."""

    problem: Problem
    windows: tuple[Window, ...]

    @property
    def _is_rational(self) -> bool:
        return all(window.has_rational_steps for window in self.windows)

    def _paid(self, shapes: Sequence[Shape[N]], side: int) -> list[tuple[Shape[N], int]]:
        """Pairs (G, shift). A target at that side's value at x pays each G's integral up to x + shift."""
        in_the_last_round = side + self.problem.pays_for_last_step
        return [(shape, int(index < in_the_last_round)) for index, shape in enumerate(shapes)]

    def cost(self, ar: Balls, target: Node) -> Real:
        level = value_of(ar, target)
        side = self.problem.side_of(level.sign())
        size = level * Real.of(level.sign())
        crossing = self.windows[side].crossing(ar, size)
        if self._is_rational and not crossing.width:
            exact = self._paid([_in_fractions(ar, window) for window in self.windows], side)
            return self.problem.cost(size, Real(sum((g.mass(crossing.low + shift) for g, shift in exact), fmpq(0))))
        paid = self._paid([in_balls(ar, window) for window in self.windows], side)
        low, high = (sum((g.mass(x + shift) for g, shift in paid), arb(0)) for x in crossing)
        return self.problem.cost(size, Real.atom(("paid",), low.union(high)))

    def _stretches(self, shapes: Sequence[Shape[N]]) -> Iterator[_Stretch[N]]:
        """Each smooth stretch of the window and of one period either side of it, and of the limit."""
        period, end = self.windows[0].period, max(window.cuts[-1] for window in self.windows)
        low, high = min(window.cuts[0] for window in self.windows) - period - 1, end + period
        for side, own in enumerate(shapes):
            paid = self._paid(shapes, side)
            breaks = {x - shift for g, shift in [*paid, (own, 0)] for x in g.window.breaks(low + shift, high + shift)}
            for left, right in pairwise(sorted(breaks | {end})):
                total = reduce(add, (g.mass_after(left + shift) for g, shift in paid))
                stretch = _Stretch(total, own.after(left), own.number(right - left), side)
                yield stretch
                if left >= end:  # each later period differs from this one only in how much the drift counts
                    yield stretch._replace(paid=total.plus(-reduce(add, (g.drift for g, _ in paid))), side=None)

    def _reported(self, ratio: Bounds, size: Fraction, side: int | None) -> Supremum:
        reported = Bounds(*(self.problem.cost(Fraction(1), end) for end in ratio))
        return Supremum(reported, None if side is None else self.problem.sides[side].sign * size)

    def _suprema(self, ar: Balls, tolerance: arb) -> Iterator[Supremum]:
        if self._is_rational:  # on a step the cost rises and the target stands still
            for step in self._stretches([_in_fractions(ar, window) for window in self.windows]):
                ratio = Bounds.at(as_fraction(step.last_ratio))
                yield self._reported(ratio, as_fraction(step.size(step.width)), step.side)
            return
        stretches = list(self._stretches([in_balls(ar, window) for window in self.windows]))
        known = (max(stretch.last_ratio.lower() for stretch in stretches) - 8 * tolerance).lower()
        for paid, size, width, side in stretches:
            greatest, v = greatest_quotient(paid, size, width, tolerance, known)
            yield self._reported(greatest, Bounds.around(size(v).mid()).low, side)

    def measure(self, digits: int) -> Measurement:
        def measured(ar: Balls) -> Measurement:
            cost = self.cost(ar, number(1))
            consistency = Bounds.around(cost.ball) if cost.terms else Bounds.at(as_fraction(cost.offset))
            return Measurement(list(self._suprema(ar, arb(10) ** -digits)), consistency)

        return Refiner(digits + 20, last_guard=2048).run(measured)


class DrivenByOne(Driven, ProfileModel):
    def at(self, x: Fraction) -> Node:
        return self.windows[0].at(x)

    def head(self) -> Pieces:
        (window,) = self.windows
        crossing = Refiner(60).run(window.crossing, Real.of(1))
        if not crossing.overlaps(Bounds.at(Fraction())) or crossing.width > 1e-50:
            shown = f"it does so at x = {float(crossing.low):.6g}"
            raise BadInput(f"shift the profile so that it first reaches 1 at x = 0, as Definition 2 asks: {shown}")
        return [(x, window.formula(x)) for x in window.breaks(Fraction(), Fraction(1))[1:]]
