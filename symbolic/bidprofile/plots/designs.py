"""Figures of designed strategies."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby

import numpy as np
from matplotlib.axes import Axes

from bidprofile.algorithms.designed import DesignedDriver
from bidprofile.designed.floats import FloatStrategy
from bidprofile.designed.reading import Within
from bidprofile.designing.frontier import points
from bidprofile.designing.rivals import JUST_PAST, Sample, papers_ratios
from bidprofile.expressions.exact import Exact
from bidprofile.plots.drawing import GUIDE, axes, legend, line, log_axis
from bidprofile.problems import problem_named
from bidprofile.values.functions import evaluate


def designed_cost(driver: DesignedDriver, ax: Axes | None) -> Axes:
    """Beside the paper's algorithm of the same robustness. Nine tenths of the errors, or all of a range, are shaded."""
    request, problem = driver.checked.request, driver.problem
    unit = "target / prediction" if request.has_prediction else "target"
    ax = axes(ax, f"A designed strategy for {problem.name}", unit, "expected cost / target")
    sample = Sample.of(request)
    levels = [0, 0.5, 1] if isinstance(request.errors, Within) else [0.05, 0.5, 0.95]
    first, middle, last = Sample(np.abs(sample.targets), sample.shares).quantiles(np.array(levels))
    low, high = float(request.smallest or first / 30), float(request.largest or last * 30)
    strategy, aim = FloatStrategy(driver.checked, low, high), 1 if request.has_prediction else middle
    corners = np.concatenate([[aim], *(profile.high for profile in strategy.profiles)])
    sizes = np.unique([*np.geomspace(low, high, 400), *corners, *corners * JUST_PAST])
    sizes = sizes[(low <= sizes) & (sizes <= high)]
    for side, style, label in zip(problem.sides, (0, 3), ("designed", "designed, other side"), strict=False):
        line(ax, sizes.tolist(), strategy.ratios(side.sign * sizes).tolist(), style, label, zorder=3)
    if papers := papers_ratios(problem, request):
        line(ax, sizes.tolist(), papers(sizes / aim).tolist(), 1, "the paper's algorithm")
    line(ax, [low, high], [float(request.robustness)] * 2, GUIDE, "robustness")
    ax.axvspan(first, last, color="0.94", zorder=0)
    ax.set(xscale="log", ylim=(0, None))
    return legend(ax, "lower left")


def frontier(
    problem: str = "bidding",
    ax: Axes | None = None,
    *,
    robustness: Exact | Iterable[Exact] | None = None,
    tolerances: Exact | Iterable[Exact] = (1, 1.2, 1.5, 2, 3, 5, 10),
    gap: Exact = "0.01",
) -> Axes:
    """The best worst ratio for target over prediction from 1 to h, against h, with a curve for each robustness.

    Each point is one `design`. Draws on `ax`, or on new axes, and gives them. Raises `BadInput` as `design` does.

    >>> from matplotlib.figure import Figure
    >>> len(frontier("bidding", Figure().subplots(), robustness=9, tolerances=[1, 2]).lines)
    2
    """
    chosen, found = problem_named(problem), list(points(problem, robustness, tolerances, gap))
    ax = axes(ax, f"{chosen.title} with a tolerance", "tolerance $h$", "best worst ratio on $[1, h]$")
    for index, (ratio, group) in enumerate(groupby(found, key=lambda point: point[0][0])):
        sizes, lows, highs = np.array([(evaluate(h), d.at_least, d.achieved) for (_, h), d in group], dtype=float).T
        line(ax, sizes, highs, index % GUIDE, f"robustness {ratio}", marker="o", markersize=3)
        ax.fill_between(sizes, lows, highs, color=ax.lines[-1].get_color(), alpha=0.25, linewidth=0)
    line(ax, sizes[[0, -1]], [float(evaluate(chosen.classical[0]))] * 2, GUIDE, "ignoring the prediction")
    log_axis(ax, "x", sizes)
    return legend(ax)
