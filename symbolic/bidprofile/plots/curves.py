"""Figures of the trade-offs, of cost against the prediction's error, and of the gap to the lower bounds."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.axes import Axes

from bidprofile.algorithms.designed import DesignedDriver, driver_for
from bidprofile.algorithms.tradeoff import expected_ratio
from bidprofile.algorithms.tradeoff import tradeoff as point_of
from bidprofile.designed.strategy import Designed
from bidprofile.expressions.exact import Exact
from bidprofile.lower_bounds.finder import lower_bound
from bidprofile.plots.designs import designed_cost
from bidprofile.plots.drawing import GUIDE, axes, jump, legend, line, log_axis, named
from bidprofile.problems import problem_named
from bidprofile.values.functions import evaluate


def _floats(formula: str, **values: Exact) -> float:
    return float(evaluate(formula, 10, **values))


def tradeoff(problem: str = "bidding", ax: Axes | None = None) -> Axes:
    """Figure 1(a) for "bidding" or 1(b) for "search". The earlier algorithms' curves are reconstructed.

    Draws on `ax`, or on new axes, and gives them. Raises `BadInput` for another problem.

    >>> from matplotlib.figure import Figure
    >>> tradeoff("search", Figure().subplots()).get_title()
    'Linear search'
    """
    chosen = problem_named(problem)
    ax, figure = axes(ax, chosen.title, "consistency", "robustness"), chosen.figure
    best = _floats(chosen.classical[0])
    # Dense towards the last s, where the consistency has a square-root end.
    shares = [*np.geomspace(0.025, 0.5, 40), *(1 - np.linspace(0.7, 0, 50) ** 2)]
    xs, ys = (
        [_floats(f"{name}(u*last)", u=float(u), last=chosen.last_s) for u in shares]
        for name in (chosen.consistency, chosen.robustness)
    )
    line(ax, xs, ys, 0, figure.label, zorder=3)
    xs, ys = ([_floats(formula, t=t) for t in np.geomspace(0.005, 1, 120)] for formula in figure.bound)
    line(ax, xs, [max(best, y) for y in ys], 1, figure.bound_label)
    ratios, earlier = (best + np.geomspace(1e-4, 60, 70)).tolist(), chosen.earlier()
    for style, name in ((2, "Angelopoulos and Simon"), (3, "Shin et al.")):
        if name in earlier:
            line(ax, [earlier[name](r) or math.nan for r in ratios], ratios, style, f"{name} (reconstructed)")
    ax.plot([best], [best], "ks", markersize=5, label="classical algorithm", zorder=4)
    log_axis(ax, "x", [*figure.consistency_ticks, best])
    log_axis(ax, "y", [best, *figure.robustness_ticks])
    ax.set(xlim=(1, best * 1.04), ylim=(best * 0.9, figure.top))
    return legend(ax, "upper right")


def cost(
    problem: str = "bidding", s: Exact = "0.5", ax: Axes | None = None, *, strategy: Designed | None = None
) -> Axes:
    """The expected ratio against target over prediction, for the paper's algorithm at s or for a designed strategy.

    Draws on `ax`, or on new axes, and gives them. Raises `BadInput` for an s out of range.

    >>> from matplotlib.figure import Figure
    >>> cost("bidding", "0.5", Figure().subplots()).get_title()
    'A wrong prediction in bidding, s = 0.5'
    """
    if strategy is not None and isinstance(
        driver := driver_for(problem_named(problem), strategy=strategy), DesignedDriver
    ):
        return designed_cost(driver, ax)
    point, other_sides = point_of(problem, s=s, digits=10), problem_named(problem).sides[1:]
    ax = axes(ax, f"A wrong prediction in {problem}, {named(s)}", "target / prediction", "expected cost / target")
    short, past = np.geomspace(0.02, 1, 200).tolist(), np.geomspace(1 + 1e-9, 50, 100).tolist()
    before, after = ([float(expected_ratio(problem, t, s=s, digits=10)) for t in ts] for ts in (short, past))
    line(
        ax,
        [*short, math.nan, *past],
        [*before, math.nan, *after],
        0,
        "target on the predicted side" if other_sides else "the algorithm",
        zorder=3,
    )
    jump(ax, 1, before[-1], after[0])
    label = "other side: the robustness" if other_sides else "robustness"
    line(ax, [0.02, 50], [float(point.robustness)] * 2, 1, label)
    line(ax, [0.02, 50], [float(point.consistency)] * 2, GUIDE, "consistency")
    log_axis(ax, "x", [0.02, 0.1, 0.5, 1, 2, 10, 50])
    ax.set_ylim(bottom=0)
    return legend(ax, "center right")


def gap(ax: Axes | None = None) -> Axes:
    """How far Theorem 24 and freshly checked certificates fall short of the algorithm.

    Draws on `ax`, or on new axes, and gives them.

    >>> from matplotlib.figure import Figure
    >>> gap(Figure().subplots()).get_title()
    'Lower bounds against the search algorithm'
    """
    ax = axes(ax, "Lower bounds against the search algorithm", "robustness", "shortfall in consistency − 1, relative")
    ratios = [4.7, 5, 5.5, 6.3, 8, 12, 20, 40, 100]
    bounds = [lower_bound(r, "1e-5", fewest_nodes=False) for r in ratios]
    yao = [1 - (float(b.theorem_24) - 1) / (float(b.algorithm) - 1) for b in bounds]
    line(ax, ratios, yao, 1, "Theorem 24", marker="s", markersize=4)
    line(
        ax,
        ratios,
        [float(b.gap) for b in bounds],
        0,
        "our certificates, asked for a gap of 1e-5",
        marker="o",
        markersize=4,
    )
    log_axis(ax, "x", [4.7, 10, 20, 50, 100])
    ax.set(yscale="log", ylim=(1e-6, 1))
    return legend(ax, "center right")
