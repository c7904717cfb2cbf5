"""Exact points of a domain: one that shows that it is not empty, and those at which a claim may fail."""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from flint import arb, fmpq

from bidprofile.errors import Rejected
from bidprofile.expressions.tree import Node
from bidprofile.kernel.regions import Goal, Region
from bidprofile.kernel.rules import taylor
from bidprofile.kernel.spans import AT_MOST_0, POSITIVE
from bidprofile.kernel.terms import Term, branch, exp, number, substituted, variable
from bidprofile.prover.algebra import simplest_between, subterms, zeros
from bidprofile.prover.budget import Budget
from bidprofile.prover.layout import Axis, axes, exact, inner_point
from bidprofile.prover.samples import Point, interval, may_hold, on_line
from bidprofile.prover.tactics.boxes import landmarks, widest
from bidprofile.prover.trees import to_term

Place = dict[Term, Term]

_SCALES = [number(10**k) for k in (1, 2, 3, 6, 12, 30)] + [exp(number(k)) for k in (300, 10**4, 10**6, 10**9)]
_SHARES = [fmpq(k, 12) for k in (4, 8, 3, 9, 1, 11)]


def balls_at(place: Place, budget: Budget) -> Point:
    point = Point(budget)
    point.values |= {x: point(value) for x, value in place.items()}
    return point


def place_of(values: Mapping[str, Node]) -> Place:
    return {variable(name): to_term(tree) for name, tree in values.items()}


class Places:
    """Exact points of a region, for these variables."""

    def __init__(self, region: Region, variables: frozenset[Term], budget: Budget) -> None:
        self.region, self.variables, self.budget = region, variables, budget
        self.axes = axes(region, variables)

    def balls(self, place: Place) -> Point:
        return balls_at(place, self.budget)

    def _at(self, value: Term, place: Place) -> Term:
        """As a constant without cases."""
        value = substituted(value, place)
        while condition := value.condition:
            value = branch(value, condition, not Point(self.budget)(condition) > 0)
        return value

    def at(self, shares: Sequence[fmpq]) -> Place | None:
        """Maps the unit cube onto a set around the region."""
        place: Place = {}
        for axis, share in zip(self.axes, shares, strict=True):
            (low, low_term), (high, high_term) = interval(self.region, axis, self.balls(place))
            if axis.solutions:
                value: Term | None = axis.solutions[int(share.p) % len(axis.solutions)]
            elif 0 < share < 1 and low < high:
                value = _near(low, high, share)
            else:
                value = high_term if share else low_term
            if value is None:
                return None
            place[axis.x] = self._at(value, place)
        return place

    def _values(self, axis: Axis, place: Place, terms: Sequence[Term]) -> Iterator[Term]:
        """The middle, the ends, and places where one of the terms may vanish. Then all scales."""
        if axis.solutions:
            yield from axis.solutions
            return
        point = self.balls(place)
        (low, low_term), (high, high_term) = interval(self.region, axis, point)
        if (
            middle := inner_point(low.upper() if low.is_finite() else low, high.lower() if high.is_finite() else high)
        ) is not None:
            yield number(middle)
        yield from filter(None, (low_term, high_term))
        inside = [*place.values()]
        for term in (substituted(term, place) for term in terms):
            pieces = [part.args[0] for part in subterms(term) if part.op == "cases"][:6]
            solved = [zero for piece in (term, *pieces) for zero in zeros(piece, axis.x)]
            inside += [*solved, *landmarks(term, axis.x)]
        inside += filter(None, (_near(low, high, share) for share in _SHARES if low < high))
        near = [(self._end(axis, place, end), side) for end, side in ((low, 1), (high, -1))]
        if middle is None and near[0][0] and near[1][0]:
            inside.append((near[0][0] + near[1][0]) / 2)
        for scale in _SCALES:
            inside += [scale, -scale, 1 / scale, -1 / scale, *(end + side / scale for end, side in near if end)]
        yield from (value for value in dict.fromkeys(inside) if not value.variables and low < point(value) < high)

    def _end(self, axis: Axis, place: Place, ball: arb) -> Term | None:
        """The term of an end of the axis. It may be a bound on a later variable that has been passed on."""
        bounds = [zero for other in (axis, *self.axes) for _, zero in other.bounds if zero.variables <= set(place)]
        return next(
            (self._at(zero, place) for zero in bounds if self.balls(place)(zero).overlaps(ball + arb(0, 1e-40))), None
        )

    def middle(self) -> Place | None:
        place: Place = {}
        for axis in self.axes:
            if not (value := next(self._values(axis, place, ()), None)):
                return None
            place[axis.x] = self._at(value, place)
        return place if may_hold(self.region, self.balls(place)) else None

    def all(self, terms: Sequence[Term] = ()) -> Iterator[Place]:
        """The likeliest first: by the sum of the ranks of their coordinates."""
        tickets, terms = count(), [*terms, *self.region.facts][:12]
        waiting: list[tuple[float, int, Place, Iterator[Term] | None]] = [(0, next(tickets), {}, None)]
        while waiting:
            rank, _, place, values = heapq.heappop(waiting)
            self.budget.spent += 0.3
            if len(place) == len(self.axes):
                if may_hold(self.region, self.balls(place)):
                    yield place
                elif self.budget.ran_out:
                    return
                continue
            axis = self.axes[len(place)]
            values = values or self._values(axis, place, terms)
            if value := next(values, None):
                heapq.heappush(waiting, (rank, next(tickets), place | {axis.x: self._at(value, place)}, None))
                heapq.heappush(waiting, (rank + 1 / (1 + rank / 4), next(tickets), place, values))


