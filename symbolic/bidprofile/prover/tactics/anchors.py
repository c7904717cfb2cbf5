"""The mean value theorem: a sign at an anchor, carried along one variable by the derivative.

Used again on the derivative, this is Taylor's theorem of any order. With another variable as the anchor, it
turns a claim about two points into one about a derivative.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from bidprofile.errors import Rejected
from bidprofile.kernel.functions import derivative
from bidprofile.kernel.normal_form import vanishes
from bidprofile.kernel.spans import NIL, NONZERO, Signs
from bidprofile.kernel.terms import Term, substituted
from bidprofile.kernel.unknowns import ARBITRARY
from bidprofile.prover.algebra import critical_points, in_order
from bidprofile.prover.layout import ends
from bidprofile.prover.plans import Plan, Task, weakly
from bidprofile.prover.tactics.boxes import is_inside, landmarks
from bidprofile.prover.tactics.facts import without
from bidprofile.prover.tactics.pieces import split_at


class Anchor(NamedTuple):
    x: Term
    value: Term
    at_anchor: Signs
    """The signs of the term that are seen there."""
    slope: Term


def _values(task: Task, x: Term, thorough: bool) -> list[Term]:
    found = [end.value for end in ends(task.region, x)]
    if thorough:
        found += [y for y in in_order(task.term.variables) if y is not x]
        if not task.term.condition:
            found += [value for value in critical_points(task.term, x) if value.variables]
            found += [value for value in landmarks(task.term, x) if is_inside(task.region, x, value)]
    return [value for value in dict.fromkeys(found) if x not in value.variables]


def _anchors(task: Task, thorough: bool) -> Iterator[Anchor]:
    """Those from which the term is seen to move the right way, and at which it has no wrong sign."""
    side = weakly(task.direction)
    for x in (x for x in in_order(task.term.variables) if x.is_free):
        try:
            slope = derivative(task.term, x)
        except Rejected:
            continue
        for value in _values(task, x, thorough):
            task.samples.budget.spent += 0.3
            if task.seen(slope * (x - value)) <= side:
                there = substituted(task.term, {x: value})
                task.samples.budget.spent += len(there.parts) / 8
                usual = [point for point in task.points if not point.is_extreme and not point.on_an_end]
                if (seen := task.seen(there)) and seen <= side and all(p(there).is_finite() for p in usual[:1]):
                    yield Anchor(x, value, seen, slope)


def _keeping_bounds(task: Task, x: Term) -> Plan:
    """The kernel drops facts about x on the way to the anchor, and with them what they say of other variables."""
    plan = Plan(task)
    for fact in without(task.region, x) or ():
        if not task.region.signs(fact[0]) <= fact[1]:
            plan.then("have", *fact)
    return plan


def _plans(task: Task, anchors: list[Anchor]) -> Iterator[Plan]:
    side = weakly(task.direction)
    for x, value, seen, _ in sorted(anchors, key=lambda a: (len(a.slope.variables), len(a.slope.parts))):
        sides = task.region.signs(x - value)
        sides = sides if not sides >= NONZERO else task.seen(x - value) | NIL
        try:
            if 0 in task.wanted or 0 not in seen:
                at_anchor = NIL if seen == NIL else task.wanted
                yield _keeping_bounds(task, x).then("mean_value", x, value, sides, at_anchor, side)
            elif 0 in task.seen(x - value):
                yield split_at(task, x - value, NIL)
            else:
                yield _keeping_bounds(task, x).then(
                    "mean_value", x, value, sides - NIL, NIL if seen == NIL else side, task.wanted
                )
        except Rejected:
            continue


def diagonal(task: Task) -> Iterator[Plan]:
    """From where two variables meet and the term is 0."""
    if len(task.term.variables) > 1 and task.direction:
        anchors = [a for a in _anchors(task, True) if a.at_anchor == NIL and a.value.op == "variable"]
        yield from _plans(task, anchors)


def tight(task: Task) -> Iterator[Plan]:
    """From where the term is 0, or least."""
    anchors = [a for a in _anchors(task, True) if not (a.at_anchor == NIL and a.value.op == "variable")]
    at_an_end = {(x, end.value) for x in task.term.variables for end in ends(task.region, x)}
    yield from _plans(task, [a for a in anchors if a.at_anchor == NIL])
    yield from _plans(task, [a for a in anchors if a.at_anchor != NIL and (0 in a.at_anchor or a[:2] not in at_an_end)])


def monotone(task: Task) -> Iterator[Plan]:
    """From an end at which the term has its sign already."""
    delicate = task.samples.is_delicate(task.region, task.term)
    yield from _plans(task, [a for a in _anchors(task, False) if 0 not in a.at_anchor or not delicate])


def identity(task: Task) -> Iterator[Plan]:
    """A term is 0 if it is 0 somewhere and its derivative is. That helps if the derivative has lost an atom."""
    atoms = {part for part in task.term.parts if part.variables and part.op not in ("sum", "product", "variable")}
    anchors = [a for a in _anchors(task, True) if not atoms <= set(a.slope.parts)]
    yield from _plans(task, anchors[:2])


def for_any_function(task: Task) -> Iterator[Plan]:
    """What is known of an unknown function is used on its integrals by way of the derivative.

    The samples see only its example, so the term must be 0 at the anchor as it is written.
    """
    if task.term.operations & set(ARBITRARY):
        anchors = [a for a in _anchors(task, True) if "primitive" not in a.slope.operations]
        yield from _plans(task, [a for a in anchors if vanishes(substituted(task.term, {a.x: a.value}))][:2])


def _meet(task: Task, x: Term, y: Term) -> bool:
    """Whether the term is symmetric in the two, or can be 0 where they are equal."""
    diagonals = (substituted(task.term, {x: y}), substituted(task.term, dict.fromkeys(task.term.variables, y)))
    swapped = substituted(task.term, {x: y, y: x})
    return task.samples.agree(task.region, task.term, swapped) or any(0 in task.seen(term) for term in diagonals)


def split(task: Task) -> Iterator[Plan]:
    """Order two variables, so that each can be the other's anchor."""
    variables = in_order(task.term.variables)
    for index, x in enumerate(variables):
        for y in variables[:index]:
            if task.seen(x - y) >= NONZERO and "~" not in x.name + y.name and _meet(task, x, y):
                yield split_at(task, x - y)
                return
