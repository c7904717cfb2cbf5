"""The nodes on which both programmes are laid out."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from bidprofile.designed.floats import Floats
from bidprofile.designed.targets import Targets
from bidprofile.problems.interface import Problem

_WIDEST_CELL = 0.52
"""As the logarithm of a quotient, like the margins."""
_MOST_NODES_IN_A_MARGIN = 400
_CELLS_IN_A_UNIT = (2, 4, 5, 8, 10, 16, 20, 25, 32, 40, 50, 64, 80, 100, 125)
"""Each has a decimal as its inverse."""
UNITS_FIXED_ABOVE = 2
"""The ceilings in the last unit but one need the steps of the last."""


@dataclass(frozen=True)
class Task:
    """A request in floats. The ceiling is on the steps paid for, so it is not the searcher's ratio."""

    problem: Problem
    ceiling: float
    targets: list[Targets]
    smallest: float | None
    largest: float | None


def _exponential_ratio(problem: Problem, rate: float) -> float:
    """Of the strategy whose steps grow by e to this power in each unit of x."""
    step = rate / len(problem.sides)
    return math.exp(step * problem.pays_for_last_step) * math.expm1(rate) / (rate * math.expm1(step))


def classical(problem: Problem) -> tuple[float, float]:
    """The best rate without a prediction, and its ceiling."""
    best = minimize_scalar(lambda rate: _exponential_ratio(problem, rate), bounds=(0.1, 5), options={"xatol": 1e-9})
    return float(best.x), float(best.fun)


def short(sizes: Floats) -> Floats:
    return np.array([float(f"{size:.10g}") for size in sizes])


@dataclass(frozen=True)
class Grid:
    """Where the targets have no limit, the outermost cells belong to a classical tail, and stay as they are."""

    nodes: list[Floats]
    cells_in_a_unit: int
    growth: float
    """Of a tail, in one unit."""
    fixed_below: int
    fixed_above: int

    def with_nodes(self, more: list[Floats]) -> Grid:
        def inside(nodes: Floats, new: Floats) -> Floats:
            return np.compress((nodes[self.fixed_below] < new) & (new < nodes[-1 - self.fixed_above]), new)

        return replace(self, nodes=[np.union1d(a, inside(a, b)) for a, b in zip(self.nodes, more, strict=True)])

    def __len__(self) -> int:
        return sum(map(len, self.nodes))


def _margins(task: Task, gap: float) -> tuple[float, float]:
    """How far beyond the errors a tail must start, to cost little.

    A profile that meets the ceiling exactly can grow at a slow rate or at a fast one. The effect of a tail
    dies at their difference.
    """
    rate, least = classical(task.problem)
    if task.ceiling <= least:
        return 0, 0
    slow, fast = (brentq(lambda r: _exponential_ratio(task.problem, r) - task.ceiling, rate, end) for end in (1e-9, 99))
    units = math.log(10 / gap) / (fast - slow)
    return fast * (units + 0.5), rate * (units + 1)


def first_grid(task: Task, gap: float) -> Grid:
    """Its cells are so narrow that the classical strategy keeps the ceiling on them, if it does at all."""
    (rate, least), sides = classical(task.problem), len(task.problem.sides)
    room = task.ceiling / least - 1
    width = min(math.sqrt(4 * room), _WIDEST_CELL) if room > 0 else _WIDEST_CELL
    cells = next(count for count in _CELLS_IN_A_UNIT if rate / count <= width)
    extremes = [size for targets in task.targets for size in targets.extremes]
    below, above = (min(margin, _MOST_NODES_IN_A_MARGIN / sides * rate / cells) for margin in _margins(task, gap))
    low, high = task.smallest or min(extremes) * math.exp(-below), task.largest or max(extremes) * math.exp(above)
    # The sides of the classical strategy take turns, so each has its nodes in the same places.
    first, last = (round(math.log(size) / rate * cells) for size in (low, high))
    fixed_below, fixed_above = 0 if task.smallest else cells, 0 if task.largest else UNITS_FIXED_ABOVE * cells
    nodes = []
    for side in range(sides):
        offset = side * cells / sides
        start = first - cells - 1 + offset if fixed_below else first + offset % 1 + 1
        stop = last + 1 + fixed_above + offset if fixed_above else last - 0.25
        own = short(np.exp(np.arange(start, stop + 0.1) * rate / cells))
        nodes.append(np.union1d(own, [limit for limit in (task.smallest, task.largest) if limit]))
    grid = Grid(nodes, cells, math.exp(rate), fixed_below, fixed_above)
    return grid.with_nodes([targets.ends for targets in task.targets])
