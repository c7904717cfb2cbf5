"""The figures by name, and how they are written to files."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Callable
from itertools import zip_longest
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from bidprofile.designed.strategy import checked_of
from bidprofile.errors import BadInput, quoted
from bidprofile.plots import curves, designs, profiles
from bidprofile.problems import PROBLEMS

GALLERY: dict[str, tuple[str, Callable[..., Any], list[str | None]]] = {
    "figure1a": ("Figure 1(a), recomputed", lambda _, ax: curves.tradeoff("bidding", ax), [None]),
    "figure1b": ("Figure 1(b), recomputed", lambda _, ax: curves.tradeoff("search", ax), [None]),
    "figure2": ("Figure 2, recomputed", profiles.profile, ["0.5", "0.8", "1"]),
    "excursion": ("The excursion profiles, without and with a knee", profiles.excursion, ["0.3", "0.9"]),
    "iterates": ("The plain iterates close on G", profiles.iterates, ["0.5"]),
    "cost": ("Bidding with a wrong prediction", lambda s, ax: curves.cost("bidding", s, ax), ["0.5"]),
    "cost-search": ("Searching with a wrong prediction", lambda s, ax: curves.cost("search", s, ax), ["0.3"]),
    "gap": ("Theorem 24 and our certificates", lambda _, ax: curves.gap(ax), [None]),
}
"""A caption, what draws a panel from (s, axes), and each panel's s."""
FORMATS = ("png", "svg", "pdf", "dat")


def _panels(panel: Callable[..., Any], values: list[str | None]) -> Figure:
    figure = Figure(figsize=((6, 4), (9.5, 3.8), (10, 3.2))[len(values) - 1], layout="constrained")
    for value, ax in zip(values, figure.subplots(1, len(values), squeeze=False)[0], strict=True):
        panel(value, ax)
    return figure


def draw(name: str, s: str | None = None, strategy: Path | None = None) -> Figure:
    """The frontier is not in the gallery, since it takes dozens of designs."""
    if name not in (*GALLERY, "frontier"):
        raise BadInput(f"unknown figure {quoted(name)}; choose from {', '.join(GALLERY)}, frontier or all")
    if strategy is not None:
        if not name.startswith("cost") or s is not None:
            raise BadInput("--strategy goes with the figure cost, and without --s")
        return _panels(
            lambda problem, ax: curves.cost(problem, ax=ax, strategy=strategy), [checked_of(strategy).request.problem]
        )
    if s is not None and (name == "frontier" or GALLERY[name][2] == [None]):
        raise BadInput(f"{name} shows every s, so it takes no --s")
    if name == "frontier":
        return _panels(designs.frontier, list(PROBLEMS))
    return _panels(GALLERY[name][1], GALLERY[name][2] if s is None else [s])


def _pgfplots(figure: Figure) -> str:
    """Two columns for each curve. `nan` marks a jump, and pads the shorter curves."""
    columns = {}
    for panel, ax in enumerate(figure.axes, 1):
        for curve in ax.lines:
            if not (label := str(curve.get_gid() or curve.get_label())).startswith("_"):
                words = re.findall(r"[A-Za-z0-9]+", label.replace("_+", " plus").replace("_-", " minus"))
                name = "_".join([*words, *([str(panel)] if len(figure.axes) > 1 else [])])
                columns[f"{name}_x"], columns[f"{name}_y"] = np.asarray(curve.get_xydata()).T
    rows = (" ".join(f"{v:.9g}" for v in row) for row in zip_longest(*columns.values(), fillvalue=math.nan))
    return "\n".join(["# Plot with unbounded coords=jump. These are floats for drawing.", " ".join(columns), *rows, ""])


def render(figure: Figure, format: str) -> bytes:
    if format == "dat":
        return _pgfplots(figure).encode()
    stream = io.BytesIO()
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
    with matplotlib.rc_context({"svg.hashsalt": "bidprofile"}):
        figure.savefig(stream, format=format, dpi=130, metadata=undated)
    return stream.getvalue()
