"""Figures of profiles and of the iterates of 𝓕."""

from __future__ import annotations

import math
from fractions import Fraction

from matplotlib.axes import Axes

from bidprofile.algorithms.driver import PaperDriver
from bidprofile.curves import choose_s
from bidprofile.expressions.exact import Exact
from bidprofile.operators import BiddingOperator, floats_of
from bidprofile.plots.drawing import axes, jump, legend, line, named
from bidprofile.problems.bidding import BIDDING
from bidprofile.problems.search import SEARCH

_LEFT = [Fraction(k, 50) for k in range(-150, 1)]
_RIGHT = [Fraction(1, 10**12), *(Fraction(k, 100) for k in range(1, 131))]


def _member(ax: Axes, driver: PaperDriver, member: int, label: str) -> None:
    left, right = ([float(driver.size(member, x)) for x in xs] for xs in (_LEFT, _RIGHT))
    line(ax, [*map(float, _LEFT), math.nan, *map(float, _RIGHT)], [*left, math.nan, *right], member, label)
    jump(ax, 0, left[-1], right[0], member)


def _frame(ax: Axes | None, title: str, y_label: str) -> Axes:
    ax = axes(ax, title, "$x$", y_label)
    ax.axvspan(0, 1, color="0.94", zorder=0)
    return ax


def profile(s: Exact = "0.8", ax: Axes | None = None) -> Axes:
    """A panel of Figure 2: the bidding profile G. The shaded strip is where its head lies.

    Draws on `ax`, or on new axes, and gives them. Raises `BadInput` for an s out of range.

    >>> from matplotlib.figure import Figure
    >>> profile("0.5", Figure().subplots()).get_title()
    's = 0.5'
    """
    driver = PaperDriver(BIDDING, choose_s(BIDDING, s))
    ax = _frame(ax, named(s), "$G(x)$")
    _member(ax, driver, 0, "G")
    ax.set_ylim(0, 1.7)
    return ax


def excursion(s: Exact = "0.5", ax: Axes | None = None) -> Axes:
    """The two excursion profiles of Theorem 16.

    Draws on `ax`, or on new axes, and gives them. Raises `BadInput` for an s out of range.

    >>> from matplotlib.figure import Figure
    >>> excursion("0.5", Figure().subplots()).get_title()
    'Excursion profiles, s = 0.5'
    """
    driver = PaperDriver(SEARCH, choose_s(SEARCH, s))
    ax = _frame(ax, f"Excursion profiles, {named(s)}", "distance of the turn")
    _member(ax, driver, 0, "$G_+$, towards the prediction")
    _member(ax, driver, 1, "$G_-$, away from it")
    ax.set(xlim=(-2, 1.3), ylim=(0, 2.5))
    return legend(ax, "upper left")


def iterates(s: Exact = "0.5", ax: Axes | None = None) -> Axes:
    """The plain iterates of 𝓕, closing on G from both sides.

    Draws on `ax`, or on new axes, and gives them. Raises `BadInput` for an s out of range.

    >>> from matplotlib.figure import Figure
    >>> iterates("0.5", Figure().subplots()).get_ylabel()
    'value'
    """
    operator, driver = BiddingOperator(s), PaperDriver(BIDDING, choose_s(BIDDING, s))
    ax = axes(ax, f"Iterates of $\\mathcal{{F}}$ after 1, 3 and 9 sweeps, {named(s)}", "$x$", "value")
    xs = [float(x) for x in _LEFT]
    for style, (start, words) in enumerate(((operator.above, "from above"), (operator.below, "from below")), 1):
        for sweeps in (1, 3, 9):
            ys = floats_of(start(sweeps), _LEFT)
            line(ax, xs, ys, style, words if sweeps == 1 else None, linewidth=1.2, gid=f"{words} {sweeps}")
            ax.annotate(f" {sweeps}", (0, ys[-1]), fontsize="small", va="center")
    line(ax, xs, [float(driver.size(0, x)) for x in _LEFT], 0, "$G$")
    return legend(ax, "upper left")
