"""How the ratio of a single run varies with the shift, in floats.

For one target, the last step paid for lies within one unit of x, uniformly, and the cost rises with it. So a
quantile of the cost is the cost of one particular run.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from bidprofile.algorithms.designed import DesignedDriver
from bidprofile.designed.floats import Floats, FloatStrategy
from bidprofile.designed.targets import sample_of

_LEVELS = (0.5, 0.95, 1 - 1e-9)
_SHIFTS, _TARGETS, _STEPS_IN_ALL = 100, 400, 5_000
_NEGLIGIBLE = 1e-9


class Spread(NamedTuple):
    median: float
    p95: float
    worst: float


def _levels(count: int) -> Floats:
    return (np.arange(count) + 0.5) / count


def _of(ratios: Floats, worst: float) -> Spread:
    median, p95 = np.quantile(ratios, _LEVELS[:2], method="inverted_cdf").tolist()
    return Spread(median, p95, max(worst, float(ratios.max())))


def at_target(reach: Fraction, ratio_of: Callable[[Fraction], float], rounded_steps: int) -> Spread:
    """`ratio_of` runs a shift. Rounded steps may merge, which spoils the order, so with so many of them it samples."""

    def at(level: float) -> float:
        return ratio_of(1 - (-reach - Fraction(level)) % 1)

    if not rounded_steps:
        return Spread(*map(at, _LEVELS))
    levels = _levels(min(max(_STEPS_IN_ALL // rounded_steps, 10), _SHIFTS))
    return _of(np.array(list(map(at, levels))), at(_LEVELS[-1]))


def _runs(strategy: FloatStrategy, targets: Floats, levels: Floats, least: float, unit: float) -> Floats:
    """The ratio for each target and level."""
    sizes = np.abs(targets)
    missed = (np.ceil(sizes / unit) - 1) * unit * (1 + 1e-12) if unit else sizes
    paid = np.zeros((len(targets), len(levels)))
    for profile, last in zip(
        strategy.profiles, strategy.last_paid(np.copysign(np.maximum(missed, least), targets)), strict=True
    ):
        x, later = last[:, None] + levels - 1, np.zeros_like(paid)
        while ((step := profile.value(x)) > np.maximum(least * (1 - 1e-12), _NEGLIGIBLE * sizes[:, None])).any():
            step *= step >= least * (1 - 1e-12)
            step = np.ceil(step / unit - 1e-12) * unit if unit else step
            paid += step * ((step != later) | (not unit))
            x, later = x - 1, step
    return np.asarray(strategy.rules.base + strategy.rules.factor * paid / sizes[:, None])


def over_the_errors(driver: DesignedDriver, least: float, unit: float) -> tuple[Spread, float] | None:
    """With the mean, for the targets from `least` up. On a range, each figure is that of its own worst target."""
    targets, shares = sample_of(driver.checked.request, len(driver.problem.sides))
    possible = np.abs(targets) >= least
    if not possible.any():
        return None
    targets, shares = targets[possible], None if shares is None else shares[possible] / shares[possible].sum()
    strategy = FloatStrategy(driver.checked, np.abs(targets).min(), np.abs(targets).max())
    if shares is None:
        corners = strategy.profiles[0].high
        targets = np.append(targets, corners[(targets[0] <= corners) & (corners < targets[-1])] * (1 + 1e-12))
        ratios = _runs(strategy, targets, np.append(_levels(_SHIFTS), _LEVELS), least, unit)
        return Spread(*ratios[:, _SHIFTS:].max(axis=0).tolist()), float(ratios[:, :_SHIFTS].mean(axis=1).max())
    worst = _runs(strategy, targets, np.array(_LEVELS[-1:]), least, unit).max()
    typical = targets[np.minimum(np.searchsorted(np.cumsum(shares), _levels(_TARGETS)), len(targets) - 1)]
    ratios = _runs(strategy, typical, _levels(_SHIFTS), least, unit)
    return _of(ratios, float(worst)), float(ratios.mean())
