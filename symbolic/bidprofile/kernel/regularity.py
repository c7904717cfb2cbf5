"""The goals that make a term defined, continuous or smooth on a region, or make it vanish far to the left."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from enum import IntEnum
from itertools import product

from flint import fmpq

from bidprofile.arithmetic import deadline
from bidprofile.errors import Rejected
from bidprofile.expressions.names import PROFILES
from bidprofile.kernel import unknowns
from bidprofile.kernel.definitions import MASSES, domain, profile_slope
from bidprofile.kernel.functions import derivative
from bidprofile.kernel.regions import Goal, Region, slope_in
from bidprofile.kernel.spans import AT_LEAST_0, AT_MOST_0, NEGATIVE, NIL, POSITIVE, Signs
from bidprofile.kernel.terms import ZERO, Term, branch, total


class Level(IntEnum):
    DEFINED = 0
    CONTINUOUS = 1
    SMOOTH_PIECES = 2
    """With continuity, this gives the derivative at all but countably many points, which is enough for a mean value."""
    DIFFERENTIABLE = 3


def regular(
    region: Region, term: Term, level: Level, x: Term = ZERO, given: Callable[[Term], bool] = lambda _: False
) -> Iterator[Goal]:
    """Each goal's term has a value if those before it hold. `given` are subterms that are known to have one."""
    yield from _in_domain(region, term, level, x, given)
    if level in (Level.CONTINUOUS, Level.DIFFERENTIABLE):
        yield from _pieces_meet(region, term, level, x)


def _in_domain(region: Region, term: Term, level: Level, x: Term, given: Callable[[Term], bool]) -> Iterator[Goal]:
    """Part by part, as the term stands. To take a branch first could cancel a pole, and so hide it."""
    deadline.check()
    for part in () if region.is_empty else (part for part in term.parts if not given(part)):
        if part.op == "cases":
            condition, low, high = part.args
            is_one_point = level == Level.SMOOTH_PIECES and slope_in(condition, x)  # where the condition is 0
            for piece, signs in ((low, NEGATIVE if is_one_point else AT_MOST_0), (high, POSITIVE)):
                if region.signs(condition) & signs:
                    yield from _in_domain(region.assume(condition, signs), piece, level, x, given)
        for need, signs in domain(part):
            yield Goal(region, need, signs - NIL if level >= Level.SMOOTH_PIECES and x in need.variables else signs)
        if x in part.variables and level >= Level.CONTINUOUS:
            unknowns.require_continuous(part, x)
            if level == Level.DIFFERENTIABLE and part.op in unknowns.ARBITRARY:
                yield from regular(region, unknowns.slope(part, x), Level.CONTINUOUS, x)
        if x in part.variables and MASSES.get(part.op, part.op) in PROFILES:
            derivative(part, x)  # refuses a profile whose s moves
            if level == Level.DIFFERENTIABLE:
                yield from regular(region, profile_slope(part), Level.CONTINUOUS, x)


def _pieces_meet(region: Region, term: Term, level: Level, x: Term) -> Iterator[Goal]:
    """The whole term is compared, and not its cases alone: x|x| has a derivative where |x| has none."""
    if region.is_empty or (condition := term.condition) is None:
        return
    low, high, moves = branch(term, condition, True), branch(term, condition, False), x in condition.variables
    if moves and 0 in region.signs(condition):
        border = region.assume(condition, NIL)
        yield from _in_domain(border, high, level, x, lambda _: False)
        yield Goal(border, low - high, NIL)
        if level == Level.DIFFERENTIABLE:
            yield Goal(border, derivative(low - high, x), NIL)
    for piece, signs in ((low, AT_MOST_0), (high, AT_LEAST_0 if moves else POSITIVE)):
        if region.signs(condition) & signs:
            yield from _pieces_meet(region.assume(condition, signs), piece, level, x)


def defined(goal: Goal, *terms: Term) -> Iterator[Goal]:
    """The terms have a value wherever the goal speaks."""
    for term in terms:
        yield from regular(goal.region, term, Level.DEFINED, given=lambda part: has_value(goal, part))


def has_value(goal: Goal, part: Term) -> bool:
    return part in goal.term.parts or any(part in fact.parts for fact in goal.region.facts)


def has_slope(closed: Region, inside: Region, term: Term, x: Term, rate: Term, signs: Signs) -> Iterator[Goal]:
    """Along closed segments the term changes by the integral of its derivative, which less `rate` has these signs."""
    yield from regular(closed, term, Level.CONTINUOUS, x)
    yield from regular(inside, term, Level.SMOOTH_PIECES, x)
    yield Goal(inside, derivative(term, x) - rate, signs)


def vanishes_far_left(region: Region, term: Term, x: Term) -> Iterator[Goal]:
    """The term, which is smooth on a half-line, tends to 0 as x → −∞."""
    if (condition := term.condition) is None:
        yield from (Goal(region, rate, POSITIVE) for rate in _rates(term, x))
    elif x not in condition.variables:
        for is_low, signs in ((True, AT_MOST_0), (False, POSITIVE)):
            yield from vanishes_far_left(region.assume(condition, signs), branch(term, condition, is_low), x)
    elif slope := slope_in(condition, x):
        yield from vanishes_far_left(region, branch(term, condition, slope > 0), x)
    else:
        raise Rejected("a condition is not linear in the variable of an improper integral")


def _rates(term: Term, x: Term) -> list[Term]:
    """The term is at most a polynomial times the sum of e^(rate × x). A profile falls at least as fast as e^(sx)."""
    if term.op == "sum":
        return list(dict.fromkeys(rate for part in term.args for rate in _rates(part, x)))
    if x not in term.variables or term is x:
        return [ZERO]
    if term.op == "product" and all(n > 0 or base.op == "exp" or x not in base.variables for base, n in term.factors):
        choices = product(*([(rate, fmpq(n)) for rate in _rates(base, x)] for base, n in term.factors))
        return list(dict.fromkeys(map(total, choices)))
    if term.op == "exp" and x not in (rate := derivative(term.args[0], x)).variables:
        return [rate]
    if MASSES.get(term.op, term.op) in PROFILES and (slope := slope_in(term.args[1], x) or 0) > 0:
        return [term.args[0] * slope]
    raise Rejected("the antiderivative is not seen to vanish at infinity")
