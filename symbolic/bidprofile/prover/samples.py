"""Points of a region, at which terms are tried. They steer the search, and prove nothing."""

from __future__ import annotations

import random
from collections.abc import Sequence
from functools import cache

from flint import arb, fmpq

from bidprofile.expressions.names import PROFILES
from bidprofile.kernel import spans
from bidprofile.kernel.definitions import MASSES, applied, domain
from bidprofile.kernel.enclosures import enclosure
from bidprofile.kernel.functions import derivative
from bidprofile.kernel.regions import Region, slope_in
from bidprofile.kernel.spans import Signs
from bidprofile.kernel.terms import Term
from bidprofile.kernel.unknowns import ARBITRARY
from bidprofile.prover.budget import Budget
from bidprofile.prover.examples import for_the_examples
from bidprofile.prover.layout import Axis, axes

UNKNOWN = arb.nan()
_NEAR = fmpq(1, 2**28)
_PLACES = [fmpq(525, 1024), fmpq(0), fmpq(1), fmpq(167, 1024), fmpq(871, 1024), _NEAR, 1 - _NEAR]
_PLACES += [fmpq(n, 1024) for n in (19, 999, 341, 705)]
"""In [0, 1]: the ends, very near them, and places at which no accident is likely."""
_PARTS_A_STEP = 40
_OF_THE_PAPER = ("K", "K_slope", *PROFILES, *MASSES)


class Point:
    """Balls for the variables. One that no fact bounds takes an arbitrary value."""

    def __init__(self, budget: Budget, index: int = 0) -> None:
        self.values: dict[Term, arb] = {}
        self.on_an_end = self.is_extreme = False
        self._budget, self._index = budget, index

    def __call__(self, term: Term) -> arb:
        if term not in self.values:
            self._budget.spent += 1 / _PARTS_A_STEP
            self.values[term] = self._value(term)
        return self.values[term]

    def _value(self, term: Term) -> arb:
        if term.op == "sum":
            return sum((self(part) * coefficient for part, coefficient in term.summands), arb(0))
        if term.op == "product":
            value = arb(1)
            for base, power in term.factors:
                value *= self(base) if power == 1 else _power(self(base), power)
            return value
        if term.op == "variable":
            place = _PLACES[(self._index * (1 + term.key[0] % 10) + term.key[1] * bool(self._index)) % len(_PLACES)]
            return on_line(-spans.INF, spans.INF, place if 0 < place < 1 else fmpq(1 + term.key[2], 300))
        if term.op == "cases":
            condition = self(term.args[0])
            return self(term.args[2 if condition > 0 else 1]) if condition.is_finite() else UNKNOWN
        if term.op in ARBITRARY:
            return self(example) if (example := for_the_examples(term)) else UNKNOWN
        if term.op in ("exp", "log"):
            return self(term.args[0]).exp() if term.op == "exp" else self(term.args[0]).log()
        return self._by_enclosure(term)

    def _by_enclosure(self, term: Term) -> arb:
        args = [self(arg) for arg in term.args]
        if not all(arg.is_finite() for arg in args) or (term.op == "root" and args[0] < 0):
            return UNKNOWN
        if term.op.startswith("lambertw") and (args[0] < -arb(-1).exp() or (term.op != "lambertw" and args[0] >= 0)):
            return UNKNOWN
        if len(args) == 2 and (args[1] > 0 or args[1] < (-6 if args[0] < 0.05 else -60 if args[0] < 0.3 else -1e6)):
            return UNKNOWN  # a profile far out is too dear for a sample
        if term.op == "K" and args[0].overlaps(self(applied("s_star"))):
            return (2 * args[0]).exp()
        if len(args) == 2:
            self._budget.spent += (5 if term.args[0].variables else 0.5) * (4 if args[1] < -6 else 1)
        self._budget.spent += 5 if term.op == "K" else 0.1
        low, high, _ = enclosure(term, lambda part: spans.around(self(part)))
        return low.union(high)

    def signs(self, term: Term) -> Signs:
        """None at all, if the term has no value here that says anything."""
        value = self(term)
        if value > 0 or value < 0:
            return frozenset({1 if value > 0 else -1})
        return frozenset({0}) if value.rad() < 1e-15 else frozenset()


def _power(base: arb, power: int) -> arb:
    """Arb's own power of a ball around 0 is not a number."""
    return arb(0, base.abs_upper() ** power) if power > 0 and base.contains(0) else base**power


def on_line(low: arb, high: arb, place: fmpq) -> arb:
    """Maps (0, 1) onto an interval."""
    if low.is_finite() and high.is_finite():
        return (low + (high - low) * place).mid()
    if not low.is_finite() and not high.is_finite():
        return arb((2 * place - 1) / (place * (1 - place))).mid()
    end, sign = (low, 1) if low.is_finite() else (high, -1)
    return (end + sign * (1 + abs(end) / 4) * (place / (1 - place)) ** sign).mid()


