"""Taylor forms on a box, and cutting a box in two."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from flint import ctx

from bidprofile.errors import Rejected
from bidprofile.kernel.definitions import PI, S_K, applied
from bidprofile.kernel.functions import derivative
from bidprofile.kernel.regions import Region
from bidprofile.kernel.spans import AT_MOST_0, NIL, Span
from bidprofile.kernel.terms import ONE, Term, exp, log, number
from bidprofile.prover.algebra import critical_points, in_order, simplest_between, zeros
from bidprofile.prover.layout import exact, inner_point, variables_of
from bidprofile.prover.plans import Mode, Plan, Task
from bidprofile.prover.samples import Point

_LANDMARKS = (number(0), ONE, -ONE, exp(ONE), exp(-ONE), log(number(2)), S_K, applied("s_star"), PI)
_LARGEST_DERIVATIVE = 400


def taylor(task: Task) -> Iterator[Plan]:
    """Low orders are tried on every box. A high one is for a thin margin, which shows after a few cuts."""
    term, variables = task.term, in_order(task.term.variables)
    if task.wanted == NIL or term.condition or not 0 < len(variables) <= 4 or len(term.parts) > _LARGEST_DERIVATIVE:
        return
    if not all(end.is_finite() for x in variables for end in task.region.span(x)[:2]):
        return
    orders = [2 if task.mode.halvings > 3 or len(variables) == 1 else 1]
    if len(variables) == 1 and task.mode.halvings % 3 == 2:
        orders.append(_highest_order(term, variables[0]))
    for order in dict.fromkeys(orders):
        task.samples.budget.spent += len(term.parts) * (len(variables) ** order * order**1.5 + 1) / 8
        try:
            yield Plan(task).then("taylor", order)
        except Rejected:
            continue


def _highest_order(term: Term, x: Term) -> int:
    order = 0
    while order < 8 and len(term.parts) <= _LARGEST_DERIVATIVE:
        term, order = derivative(term, x), order + 1
    return order


def landmarks(term: Term, x: Term) -> list[Term]:
    """Constants at which a term is likely to have a zero, or an extremum."""
    constants = [part for part in term.parts if not part.variables and part.rational is None][:6]
    solved = [value for value in (*critical_points(term, x), *zeros(term, x)) if not value.variables]
    return list(dict.fromkeys([*_LANDMARKS, *solved, *constants, *(-constant for constant in constants)]))


def is_inside(region: Region, x: Term, value: Term) -> bool:
    span, at = region.span(x), region.span(value)
    return bool(span.low < at.low <= at.high < span.high) and 0 in region.stated(x - value)


def widest(region: Region, terms: Sequence[Term], turn: int) -> tuple[Term, Term] | None:
    """A variable and a cut for it: the one whose width costs the enclosure most, or now and then the next in turn."""
    variables = in_order(frozenset().union(*(term.variables for term in terms)))
    cuts = {x: number(cut) for x in variables if (cut := inner_point(*region.span(x)[:2])) is not None}
    cuts = {x: cut for x, cut in cuts.items() if region.stated(x - cut) >= {-1, 1} and not _is_a_sliver(region.span(x))}
    if len(cuts) < 2:
        return next(iter(cuts.items()), None)

    def width_without(x: Term) -> float:
        pinned = Region(region.everywhere)
        pinned.bounds = {y: region.span(cuts[x] if y is x else y) for y in variables}
        return sum(float(span.high - span.low) for span in map(pinned.span, terms))

    widths = {x: width_without(x) for x in cuts}
    best = min(cuts, key=lambda x: widths[x])
    if turn % 5 == 4 or not math.isfinite(widths[best]) or len(set(widths.values())) == 1:
        best = list(cuts)[(turn // 5 if turn % 5 == 4 and math.isfinite(widths[best]) else turn) % len(cuts)]
    return best, cuts[best]


def _is_a_sliver(span: Span) -> bool:
    """As narrow as the working precision can tell, and so perhaps a single point."""
    return bool(span.low.union(span.high).rel_accuracy_bits() > ctx.prec - 32)


def _near_zero(task: Task, x: Term) -> Term | None:
    """A value of x at which the term all but vanishes. Only at an end of a box can a mean value start there."""
    if task.mode.halvings > 24 or not task.points:
        return None
    usual, (low, high) = task.points[0], map(exact, task.region.span(x)[:2])
    simple = [number(simplest_between(low, high))] if low is not None and high is not None and low < high else []
    for value in (*landmarks(task.term, x), *simple):
        if is_inside(task.region, x, value):
            there = Point(task.samples.budget)
            there.values = {y: usual(y) for y in task.term.variables} | {x: usual(value)}
            if abs(there(task.term)) < abs(usual(task.term)) / 10**6:
                return value
    return None


def _halves(task: Task, x: Term, cut: Term, is_plain: bool = False) -> Plan:
    plan = Plan(task).then("split", x - cut, AT_MOST_0)
    plan.mode, plan.is_reversible = Mode(task.mode.halvings + 1, is_plain, task.mode.is_prepared), True
    return plan


def _middle(task: Task) -> tuple[Term, Term] | None:
    turn = task.mode.halvings
    tied = [fact for fact in task.region.facts if len(fact.variables) > 1 and fact.variables & task.term.variables]
    task.samples.budget.spent += len(task.term.variables) * len(task.term.parts) / 12
    return widest(task.region, [task.term, *tied] if turn % 3 == 2 else [task.term], turn)


def cut(task: Task) -> Iterator[Plan]:
    if found := _middle(task):
        x, middle = found
        zero = _near_zero(task, x)
        yield _halves(task, x, zero or middle, not zero and not task.samples.is_delicate(task.region, task.term))


def cut_again(task: Task) -> Iterator[Plan]:
    """Samples cost far more than a cut, so on the parts of a plain box they are taken only now and then."""
    if task.mode.is_plain and task.mode.halvings % 4 and (found := _middle(task)):
        yield _halves(task, *found, is_plain=True)


def cut_region(task: Task) -> Iterator[Plan]:
    """Where no sample is found, smaller boxes may show one, or show that there is none."""
    if variables_of(task.region) and (
        found := widest(task.region, list(task.region.facts), 5 * task.mode.halvings + 4)
    ):
        yield _halves(task, *found)
