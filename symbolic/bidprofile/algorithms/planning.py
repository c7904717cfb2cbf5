"""One run of an algorithm, as far as a person would want to see it."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Unpack

from bidprofile import limits
from bidprofile.algorithms.amounts import Amount, in_kind, rounded_outwards, sign_of
from bidprofile.algorithms.costs import cost_of_run, reaches
from bidprofile.algorithms.driver import Seed
from bidprofile.algorithms.offline import Basket, as_days
from bidprofile.algorithms.sequences import start
from bidprofile.algorithms.ski_rental import Purchase, SkiRental, buying_day, paid_as_used, paid_for, purchases_after
from bidprofile.algorithms.tradeoff import Guarantee
from bidprofile.errors import BadInput, quoted
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_distance, as_rational, as_tree
from bidprofile.expressions.tree import size_of
from bidprofile.problems.interface import Problem
from bidprofile.values.certified import certified_value
from bidprofile.values.ordering import order

_ROUNDS_PAST = 3
_LATER_PURCHASES = 10


@dataclass(frozen=True)
class Reached:
    target: Amount
    step: int
    """The index of the step that reaches it."""
    cost: Amount
    ratio: float


@dataclass(frozen=True)
class Schedule:
    steps: list[Amount]
    reaches_prediction: int
    reached: Reached | None


def schedule(
    problem: Problem,
    prediction: Exact,
    smallest: Exact,
    target: Exact | None,
    seed: Seed,
    **guarantee: Unpack[Guarantee],
) -> Schedule:
    """The steps up to a few past the prediction, and up to the target if one is given."""
    running = start(problem, prediction, smallest, seed, **guarantee)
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
    steps += [next(running) for _ in range(_ROUNDS_PAST * len(problem.sides))]
    if target is None:
        return Schedule(steps, predicted, None)
    goal = as_distance(target, "target")
    if order(size_of(goal), as_tree(smallest)) < 0 or not problem.has_side(sign_of(goal)):
        raise BadInput(f"the target {quoted(target)} is below the smallest possible target, {smallest}")
    running.require_within(limits.STEPS_PLANNED, goal)
    index, exact = first_to_reach(goal), rounded_outwards(goal)
    cost = cost_of_run(problem, steps, target)
    ratio: Fraction = as_rational(cost, "the cost") / abs(exact)
    return Schedule(
        steps, predicted, Reached(in_kind(exact, target), index, cost, float(certified_value(as_tree(ratio), 17)))
    )


@dataclass(frozen=True)
class RentalPlan:
    days: int
    purchases: list[Purchase]
    cost: Fraction
    cost_as_used: Fraction
    optimum: Basket
    later: list[Purchase]
    """The next few purchases, if the true number of days was not given."""
    buying_day: int | None


def rental_plan(rental: SkiRental, predicted_days: Exact, true_days: Exact | None) -> RentalPlan:
    days = as_days(predicted_days if true_days is None else true_days, "the days")
    future = (purchases_after(rental, days, _LATER_PURCHASES), buying_day(rental)) if true_days is None else ([], None)
    made = rental.purchases(days)
    return RentalPlan(days, made, paid_for(made), paid_as_used(made, days), rental.optimum(days), *future)
