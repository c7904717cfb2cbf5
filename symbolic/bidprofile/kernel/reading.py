"""A claim's trees as terms, with the goals that make them mean what the claim says."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import NamedTuple, TypeAlias

from bidprofile.expressions.names import FUNCTIONS, INVERSES
from bidprofile.expressions.tree import Node, Relation, call
from bidprofile.kernel.definitions import Fact, applied, range_of
from bidprofile.kernel.functions import derivative
from bidprofile.kernel.regions import Goal, Region
from bidprofile.kernel.regularity import Level, has_slope, regular, vanishes_far_left
from bidprofile.kernel.rules import check
from bidprofile.kernel.spans import AT_LEAST_0, AT_MOST_0, NIL, POSITIVE
from bidprofile.kernel.terms import ONE, ZERO, Term, cases, make, number, substituted, variable
from bidprofile.kernel.unknowns import unknown

Antiderivative: TypeAlias = Callable[[Region, Term, Term, int], Term]
"""Proposes one on a region, for an integrand and its variable. Last comes the sign of an infinite limit, or 0."""

INFINITE = {call("inf"): 1, call("neg", call("inf")): -1}


@dataclass(frozen=True)
class Formula:
    """Every link has a value, and holds, wherever every condition does."""

    links: tuple[Relation, ...]
    conditions: tuple[Relation, ...] = ()

    @property
    def variables(self) -> list[str]:
        return list(dict.fromkeys(name for r in (*self.conditions, *self.links) for name in r.variables()))


class Need(NamedTuple):
    goal: Goal
    function: str = ""
    """The function whose range it is. The goals of calculus have none."""
    is_necessary: bool = False
    """Whether the tree certainly has no value at a point of the goal's region where the goal fails."""


class Scope(NamedTuple):
    """Ranges must hold on `region`. Calculus must work on `nearby`, which is larger inside a derivative."""

    region: Region
    nearby: Region
    values: Mapping[str, Term]
    integrals: int = 0


def _may_need_the_others(condition: Relation) -> bool:
    return any(node.op in ("^", "diff", "integral", "cases") for node in condition.difference.walk())


