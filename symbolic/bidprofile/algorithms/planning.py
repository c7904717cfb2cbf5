"""One run of an algorithm, as far as a person would want to see it."""

from __future__ import annotations

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import count, islice

from bidprofile import limits
from bidprofile.algorithms.amounts import Amount, in_kind, rounded_outwards, sign_of
from bidprofile.algorithms.costs import cost_of_run, reaches
from bidprofile.algorithms.designed import DesignedDriver
from bidprofile.algorithms.driver import Driver, Seed
from bidprofile.algorithms.offline import Basket, as_days
from bidprofile.algorithms.rounding import Rounding
from bidprofile.algorithms.sequences import as_unit, start
from bidprofile.algorithms.ski_rental import Purchase, SkiRental, buying_day, paid_as_used, paid_for, purchases_after
from bidprofile.algorithms.spread import Spread, at_target, over_the_errors
from bidprofile.designed.reading import Values, Within
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_distance, as_rational, as_tree
from bidprofile.expressions.tree import call, size_of
from bidprofile.values.certified import certified_value, tree_bounds
from bidprofile.values.ordering import order

_ROUNDS_PAST = 3
_LATER_PURCHASES = 10


@dataclass(frozen=True)
class Reached:
    target: Amount
    cost: Amount
    ratio: float


@dataclass(frozen=True)
class Rounded:
    """The bounds on the expected ratio that hold once the steps are rounded up."""

    from_size: Fraction
    robustness: Fraction
    consistency: Fraction | None
    mean: float | None
    """About the ratio that the strategy is designed for."""


@dataclass(frozen=True)
class Schedule:
    steps: list[Amount]
    marks: dict[str, int]
    """The index of the step that reaches the prediction, and so on."""
    reached: Reached | None
    spreads: dict[str, Spread]
    """For the "prediction", the "target" and the "errors", where there are such."""
    rounded: Rounded | None


class _Planner:
    def __init__(self, driver: Driver, prediction: Exact, smallest: Exact, seed: Seed, unit: Exact | None) -> None:
        self.driver, self.prediction, self.smallest, self.unit = driver, prediction, smallest, as_unit(unit)
        self.running, self.steps = start(driver, prediction, smallest, seed, unit=unit), list[Amount]()
        self.scale = rounded_outwards(as_tree(prediction))
        self.least = rounded_outwards(as_tree(smallest)) / abs(self.scale)

    def first_to_reach(self, goal: Exact, role: str = "the target") -> int:
        tree = as_tree(goal)
        self.running.require_within(limits.STEPS_PLANNED, tree, role)
        for index in count():
            if index == len(self.steps):
                self.steps.append(next(self.running))
            if reaches(as_tree(self.steps[index]), tree):
                break
        return index

    def ratio(self, steps: Iterable[Amount], target: Exact) -> tuple[Amount, float]:
        cost = cost_of_run(self.driver.problem, steps, target)
        exact = as_rational(cost, "the cost") / abs(rounded_outwards(as_tree(target)))
        return cost, float(certified_value(as_tree(exact), 17))

    def spread(self, target: Exact) -> Spread:
        def ratio_of(shift: Fraction) -> float:
            return self.ratio(start(self.driver, self.prediction, self.smallest, None, shift, self.unit), target)[1]

        relative = rounded_outwards(as_tree(target)) / self.scale
        reach = self.driver.reach(self.driver.problem.side_of(1 if relative > 0 else -1), abs(relative))
        return at_target(reach, ratio_of, (len(self.steps) + abs(int(reach))) * bool(self.unit))

    def rounded(self, unit: Fraction, mean: float | None) -> Rounded:
        driver, relative = self.driver, unit / abs(self.scale)
        rounding, low = Rounding(driver, self.least, relative), max(self.least, relative)
        if isinstance(driver, DesignedDriver):
            robustness, low = driver.checked.request.robustness, max(low, driver.checked.request.smallest or low)
        else:
            robustness = Fraction(driver.rough_robustness()) * (1 + Fraction(1, 10**15))
        driver.require_within(limits.STEPS_PLANNED, math.log1p(3 * low))
        right = tree_bounds(driver.ratio(as_tree(1)), 15).high + rounding.at(Fraction(1)) if driver.predicts else None
        return Rounded(low * abs(self.scale), robustness + rounding.beyond(low, robustness), right, mean)


def _furthest_error(driver: DesignedDriver) -> Fraction | None:
    """To which a plan must go: the end of a range, or with no prediction to go by, the end of the errors."""
    errors = driver.checked.request.errors
    if isinstance(errors, Within):
        return errors.high
    if driver.predicts:
        return None
    if isinstance(errors, Values):
        return max((value for value, _ in errors.pairs), key=abs)
    return driver.largest or max(errors.median, driver.checked.least_error)


def schedule(
    driver: Driver,
    prediction: Exact,
    smallest: Exact,
    target: Exact | None,
    seed: Seed,
    unit: Exact | None = None,
    horizon: Exact | None = None,
) -> Schedule:
    """The steps up to the horizon, or else to a few past the prediction; and up to the target if one is given."""
    plan, problem, marks, cases = _Planner(driver, prediction, smallest, seed, unit), driver.problem, {}, {}
    if driver.predicts:
        marks["prediction"], cases["prediction"] = plan.first_to_reach(prediction), prediction
    if isinstance(driver, DesignedDriver) and horizon is None and (furthest := _furthest_error(driver)):
        plan.first_to_reach(furthest * plan.scale)
    if horizon is None:
        plan.steps += islice(plan.running, _ROUNDS_PAST * len(problem.sides))
    else:
        if sign_of(far := as_distance(horizon, "horizon")) < 0:
            raise BadInput("the horizon must be positive")
        marks["horizon"] = max(
            plan.first_to_reach(far if side.sign > 0 else call("neg", far), "the horizon") for side in problem.sides
        )
    reached = None
    if target is not None:
        goal = as_distance(target, "target")
        if order(size_of(goal), as_tree(smallest)) < 0 or not problem.has_side(sign_of(goal)):
            raise BadInput(f"the target {quoted(target)} is below the smallest possible target, {smallest}")
        marks["target"], cases["target"] = plan.first_to_reach(goal), target
        reached = Reached(in_kind(rounded_outwards(goal), target), *plan.ratio(plan.steps, target))
    spreads, mean = {}, None
    for case in (case for case in cases if marks[case] <= limits.STEPS_FOR_A_SPREAD):
        with suppress(OverLimit):  # other runs than this one may pass a limit
            spreads[case] = plan.spread(cases[case])
    relative_unit = float((plan.unit or 0) / abs(plan.scale))
    if isinstance(driver, DesignedDriver) and (found := over_the_errors(driver, float(plan.least), relative_unit)):
        spreads["errors"], mean = found
    return Schedule(plan.steps, marks, reached, spreads, plan.rounded(plan.unit, mean) if plan.unit else None)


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
