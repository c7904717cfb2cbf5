"""The earlier algorithms of the paper's Figure 1, in floats.

The two randomized families are reconstructed: their only check is that they give the figure's
coordinates. Nothing here is certified.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq, minimize_scalar

CAVEAT = "reconstructed from the paper's Figure 1, and not certified"
LARGEST_ROBUSTNESS = 1e6


def _least(f: Callable[[float], float], low: float, high: float) -> float:
    """The least value of f on an interval: a scan, then a polish beside the best point."""
    grid = np.linspace(low, high, 41).tolist()
    best = min(range(len(grid)), key=lambda i: f(grid[i]))
    bounds = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    polished = minimize_scalar(f, bounds=bounds, method="bounded", options={"xatol": 1e-11})
    return min(float(polished.fun), f(grid[best]))


def _angelopoulos_simon(robustness: float, order: int) -> float | None:
    """Bids a^(n + U) with U uniform on [δ, order). For each δ, the largest base that is robust enough."""
    budget = robustness if order == 1 else (robustness - 1) / 2

    def log_ratio(log_a: float, delta: float) -> float:
        spread = (order - delta) * log_a
        mean = math.expm1(spread) / spread if spread else 1.0
        return (2 - order + delta) * log_a + math.log(mean / math.expm1(log_a))

    def consistency(delta: float) -> float:
        def excess(log_a: float) -> float:
            return log_ratio(log_a, delta) - math.log(budget)

        sweet = minimize_scalar(excess, bounds=(0.1, 3), method="bounded", options={"xatol": 1e-10})
        if sweet.fun > 1e-12:
            return budget + 1 + float(sweet.fun)  # infeasible, and sloping towards the feasible δ
        log_a = brentq(excess, sweet.x, 40) if sweet.fun < 0 else sweet.x
        return budget * math.exp(-delta * log_a)

    best = _least(consistency, 0, order)
    return None if best > budget + 1 else best if order == 1 else 1 + 2 * best


def _shin(robustness: float) -> float | None:
    """For each σ, the largest base δ ≥ e that is robust enough."""

    def consistency(sigma: float) -> float:
        def excess(log_delta: float) -> float:
            return (1 + sigma) * log_delta + math.exp(-sigma * log_delta) - 1 - math.log(log_delta * robustness)

        if excess(1) > 1e-12:
            return 3 + excess(1)

        def ratio(log_delta: float) -> float:
            fall = math.exp(-sigma * log_delta)
            return 1 + fall / log_delta if sigma >= 1 else ((math.exp(log_delta) + 1) * fall - 1) / log_delta + sigma

        largest = brentq(excess, 1, 40) if excess(1) < 0 else 1
        return _least(ratio, 1, largest)

    best = _least(consistency, 0, math.log(robustness))
    return None if best > 3 else best


def _deterministic(robustness: float) -> float | None:
    """Geometric bids through the prediction, with the larger base a that has a²/(a − 1) = ρ."""
    return 2 / (1 + math.sqrt(1 - 4 / robustness)) if robustness >= 4 else None


EARLIER: dict[str, dict[str, Callable[[float], float | None]]] = {
    "bidding": {
        "Shin et al.": _shin,
        "Angelopoulos and Simon": lambda robustness: _angelopoulos_simon(robustness, 1),
        "deterministic optimum": _deterministic,
    },
    "search": {"Angelopoulos and Simon": lambda robustness: _angelopoulos_simon(robustness, 2)},
}
"""Each gives the best consistency at a robustness, or None if it cannot be that robust."""


def robustness_for(curve: Callable[[float], float | None], consistency: float) -> float | None:
    """The least robustness at which a curve reaches a consistency, or None past `LARGEST_ROBUSTNESS`."""

    def reaches(robustness: float) -> bool:
        value = curve(robustness)
        return value is not None and value <= consistency

    low, high = math.e, LARGEST_ROBUSTNESS
    if not reaches(high):
        return None
    while high > low * (1 + 1e-7):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if reaches(middle) else (middle, high)
    return high