class Reader:
    """Each of `needs` has a term with a value if those before it hold."""

    def __init__(self, antiderivative: Antiderivative) -> None:
        self._antiderivative = antiderivative
        self.needs: list[Need] = []

    def conditions(self, relations: Sequence[Relation], region: Region) -> tuple[Region, list[Fact]]:
        """A point is in the domain only if each condition has a value there, so a necessary range is assumed."""
        facts: list[Fact] = []
        for relation in sorted(relations, key=_may_need_the_others):
            first = len(self.needs)
            term = self.term(relation.difference, Scope(region, region, {}))
            assumed = [need for need in self.needs[first:] if need.is_necessary and need.goal.region is region]
            self.needs[first:] = [need for need in self.needs[first:] if need not in assumed]
            found = [*((need.goal.term, need.goal.signs) for need in assumed), (term, relation.signs)]
            region, facts = region.assume_all(found), [*facts, *found]
        return region, facts

    def link(self, relation: Relation, region: Region, values: Mapping[str, Term]) -> Goal:
        return Goal(region, self.term(relation.difference, Scope(region, region, values)), relation.signs)

    def term(self, tree: Node, scope: Scope) -> Term:
        if tree.op in ("number", "variable"):
            return number(tree.rational) if tree.op == "number" else scope.values.get(tree.name, variable(tree.name))
        if tree.op == "result" or tree.op in INVERSES:  # a number that the toolkit has computed
            return make("constant", (), tree=tree)
        if tree.op in ("diff", "integral"):
            return self._derivative(tree, scope) if tree.op == "diff" else self._integral(tree, scope)
        if tree.op == "cases":
            return self._cases(tree, scope)
        args = [self.term(arg, scope) for arg in tree.args]
        if tree.op == "unknown":
            return unknown(tree.unknown, *args)
        for need, signs in range_of(tree.op, args):
            exponent = scope.region.span(args[1]) if tree.op == "^" and signs == AT_LEAST_0 else None
            may_be_whole = exponent and need is args[0] and exponent.low.union(exponent.high).contains_integer()
            self.needs.append(Need(Goal(scope.region, need, signs), tree.op, is_necessary=not may_be_whole))
        return applied(tree.op, *args)

    def _cases(self, tree: Node, scope: Scope) -> Term:
        """A branch needs a value only where it is taken."""
        condition = self.term(tree.args[0], scope)
        low, high = (scope.region.assume(condition, signs) for signs in (AT_MOST_0, POSITIVE))
        first = self.term(tree.args[1], scope._replace(region=low, nearby=low))
        return cases(condition, first, self.term(tree.args[2], scope._replace(region=high, nearby=high)))

    def _ask(self, goals: Iterable[Goal]) -> None:
        self.needs += map(Need, goals)

    def _derivative(self, tree: Node, scope: Scope) -> Term:
        """The operand must have a value on both sides of the point, or on one at an end of the paper's ranges."""
        x, first, ends = self.term(tree.args[1], scope), len(self.needs), []
        check(x.is_free, "a derivative needs a variable that is free to move")
        check(all(node.op != "cases" for node in tree.walk()), "`cases` cannot be differentiated; use min and max")
        operand = self.term(tree.args[0], scope._replace(nearby=scope.nearby.around(x)))
        for (region, need, signs), function, _ in self.needs[first:]:
            if function and region is scope.region and x in need.variables:
                if 0 in signs and function in FUNCTIONS and FUNCTIONS[function].formula:
                    self._ask(regular(scope.nearby, need, Level.DIFFERENTIABLE, x))
                    ends.append(need if 1 in signs else -need)
                else:
                    self._ask(regular(scope.nearby, need, Level.CONTINUOUS, x))
                    self._ask([Goal(scope.nearby, need, signs - NIL)])
        for a, b in combinations_with_replacement(ends, 2):  # ends that are met at once must leave room on one side
            self._ask([Goal(scope.nearby, cases(a + b, derivative(a, x) * derivative(b, x), ONE), POSITIVE)])
        self._ask(regular(scope.nearby, operand, Level.DIFFERENTIABLE, x))
        return derivative(operand, x)

    def _integral(self, tree: Node, scope: Scope) -> Term:
        a, b = (None if limit in INFINITE else self.term(limit, scope) for limit in tree.args[2:])
        if a is None or b is None:
            check([INFINITE.get(limit) for limit in tree.args[2:]] in ([-1, None], [None, 1]), "a limit is misplaced")
            return self._upwards(tree, a, b, scope)
        order = scope.nearby.signs(a - b)
        if order <= AT_MOST_0 or order <= AT_LEAST_0:
            return self._upwards(tree, a, b, scope) if order <= AT_MOST_0 else -self._upwards(tree, b, a, scope)
        return cases(a - b, self._upwards(tree, a, b, scope), -self._upwards(tree, b, a, scope))

    def _upwards(self, tree: Node, low: Term | None, high: Term | None, scope: Scope) -> Term:
        """The integral where low ≤ high, by an antiderivative that is checked by differentiating it."""
        t = variable(f"{tree.args[1].name}#{scope.integrals}")  # no user's name has this sign
        ends = [(t - end, signs) for end, signs in ((low, AT_LEAST_0), (high, AT_MOST_0)) if end]
        closed, inside = scope.nearby.assume_all(ends), scope.nearby.assume_all((g, signs - NIL) for g, signs in ends)
        values = {**scope.values, tree.args[1].name: t}
        integrand = self.term(tree.args[0], Scope(closed, closed, values, scope.integrals + 1))
        infinite = -1 if low is None else 1 if high is None else 0
        primitive = self._antiderivative(inside, integrand, t, infinite)
        check(primitive.variables <= integrand.variables | {t}, "an antiderivative has a variable of its own")
        self._ask(has_slope(closed, inside, primitive, t, integrand, NIL))
        if infinite:
            self._ask(vanishes_far_left(scope.nearby, substituted(primitive, {t: -infinite * t}), t))
        at_low, at_high = (substituted(primitive, {t: end}) if end else ZERO for end in (low, high))
        return at_high - at_low
