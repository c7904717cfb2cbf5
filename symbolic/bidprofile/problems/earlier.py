"""What the earlier algorithms of the paper's Figure 1 share, in floats.

The two randomized families are reconstructed: their only check is that they give the figure's
coordinates. Nothing here is certified.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from bidprofile import limits
from bidprofile.problems.interface import Curve, Problem

CAVEAT = "reconstructed from the paper's Figure 1, and not certified"


def least(f: Callable[[float], float], low: float, high: float) -> float:
    """The least value of f on an interval: a scan, then a polish beside the best point."""
    grid = np.linspace(low, high, 41).tolist()
    best = min(range(len(grid)), key=lambda i: f(grid[i]))
    bounds = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    polished = minimize_scalar(f, bounds=bounds, method="bounded", options={"xatol": 1e-11})
    return min(float(polished.fun), f(grid[best]))


def angelopoulos_simon(problem: Problem, robustness: float) -> float | None:
    """Steps a^(n + U) with U uniform from δ to the number of sides. Each δ takes its largest robust base."""
    sides, budget = len(problem.sides), (robustness - problem.cost(1.0, 0.0)) / problem.cost(0.0, 1.0)

    def log_ratio(log_a: float, delta: float) -> float:
        spread = (sides - delta) * log_a
        mean = math.expm1(spread) / spread if spread else 1.0
        return (problem.pays_for_last_step + delta) * log_a + math.log(mean / math.expm1(log_a))

    def consistency(delta: float) -> float:
        def excess(log_a: float) -> float:
            return log_ratio(log_a, delta) - math.log(budget)

        sweet = minimize_scalar(excess, bounds=(0.1, 3), method="bounded", options={"xatol": 1e-10})
        if sweet.fun > 1e-12:
            return budget + 1 + float(sweet.fun)  # infeasible, and sloping towards the feasible δ
        log_a = brentq(excess, sweet.x, 40) if sweet.fun < 0 else sweet.x
        return budget * math.exp(-delta * log_a)

    best = least(consistency, 0, sides)
    return None if best > budget + 1 else problem.cost(1.0, best)


def robustness_for(curve: Curve, consistency: float) -> float | None:
    """The least robustness at which a curve reaches a consistency, or None past the limit."""

    def reaches(robustness: float) -> bool:
        value = curve(robustness)
        return value is not None and value <= consistency

    low, high = math.e, limits.EARLIER_ROBUSTNESS
    if not reaches(high):
        return None
    while high > low * (1 + 1e-7):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if reaches(middle) else (middle, high)
    return high
