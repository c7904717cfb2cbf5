"""Splitting into cases, and taking the branch that a region decides."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from bidprofile.kernel.regions import Goal
from bidprofile.kernel.spans import AT_MOST_0, NIL, NONZERO, POSITIVE, Signs, times
from bidprofile.kernel.terms import Term
from bidprofile.prover.algebra import factors_of, in_order, zeros
from bidprofile.prover.layout import ends
from bidprofile.prover.plans import Plan, Task, strictly


def split_at(task: Task, term: Term, signs: Signs = AT_MOST_0) -> Plan:
    """On the sign of a term: by a bound on a variable, if one is seen to be the same thing."""
    for x in reversed(in_order(term.variables)):
        for zero in zeros(term, x):
            agreement = task.seen(term * (x - zero)) - NIL
            part, possible = times(signs, agreement), task.region.signs(x - zero)
            if len(agreement) == 1 and task.has_a_value(zero) and possible & part and possible - part:
                return _split(task, x - zero, part)
    if not task.seen(term) >= NONZERO and (end := _end_with_a_zero(task, term)):
        return _split(task, end, NIL)
    return _split(task, term, signs)


def _end_with_a_zero(task: Task, term: Term) -> Term | None:
    """x less a closed end of x, if the term is seen to be 0 there and not everywhere."""
    for x in in_order(term.variables):
        for gap in (x - end.value for end in ends(task.region, x) if end.is_closed):
            there = [point.signs(term) for point in task.points if point.signs(gap) == NIL]
            if there and all(signs == NIL for signs in there) and task.seen(term) != NIL:
                return gap
    return None


def boundary(task: Task) -> Iterator[Plan]:
    """A face on which a root vanishes is taken alone, so that the term is smooth on the rest."""
    for part in task.term.parts if len(task.term.variables) > 1 else ():
        if part.op == "root" and part.variables and (end := _end_with_a_zero(task, part.args[0])):
            yield _split(task, end, NIL)
            return


def pinched(task: Task) -> Iterator[Plan]:
    """The other facts may leave a variable only one of its ends."""
    for x in in_order(task.term.variables):
        for end in ends(task.region, x):
            if end.is_closed and task.seen(x - end.value) == NIL:
                yield Plan(task).then("split", x - end.value, NIL)
                return


def _split(task: Task, term: Term, signs: Signs) -> Plan:
    plan = Plan(task).then("split", term, signs)
    plan.lemmas, plan.is_reversible = task.lemmas, True
    return plan


def one_sign(task: Task) -> Iterator[Plan]:
    """A term that is not to be 0 is shown to have the sign that it is seen to have."""
    if task.wanted == NONZERO and (sign := task.sign(task.term)):
        yield Plan(task).then("have", task.term, strictly(sign))


def take_decided(plan: Plan, terms_of: Callable[[Goal], Iterable[Term]]) -> None:
    """Take each branch that the region decides, in some terms of the plan's last goal."""
    for _ in range(40):
        conditions = (part.args[0] for term in terms_of(plan.goal) for part in term.parts if part.op == "cases")
        signs = ((condition, plan.goal.region.signs(condition)) for condition in conditions)
        found = next(((c, s <= AT_MOST_0) for c, s in signs if s <= AT_MOST_0 or s == POSITIVE), None)
        if not found:
            return
        plan.then("branch", *found)


def decided(task: Task) -> Iterator[Plan]:
    plan = Plan(task)
    take_decided(plan, lambda goal: [goal.term])
    if len(plan.items) > 1:
        plan.lemmas, plan.is_reversible = task.lemmas, True
        yield plan


def _on(task: Task, condition: Term) -> Iterator[Plan]:
    seen = task.seen(condition)
    if seen and (seen <= AT_MOST_0 or seen == POSITIVE):
        yield Plan(task).then("branch", condition, seen <= AT_MOST_0)
    if task.region.signs(condition) & AT_MOST_0 and 1 in task.region.signs(condition):
        yield split_at(task, condition)


def split(task: Task) -> Iterator[Plan]:
    if condition := task.term.condition:
        yield from _on(task, condition)


def split_fact(task: Task) -> Iterator[Plan]:
    for fact in task.region.facts:
        if condition := fact.condition:
            signs = task.region.signs(condition)
            if signs <= AT_MOST_0 or signs == POSITIVE:
                yield Plan(task).then("branch", condition, signs <= AT_MOST_0)
            else:
                yield from _on(task, condition)
            return


def split_signs(task: Task) -> Iterator[Plan]:
    """Under a root or a logarithm, a factor of either sign blocks its simplification."""
    for part in task.term.parts:
        for factor, _ in factors_of(part.args[0]) if part.op in ("root", "log") else ():
            if task.seen(factor) >= NONZERO:
                yield split_at(task, factor)
                return