def interval(region: Region, axis: Axis, point: Point) -> list[tuple[arb, Term | None]]:
    """The two ends of the axis at a point that has its earlier variables, each with its term if it is attained."""
    span = region.span(axis.x)
    found: dict[int, tuple[arb, Term | None]] = {1: (span.low, None), -1: (span.high, None)}
    for fact, zero in axis.bounds:
        signs = spans.times(region.facts[fact], point.signs(derivative(fact, axis.x)))
        for side in (side for side in (1, -1) if side in signs and -side not in signs):
            value, best = point(zero), found[side][0]
            if value.is_finite() and not (value < best if side > 0 else value > best):
                found[side] = value, zero if 0 in signs else None
    return [found[1], found[-1]]


def may_hold(region: Region, point: Point) -> bool:
    return all(point.signs(fact) & signs for fact, signs in region.facts.items())


@cache
def designs(dimension: int) -> list[Sequence[fmpq]]:
    """The same places on every axis, and then mixed."""
    draw = random.Random(dimension)
    if dimension < 2:
        return [[place] for place in _PLACES[: 1 + 10 * dimension]]
    middle = [_PLACES[0] + fmpq(37 * index, 1024) * (-1) ** index for index in range(dimension)]
    mixed = [draw.sample(_PLACES * (1 + dimension // len(_PLACES)), dimension) for _ in range(16 + 4 * dimension)]
    return [middle, *([place] * dimension for place in _PLACES[1:3] + _PLACES[5:7]), *mixed]


class Samples:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self._points: dict[Region, list[Point]] = {}
        self._free = [Point(budget, index) for index in range(len(_PLACES))]

    def points(self, region: Region, term: Term | None = None) -> list[Point]:
        """Enough of them for a term that may have variables of its own."""
        if region not in self._points and self._inherits(region):
            self._points[region] = self._points[region.parent or region]
        if region not in self._points:
            layout = axes(region)
            made = (
                self._point(region, layout, index, places) for index, places in enumerate(designs(max(len(layout), 1)))
            )
            self._points[region] = [point for point in made if point and may_hold(region, point)]
            if len(self._points) > 2_000:
                del self._points[next(iter(self._points))]
        return self._points[region] if term is None or term.variables else self._points[region][:1]

    def _inherits(self, region: Region) -> bool:
        """Whether the last fact is seen to say nothing new, so that the points from before it will do."""
        if region.parent is None or not (points := self._points.get(region.parent)):
            return False
        new = [(fact, signs) for fact, signs in region.facts.items() if region.parent.facts.get(fact) != signs]
        is_bound = any(slope_in(fact, x) for fact, _ in new for x in fact.variables)
        return not is_bound and all(point.signs(fact) <= signs for point in points for fact, signs in new)

    def _point(self, region: Region, layout: list[Axis], index: int, places: Sequence[fmpq]) -> Point | None:
        point = Point(self.budget, index)
        for axis, place in zip(layout, places, strict=False):
            self.budget.spent += 0.15
            if axis.solutions:
                point.values[axis.x] = point(axis.solutions[index % len(axis.solutions)])
                continue
            (low, low_term), (high, high_term) = interval(region, axis, point)
            if place in (0, 1) and (end := high_term if place else low_term):
                point.values[axis.x], point.on_an_end = point(end), True
            elif low < high:
                place = place if 0 < place < 1 else fmpq(1, 3000) if place == 0 else fmpq(2999, 3000)
                point.values[axis.x] = on_line(low, high, place)
                point.is_extreme |= not 0.01 < float(place) < 0.99
            elif end := low_term and high_term:
                point.values[axis.x], point.on_an_end = point(end), True
            else:
                return None
        return point

    def signs(self, region: Region, term: Term) -> Signs:
        """Those that are seen. Close to an end, what looks like 0 may only be small."""
        points = self.points(region, term)
        seen = frozenset().union(*(point.signs(term) for point in points))
        if seen != {0} and not any(
            point.on_an_end and not point.is_extreme and point.signs(term) == {0} for point in points
        ):
            return seen - {0}
        return seen

    def sign(self, region: Region, term: Term) -> int:
        """The one sign other than 0 that is seen, or else 0."""
        seen = self.signs(region, term) - {0}
        return min(seen) if len(seen) == 1 else 0

    def agree(self, region: Region, first: Term, second: Term) -> bool:
        return self.signs(region, first - second) == {0}

    def is_delicate(self, region: Region, term: Term) -> bool:
        """Whether boxes alone are unlikely to do: a variable is unbounded, or the term comes near 0 or a pole."""
        if not all(end.is_finite() for x in term.variables for end in region.span(x)[:2]):
            return True
        elementary = [part for part in term.parts if part.variables and part.op not in _OF_THE_PAPER]
        singular = [need for part in elementary for need, _ in domain(part)]
        return any(self._nears_0(region, part) for part in dict.fromkeys([term, *singular]))

    def _nears_0(self, region: Region, term: Term) -> bool:
        sizes = [abs(value) for point in self.points(region) if (value := point(term)).is_finite()]
        return bool(sizes) and not min(size.lower() for size in sizes) > max(size.upper() for size in sizes) / 3_000
