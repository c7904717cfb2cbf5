"""The cost of one run, from its steps."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sized
from fractions import Fraction

from bidprofile import limits
from bidprofile.algorithms.amounts import Amount, in_kind, sign_of
from bidprofile.algorithms.driver import Steps
from bidprofile.errors import BadInput, OverLimit
from bidprofile.expressions.evaluator import rational_value
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_distance, as_tree, is_series
from bidprofile.expressions.tree import Node, size_of
from bidprofile.problems.bidding import BIDDING
from bidprofile.problems.interface import Problem
from bidprofile.problems.search import SEARCH
from bidprofile.values.certified import bounds_of, certified_value
from bidprofile.values.ordering import order

_LARGEST_FLOAT = as_tree(sys.float_info.max)


def reaches(step: Node, target: Node) -> bool:
    """Whether a step goes as far as the target, on the target's side."""
    return order(step, target) * sign_of(target) >= 0


def _size(tree: Node, given: Exact) -> tuple[Fraction, bool]:
    """A size to add up, and whether it makes the sum a float."""
    exact = rational_value(tree)
    if exact is None:
        return abs(bounds_of(certified_value(tree, 40)).low), True
    return abs(exact), isinstance(in_kind(exact, given), float)


def cost_of_run(problem: Problem, steps: Iterable[Exact], target: Exact) -> Amount:
    """Summed exactly, and rounded to a float once if a term was a float or is irrational."""
    goal = as_distance(target, "target")
    problem.side_of(sign_of(goal))
    if not is_series(steps):
        raise BadInput("give the steps as an iterable of numbers; a strategy has its own `cost`")
    if isinstance(steps, Steps):
        steps.require_within(limits.STEPS_PAID, goal)
    size, is_float = _size(goal, target) if problem.cost(1, 0) else (Fraction(), False)
    paid = Fraction()
    for index, given in enumerate(steps):
        if index > limits.STEPS_PAID * len(problem.sides) and not isinstance(steps, Sized):
            raise OverLimit(f"the target is not reached within the limit of {limits.STEPS_PAID:,} steps")
        if order(size_of(step := as_tree(given)), _LARGEST_FLOAT) > 0:
            raise OverLimit("a step is past the limit: it must be no larger than a float can be")
        if sign_of(step) <= 0 and not problem.has_side(-1):
            raise BadInput(f"{problem.steps_key} must be positive; for signed turns use search_cost")
        found = reaches(step, goal)
        if problem.pays_for_last_step or not found:
            length, was_float = _size(step, given)
            paid, is_float = paid + length, is_float or was_float
        if found:
            total = problem.cost(size, paid)
            if is_float and total > sys.float_info.max:
                raise OverLimit("the cost has outgrown a float")
            return float(total) if is_float else in_kind(total, total)
    raise BadInput(f"no {problem.step} reaches the target")


def bidding_cost(bids: Iterable[Exact], target: Exact) -> Amount:
    """The sum of the bids up to and including the first that reaches the target.

    It is exact, or a float if a bid was one. Raises `BadInput` if a bid is not positive, or none reaches the target.

    >>> bidding_cost([1, 2, 4, 8], target=3)
    7
    """
    return cost_of_run(BIDDING, bids, target)


def search_cost(turns: Iterable[Exact], target: Exact) -> Amount:
    """The distance walked, out to each signed turn and back, until the signed target is found.

    It is exact, or a float if a turn or the target was one. Raises `BadInput` if no excursion reaches the target.

    >>> search_cost([1, -2, 4], target=3)
    9
    """
    return cost_of_run(SEARCH, turns, target)