def _near(low: arb, high: arb, share: fmpq) -> Term | None:
    """A simple fraction at about this share of the way."""
    slack = min(share, 1 - share) / 1000
    first, last = (exact(on_line(low, high, share + sign * slack)) for sign in (-1, 1))
    return number(simplest_between(first, last)) if first is not None and last is not None and first < last else None


def looks_false(point: Point, goal: Goal) -> bool:
    signs = point.signs(goal.term)
    return bool(signs) and not signs & goal.signs


def by_cutting(goal: Goal, variables: frozenset[Term], budget: Budget) -> Iterator[Place | None]:
    """The middles of ever smaller boxes, where the goal is not seen to hold. None marks the work between them.

    It takes by turns the widest box and the one nearest to failing, so that neither search starves.
    """
    tickets, direction = count(), sum(goal.signs)
    waiting: dict[int, tuple[Region, int]] = {}
    queues: tuple[list[tuple[float, int]], ...] = ([], [])

    def push(region: Region, depth: int) -> Place | None:
        budget.spent += 2 + len(goal.term.parts) / 4
        if region.signs(goal.term) <= goal.signs or _by_taylor(goal._replace(region=region)):
            return None
        places = Places(region, variables, budget)
        middle = places.middle()
        value = places.balls(middle)(goal.term) if middle is not None else arb(0)
        margin = float(value * direction if direction else abs(value)) if value.is_finite() else 0
        waiting[ticket := next(tickets)] = region, depth
        heapq.heappush(queues[0], (depth, ticket))
        heapq.heappush(queues[1], (margin, -ticket))
        return middle

    yield push(goal.region, 0)
    for turn in count():
        if not waiting:
            return
        while (ticket := abs(heapq.heappop(queues[turn % 2])[1])) not in waiting:
            pass
        region, depth = waiting.pop(ticket)
        if found := widest(
            region, [goal.term, *region.facts] if depth % 3 == 2 or not goal.term.variables else [goal.term], depth
        ):
            yield from (push(region.assume(found[0] - found[1], signs), depth + 1) for signs in (AT_MOST_0, POSITIVE))


def _by_taylor(goal: Goal) -> bool:
    try:
        return not list(taylor(goal, 1))
    except Rejected:
        return False
