"""The earlier algorithms for bidding, in floats. `problems.earlier` says how far they can be trusted."""

from __future__ import annotations

import math

from scipy.optimize import brentq

from bidprofile.problems.earlier import least


def shin(robustness: float) -> float | None:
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
        return least(ratio, 1, largest)

    best = least(consistency, 0, math.log(robustness))
    return None if best > 3 else best


def deterministic(robustness: float) -> float | None:
    """Geometric bids through the prediction, with the larger base a that has a²/(a − 1) = ρ."""
    return 2 / (1 + math.sqrt(1 - 4 / robustness)) if robustness >= 4 else None
