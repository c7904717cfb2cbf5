"""A region's facts, read as bounds on one variable after another."""

from __future__ import annotations

from typing import NamedTuple

from flint import arb, fmpq

from bidprofile.arithmetic.rounding import dyadic
from bidprofile.kernel.regions import Region
from bidprofile.kernel.spans import NIL, NONZERO
from bidprofile.kernel.terms import Term
from bidprofile.prover.algebra import in_order, linear_zero, simplest_between, zeros

_LARGEST_EXPONENT = 40_000


class End(NamedTuple):
    """The variable lies on `side` of the value: 1 for above, −1 for below."""

    value: Term
    side: int
    is_closed: bool
    fact: Term


def ends(region: Region, x: Term) -> list[End]:
    """The tightest constant bound on each side, and the bounds that depend on other variables."""
    tightest: dict[int, End] = {}
    moving = []
    for fact, signs, slope in region.linear_in(x):
        for sign in (sign for sign in (1, -1) if -sign not in signs):
            end = End(x - fact / slope, sign if slope > 0 else -sign, 0 in signs, fact)
            if end.value.variables:
                moving.append(end)
            elif end.side not in tightest or _is_tighter(region, end, tightest[end.side]):
                tightest[end.side] = end
    return [*moving, *tightest.values()]


def _is_tighter(region: Region, new: End, old: End) -> bool:
    gain = region.signs((new.value - old.value) * new.side)
    return gain == {1} or (0 in gain and not new.is_closed)


def variables_of(region: Region) -> frozenset[Term]:
    return frozenset().union(*(fact.variables for fact in region.facts))


class Axis(NamedTuple):
    """A variable, with the facts that are about it and earlier variables only, each solved for it."""

    x: Term
    bounds: list[tuple[Term, Term]]
    """Pairs (fact, the value of x at which it is 0), for the facts that are linear in x."""
    solutions: tuple[Term, ...]
    """The values that an equation leaves, if there is one."""


def axes(region: Region, others: frozenset[Term] = frozenset()) -> list[Axis]:
    """An order of the variables, chosen from the last, in which as many facts as may be are bounds."""
    facts = [fact for fact, signs in region.facts.items() if signs != NONZERO]
    waiting, found = in_order(variables_of(region) | others), []
    while waiting:
        options = [_axis(region, x, [fact for fact in facts if x in fact.variables]) for x in reversed(waiting)]
        axis, _ = max(options, key=lambda option: (bool(option[0].solutions), -option[1]))
        found.append(axis)
        waiting.remove(axis.x)
        facts = [fact for fact in facts if axis.x not in fact.variables]
    return found[::-1]


def _axis(region: Region, x: Term, facts: list[Term]) -> tuple[Axis, int]:
    """And the number of facts that are left unsolved."""
    bounds = [(fact, zero) for fact in facts if (zero := linear_zero(fact, x))]
    solutions = next((found for fact in facts if region.facts[fact] == NIL and (found := zeros(fact, x))), ())
    return Axis(x, bounds, solutions), len(facts) - len(bounds)


def exact(end: arb) -> fmpq | None:
    """An exact end as a fraction, unless it is infinite or would be too long."""
    return dyadic(end) if end.is_finite() and abs(end.man_exp()[1]) <= _LARGEST_EXPONENT else None


def inner_point(low: arb, high: arb) -> fmpq | None:
    """A simple fraction well inside. Far out it grows as the square, so that few cuts reach any scale."""
    first, last = exact(low), exact(high)
    if first is not None and last is not None:
        margin = (last - first) / 3
        return simplest_between(first + margin, last - margin) if margin > 0 else None
    end, sign = (first, 1) if first is not None else (last, -1)
    if end is None or end * sign < 0:
        value = fmpq(0)
    else:
        whole = (end * sign).floor()
        value = fmpq(sign * max(2 * whole + 1, whole**2 // 16))
    return value if low < arb(value) < high else None
