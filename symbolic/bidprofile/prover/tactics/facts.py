"""Using a region's facts: combining them, solving them, and dropping those that do not matter."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from bidprofile.kernel.definitions import Fact
from bidprofile.kernel.regions import Region, slope_in
from bidprofile.kernel.spans import ANY, NIL, NONZERO, Signs, times
from bidprofile.kernel.terms import ONE, Term
from bidprofile.prover.algebra import coefficients, factors_of, generators, in_order, normal, zeros
from bidprofile.prover.layout import ends, variables_of
from bidprofile.prover.plans import Plan, Task, strictly, weakly

_LONGEST_CHAIN = 4


def is_bound(fact: Term) -> bool:
    """Whether it is linear in its variables."""
    return all(slope_in(fact, x) for x in fact.variables)


def _is_simple_bound(fact: Term) -> bool:
    return len(fact.variables) == 1 and is_bound(fact)


def _chain(
    task: Task, term: Term, wanted: Signs, unused: list[Term], length: int
) -> list[tuple[Term, Signs, Signs]] | None:
    """Multiples of facts to take from the term until an enclosure gives the sign: the arguments of `add` steps."""
    region = task.region
    task.samples.budget.spent += 0.2
    if region.signs(term) <= wanted:
        return []
    if not length:
        return None
    multiples, side = dict(term.summands), frozenset({sum(wanted), 0})
    for fact in unused:
        shared = [(part, c) for part, c in fact.summands if part in multiples and part.variables]
        for ratio in dict.fromkeys(multiples[part] / c for part, c in shared):
            signs = region.stated(fact * ratio)
            rest = wanted if 0 in signs else side
            if signs <= side:
                others = [other for other in unused if other is not fact]
                if (found := _chain(task, term - fact * ratio, rest, others, length - 1)) is not None:
                    return [(fact * ratio, signs, rest), *found]
    return None


def _usable(region: Region) -> list[Term]:
    """Without the bounds that a tighter one has replaced."""
    tightest = {end.fact for x in variables_of(region) for end in ends(region, x)}
    return [
        fact
        for fact, signs in region.facts.items()
        if signs != NONZERO and (fact in tightest or not _is_simple_bound(fact))
    ]


def linear(task: Task) -> Iterator[Plan]:
    """The term is a sum of multiples of facts, and of something whose enclosure has the sign."""
    if task.wanted == NONZERO or not task.wanted or len(task.term.summands) > 12:
        return
    parts = {part for part, _ in task.term.summands if part.variables}
    facts = _usable(task.region)
    is_covered = parts <= {part for fact in facts for part, _ in fact.summands}
    if not is_covered:
        facts = [fact for fact in facts if not _is_simple_bound(fact)]
    for length in range(1, min(len(facts), _LONGEST_CHAIN if is_covered and len(facts) < 10 else 2) + 1):
        if chain := _chain(task, task.term, task.wanted, facts, length):
            plan = Plan(task)
            for link in chain:
                plan.then("add", *link)
            yield plan
            return


def equation(task: Task) -> Iterator[Plan]:
    """Put in the value that an equation gives a variable. A variable that the search has named goes first."""
    for fact in reversed([fact for fact, signs in task.region.facts.items() if signs == NIL]):
        solved = [x for x in in_order(fact.variables) if slope_in(fact, x)]
        if solved:
            x = max(reversed(solved), key=lambda x: (x.name.count("~"), "#" in x.name))
            plan = Plan(task).then("replace", x, x - fact / (slope_in(fact, x) or 1))
            plan.lemmas, plan.is_reversible = task.lemmas, True
            yield plan
            return


def denied(task: Task) -> Iterator[Plan]:
    """A goal that a fact denies can only hold on an empty region. It is to be proved without that fact."""
    if task.term.primitive[0] in task.region.facts and not task.region.stated(task.term) & task.wanted:
        yield Plan(task).then("forget", [task.term.primitive[0]] if task.term.variables else list(task.region.facts))


def contradiction(task: Task) -> Iterator[Plan]:
    """No sample lies in the region. Look for a fact that is false wherever the others hold."""
    region, latest_first = task.region, list(reversed(task.region.facts))
    for fact in sorted(latest_first, key=is_bound)[:6]:
        others = region.everywhere.assume_all((term, signs) for term, signs in region.facts.items() if term is not fact)
        seen = task.samples.signs(others if fact.variables else region.everywhere, fact)
        if seen and not seen & region.facts[fact]:
            yield Plan(task).then("have", fact, ANY - region.facts[fact])


def without(region: Region, x: Term) -> list[Fact] | None:
    """What the facts on x say of the other variables. None if that would lose something."""
    about_x = [fact for fact in region.facts if x in fact.variables]
    if any(len(fact.variables) > 1 for fact in about_x) and not all(slope_in(fact, x) for fact in about_x):
        return None
    lows, highs = ([end for end in ends(region, x) if end.side == side] for side in (1, -1))
    gaps = [(high.value - low.value, low.is_closed and high.is_closed) for low, high in product(lows, highs)]
    return [(gap, weakly(1) if closed else strictly(1)) for gap, closed in gaps if gap.variables]


def project(task: Task) -> Iterator[Plan]:
    """Eliminate the variables that the term does not have."""
    plan = Plan(task)
    for x in reversed(in_order(variables_of(task.region) - task.term.variables)):
        if x.is_free and (implied := without(plan.goal.region, x)) is not None:
            for fact in implied:
                plan.then("have", *fact)
            plan.then("forget", [fact for fact in plan.goal.region.facts if x in fact.variables])
    # The facts on x may be what makes the region empty, and then they are needed.
    if len(plan.items) > 1 and (all(map(_is_simple_bound, task.region.facts)) or task.points):
        plan.lemmas = task.lemmas
        yield plan


def _awkward(region: Region) -> list[Term]:
    return [fact for fact in region.facts if fact.variables and not any(slope_in(fact, x) for x in fact.variables)]


def drop(task: Task) -> Iterator[Plan]:
    """The goal may hold without the facts that are no bounds, and be easier so."""
    if awkward := _awkward(task.region):
        yield Plan(task).then("forget", awkward)


def solve(task: Task) -> Iterator[Plan]:
    """Turn a fact that is no bound into one."""
    for fact in _awkward(task.region):
        for x in reversed(in_order(fact.variables)):
            for gap in (x - zero for zero in zeros(fact, x) if task.has_a_value(zero)):
                seen = task.seen(gap) | (task.region.facts[fact] & NIL)
                if seen and not seen >= NONZERO and not task.region.signs(gap) <= seen:
                    yield Plan(task).then("have", gap, seen)
                    return


def by_contradiction(task: Task) -> Iterator[Plan]:
    """A bound that is to follow from other kinds of fact is denied, which gives a box to refute them on."""
    is_a_bound = any(slope_in(task.term, x) for x in task.term.variables)
    if is_a_bound and any(fact.variables & task.term.variables for fact in _awkward(task.region)):
        yield Plan(task).then("split", task.term, task.wanted)


def combine(task: Task) -> Iterator[Plan]:
    """Take a multiple of a fact from the term, so that an atom or a variable goes."""
    plans = []
    for fact in reversed(task.region.facts):
        if not is_bound(fact) and fact.variables & task.term.variables:
            task.samples.budget.spent += len(fact.parts) / 4
            yield from _as_multiple(task, fact)
            plans += [(len(rest.parts), plan) for rest, plan in _less_multiples(task, fact)]
    yield from (plan for _, plan in sorted(plans, key=lambda pair: pair[0])[:3])


def _as_multiple(task: Task, fact: Term) -> Iterator[Plan]:
    own = {factor for factor, power in factors_of(task.term) if len(factor.summands) > 1 or factor.op == "variable"}
    shared = [factor for factor, power in factors_of(fact) if factor in own and power % 2]
    if any(len(task.region.signs(factor)) > 1 for factor in shared):
        rest, stated = normal(task.term / fact), task.region.facts[fact]
        signs = ANY if stated == NIL else frozenset({task.sign(rest)}) | (task.seen(rest) & task.wanted & NIL)
        if times(stated, signs) <= task.wanted and signs != NIL:
            yield Plan(task).then("multiply", fact, rest, stated, signs)


def _multipliers(term: Term, fact: Term) -> Iterator[Term]:
    multiples = dict(term.summands)
    yield from (ONE * (multiples[part] / c) for part, c in fact.summands if part in multiples and part.variables)
    for atom in generators(fact):
        ours, theirs = coefficients(term, atom), coefficients(fact, atom)
        if atom.variables and set(ours) | set(theirs) == {0, 1} and 1 in ours and 1 in theirs:
            yield ours[1] / theirs[1]


def _less_multiples(task: Task, fact: Term) -> Iterator[tuple[Term, Plan]]:
    stated, side = task.region.facts[fact], weakly(task.direction)
    for multiplier in dict.fromkeys(_multipliers(task.term, fact)):
        part = fact * multiplier
        signs = (
            NIL
            if stated == NIL
            else times(
                stated, task.seen(multiplier) | (NIL if multiplier.variables and 0 in task.wanted else frozenset())
            )
        )
        rest = task.wanted if 0 in signs else side
        is_shorter = len((task.term - part).summands) <= len(task.term.summands) + 2 or multiplier.rational is None
        if signs and signs <= side and is_shorter and task.seen(task.term - part) <= rest:
            yield task.term - part, Plan(task).then("add", part, signs, rest)
