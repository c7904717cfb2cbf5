"""One run of an algorithm, as far as a person would want to see it."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from bidprofile.algorithms.sequences import (
    Amount,
    Seed,
    bidding_cost,
    in_kind,
    is_negative,
    reaches,
    rounded_outwards,
    search_cost,
    start,
)
from bidprofile.errors import BadInput, quoted
from bidprofile.expressions.inputs import Exact, as_distance, as_rational, as_tree
from bidprofile.expressions.tree import size_of
from bidprofile.values.certified import certified_value
from bidprofile.values.ordering import order

_ROUNDS_PAST = 3
_MOST_STEPS = 100_000


@dataclass(frozen=True)
class Outcome:
    target: Amount
    step: int
    """The index of the step that reaches it."""
    cost: Amount
    ratio: float


@dataclass(frozen=True)
class Schedule:
    steps: list[Amount]
    reaches_prediction: int
    outcome: Outcome | None


def schedule(
    problem: str, prediction: Exact, smallest: Exact, target: Exact, seed: Seed, **guarantee: Exact
) -> Schedule:
    """The steps up to a few past the prediction, and up to the target if one is given."""
    bidding, running = problem == "bidding", start(problem, prediction, smallest, seed, **guarantee)
    steps: list[Amount] = []

    def first_to_reach(goal: Exact) -> int:
        tree, index = as_tree(goal), 0
        while True:
            if index == len(steps):
                steps.append(next(running))
            if reaches(as_tree(steps[index]), tree):
                return index
            index += 1

    predicted = first_to_reach(prediction)
    steps += [next(running) for _ in range(_ROUNDS_PAST * (1 if bidding else 2))]
    if target is None:
        return Schedule(steps, predicted, None)
    goal = as_distance(target, "target")
    if order(size_of(goal), as_tree(smallest)) < 0 or (bidding and is_negative(goal)):
        raise BadInput(f"the target {quoted(target)} is below the smallest possible target, {smallest}")
    running.require_within(_MOST_STEPS, goal)
    index, exact = first_to_reach(goal), rounded_outwards(goal)
    cost = (bidding_cost if bidding else search_cost)(steps, target)
    ratio: Fraction = as_rational(cost, "the cost") / abs(exact)
    return Schedule(
        steps, predicted, Outcome(in_kind(exact, target), index, cost, float(certified_value(as_tree(ratio), 17)))
    )
