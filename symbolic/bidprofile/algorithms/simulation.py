"""Monte Carlo over the real bid and turn sequences. It never uses the cost formula that it checks."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev
from scipy.special import ndtri

from bidprofile import limits
from bidprofile.algorithms.amounts import float_outwards, rounded_outwards
from bidprofile.algorithms.designed import DesignedDriver, driver_for
from bidprofile.algorithms.driver import PaperDriver, Seed, generator
from bidprofile.designed.floats import Floats, FloatStrategy
from bidprofile.designed.strategy import Designed
from bidprofile.errors import BadInput, OverLimit
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_distance, as_tree, as_whole
from bidprofile.problems import problem_named
from bidprofile.problems.interface import Problem
from bidprofile.values.certified import certified_value

_NEGLIGIBLE = 1e-10
"""Steps this far below the target are left out. Each is at most 1/e of the next, so their sum is as small."""
_TABLE = 2048
_BLOCK = 1 << 15


class _Steps(NamedTuple):
    length: int
    at: Callable[[Floats], Iterator[tuple[int, Floats]]]
    """For many shifts: each step's side, and its sizes."""


@dataclass(frozen=True)
class Simulation:
    """The mean of cost over |target|, with a normal confidence interval.

    >>> found = simulate("bidding", 1, s=1, trials=10_000, seed=0)
    >>> found.trials, round(found.mean, 1)
    (10000, 2.7)
    """

    mean: float
    low: float
    high: float
    trials: int


def _tabulate(driver: PaperDriver, member: int, n: int, cuts: list[float]) -> Floats:
    """The step's size at evenly spaced shifts in each cell, through a Chebyshev fit of that smooth piece."""

    def sizes(shifts: Floats) -> Floats:
        return np.array([float(driver.size(member, n + Fraction(u))) for u in shifts])

    rows = []
    for low, high in pairwise(cuts):
        if np.all(sizes(np.linspace(low, high, 65)[[1, -2]]) == 1):
            rows.append(np.ones(_TABLE + 1))  # the plateau, exactly
        else:
            rows.append(Chebyshev.interpolate(sizes, 16, [low, high])(np.linspace(low, high, _TABLE + 1)))
    table = np.concatenate(rows)
    return np.maximum(table, 1) if member == 0 and n >= 0 else table


def _steps(driver: PaperDriver, target: float, cuts: list[float]) -> list[tuple[int, Floats]]:
    """Every step that some shift pays for, as (member, table)."""
    side, sides, last = driver.problem.side_of(1 if target > 0 else -1), len(driver.problem.sides), 0
    driver.require_within(limits.STEPS_SIMULATED, math.log(abs(target)))
    while driver.size(side, Fraction(last) + Fraction(1, 10**9)) < abs(target):
        last += 1
    first = next(n for n in count(0, -1) if driver.size(sides - 1, Fraction(n)) < _NEGLIGIBLE * abs(target))
    while last > first and driver.size(side, Fraction(last - 1)) >= abs(target):
        last -= 1
    return [(m, _tabulate(driver, m, n, cuts)) for n in range(first, last + 1) for m in range(sides)]


def _from_tables(driver: PaperDriver, target: float) -> _Steps:
    knee = driver.knee()
    cuts = [0.0, knee, 1.0] if 1e-9 < knee < 1 - 1e-9 else [0.0, 1.0]
    tables = [(member, table, np.append(np.diff(table), 0)) for member, table in _steps(driver, target, cuts)]

    def sizes(shifts: Floats) -> Iterator[tuple[int, Floats]]:
        edges = np.array(cuts)
        cell = np.searchsorted(edges, shifts) - 1
        position = (shifts - edges[cell]) / np.diff(edges)[cell] * _TABLE
        whole = position.astype(np.intp)
        index, fraction = cell * (_TABLE + 1) + whole, position - whole
        return ((member, table.take(index) + slopes.take(index) * fraction) for member, table, slopes in tables)

    return _Steps(len(tables), sizes)


def _from_pieces(driver: DesignedDriver, target: float) -> _Steps:
    size, sides = Fraction(abs(target)), range(len(driver.problem.sides))
    last = max(math.ceil(driver.reach(member, size)) for member in sides)
    units = range(driver.first_unit(size * Fraction(_NEGLIGIBLE)), last + 2)
    profiles = FloatStrategy(driver.checked, abs(target), abs(target)).profiles
    return _Steps(
        len(units) * len(sides), lambda shifts: ((m, profiles[m].value(n + shifts)) for n in units for m in sides)
    )


def simulate(
    problem: str,
    target: Exact,
    *,
    s: Exact | None = None,
    robustness: Exact | None = None,
    consistency: Exact | None = None,
    trials: Exact = 1_000_000,
    level: Exact = 0.99,
    seed: Seed = None,
    strategy: Designed | None = None,
) -> Simulation:
    """Run the strategy against `target`, the true target divided by the prediction, at random shifts.

    The strategy is given as for `expected_ratio`. Gives the mean ratio, with an interval of confidence `level`.
    Raises `BadInput` if the trials are too few to see the rare outcomes, or the steps too many.

    >>> found = simulate("bidding", 1, s=1, trials=10_000, seed=0)
    >>> found.low < math.e < found.high
    True
    """
    chosen = problem_named(problem)
    driver = driver_for(chosen, s=s, robustness=robustness, consistency=consistency, strategy=strategy)
    exact, rng = rounded_outwards(as_distance(target, "target")), generator(seed)
    goal = float_outwards(exact)  # a target just past a plateau must stay past it
    trials = as_whole(trials, "trials", 2, limits.TRIALS)
    if trials < (fewest := chosen.fewest_trials(driver.rough_robustness())):
        raise OverLimit(f"this robustness has rare, costly outcomes: it needs at least {fewest:.3g} trials")
    level = float(certified_value(as_tree(level), 17))
    if not 0 < level < 1:
        raise BadInput("the confidence level must lie between 0 and 1")
    if driver.largest and abs(exact) > driver.largest:
        raise BadInput("the target is beyond the largest that this strategy is designed for")
    steps = _from_pieces(driver, goal) if isinstance(driver, DesignedDriver) else _from_tables(driver, goal)
    if trials * steps.length > limits.SIMULATION_WORK:
        raise OverLimit(
            f"{trials:,} trials of {steps.length:,} steps are past the limit of {limits.SIMULATION_WORK:,} in all"
        )
    total = squares = 0.0
    for done in range(0, trials, _BLOCK):
        ratios = _play(steps, 1 - rng.random(min(_BLOCK, trials - done)), goal, chosen)
        total, squares = total + float(ratios.sum()), squares + float(np.square(ratios).sum())
    mean = total / trials
    error = float(ndtri((1 + level) / 2)) * (max(squares / trials - mean**2, 0) / (trials - 1)) ** 0.5
    return Simulation(mean, mean - error, mean + error, trials)


def _play(steps: _Steps, shifts: Floats, target: float, problem: Problem) -> Floats:
    side = problem.side_of(1 if target > 0 else -1)
    paid, searching = np.zeros(len(shifts)), np.ones(len(shifts), dtype=bool)
    for member, size in steps.at(shifts):
        missed = searching & (size < abs(target)) if member == side else searching
        paid += size * (searching if problem.pays_for_last_step else missed)
        searching = missed
    return problem.cost(np.ones(len(shifts)), paid / abs(target))
