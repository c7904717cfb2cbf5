"""The look that the figures share. Lines differ in their dashes, so they can be told apart in grey."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import NullFormatter

from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.printing import to_text

_STYLES: list[dict[str, Any]] = [
    {"color": "#12407a", "linestyle": "-", "linewidth": 2.0},
    {"color": "#c2410c", "linestyle": (0, (5, 2)), "linewidth": 1.6},
    {"color": "#15803d", "linestyle": (0, (1, 1.4)), "linewidth": 1.9},
    {"color": "#7e22ce", "linestyle": (0, (6, 1.5, 1, 1.5)), "linewidth": 1.4},
    {"color": "#6b7280", "linestyle": "-", "linewidth": 0.9},
]
GUIDE = 4


def axes(ax: Axes | None, title: str, x_label: str, y_label: str) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(figsize=(6, 4), layout="constrained")[1]
    ax.set(title=title, xlabel=x_label, ylabel=y_label)
    ax.grid(color="0.9", linewidth=0.6)
    ax.set_axisbelow(True)
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def named(s: Exact) -> str:
    return f"s = {to_text(as_tree(s))[:24]}"


def line(ax: Axes, xs: Sequence[float], ys: Sequence[float], style: int, label: str | None, **extra: Any) -> None:
    """A NaN breaks the line."""
    ax.plot(xs, ys, label=label, **_STYLES[style] | extra)


def jump(ax: Axes, x: float, attained: float, approached: float, style: int = 0) -> None:
    """A filled dot for the value, and an open one for the limit from the other side."""
    if abs(attained - approached) > 1e-9:
        colour = _STYLES[style]["color"]
        ax.plot([x], [approached], "o", color=colour, markerfacecolor="white", markersize=5.5, zorder=4)
        ax.plot([x], [attained], "o", color=colour, markersize=5, zorder=4)


def log_axis(ax: Axes, which: str, ticks: Sequence[float]) -> None:
    ax.set(**{f"{which}scale": "log"})
    axis = ax.xaxis if which == "x" else ax.yaxis
    axis.set_ticks(ticks, [f"{tick:.3g}" for tick in ticks])
    axis.set_minor_formatter(NullFormatter())


def legend(ax: Axes, place: Any = "best") -> Axes:
    ax.legend(loc=place, fontsize="small", handlelength=3.2, framealpha=0.9)
    return ax
