"""The two programmes on a grid. Their values differ by the square of the cells' width.

In the *inner* one a step lies on a node, or is uniform in a cell. Its cost is then linear in each cell, so ceilings at
the nodes hold everywhere, and its flow is a strategy. In the *outer* one a ceiling need only hold on average over a
cell, and a step may lie anywhere. Its dual gives the weights of a lower bound.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import fields
from typing import TypeVar

import numpy as np

from bidprofile.designed.floats import Floats, Indices
from bidprofile.designed.targets import Targets
from bidprofile.designing.flows import Ceilings, Stops
from bidprofile.designing.grids import Grid, Task

T = TypeVar("T", Stops, Ceilings)

_MARGIN = 1e-7
"""Of the ceiling, kept in hand for the solver's tolerance and for rounding."""


def _joined(kind: type[T], parts: Iterable[T]) -> T:
    columns = zip(*([getattr(part, field.name) for field in fields(kind)] for part in parts), strict=True)
    return kind(*map(np.concatenate, columns))


def _ceilings(side: int, lows: Floats, highs: Floats, targets: Targets, ceiling: float) -> Ceilings:
    """For targets spread between each low and high, and a last one for none."""
    first, last = targets.within or (np.inf, 0)
    ratios = np.where((first <= lows) & (highs <= last), np.nan, ceiling)
    sizes = (lows + highs) / 2
    return Ceilings(np.full(len(lows) + 1, side), np.append(sizes, sizes[-1]), np.append(ratios, np.inf))


def inner(task: Task, grid: Grid) -> tuple[Stops, Ceilings]:
    """A ceiling is for the targets just past a node, or for the end of a range."""
    all_stops, all_ceilings, rows = [], [], 0
    for side, (nodes, targets) in enumerate(zip(grid.nodes, task.targets, strict=True)):
        bounded = nodes[: len(nodes) - max(grid.cells_in_a_unit * bool(grid.fixed_above), 1)]
        sizes = np.union1d(np.nextafter(bounded, np.inf), [*targets.ends[1:], *filter(None, [task.largest])])
        all_ceilings.append(_ceilings(side, sizes, sizes, targets, task.ceiling * (1 - _MARGIN)))
        # The start, then nodes and cells in turn.
        low, high = np.append(0, np.repeat(nodes, 2)[:-1]), np.append(0, np.repeat(nodes, 2)[1:])
        load = np.append(targets.load(np.zeros(1)), np.repeat(targets.load(nodes), 2)[:-1])
        load[2::2] = targets.mean_load(nodes)
        is_fixed = (high > 0) & ((low < nodes[grid.fixed_below]) | (high > nodes[-1 - grid.fixed_above]))
        visits = np.where(is_fixed, (high > low) / grid.cells_in_a_unit, np.nan)
        is_end = high == task.largest if task.largest else low >= nodes[-1 - grid.cells_in_a_unit]
        is_end &= low == high if task.largest else side == len(grid.nodes) - 1
        row = np.where(high > low, np.searchsorted(sizes, high), np.searchsorted(sizes, high, side="right"))
        all_stops.append(Stops(np.full(len(low), side), low, high, rows + row.astype(float), load, visits, is_end))
        rows += len(sizes) + 1
    return _joined(Stops, all_stops), _joined(Ceilings, all_ceilings)


def paid_in_the_tail(grid: Grid) -> float:
    """The expected sum of the steps before the first node."""
    cells = grid.fixed_below
    first_unit = sum(float(np.mean(n[:cells] + n[1 : cells + 1])) / 2 for n in grid.nodes) if cells else 0
    return first_unit / (grid.growth - 1)


def weight_nodes(task: Task, grid: Grid, side: int) -> Floats:
    """The weights may jump at a node that is listed twice."""
    within = task.targets[side].within or ()
    return np.sort(np.append(grid.nodes[side], sorted({*within, *filter(None, [task.smallest])})))


def _lower_hull(nodes: Floats, targets: Targets) -> Floats:
    """Where a step may do better than on a node: the corners of the load's convex minorant on each cell."""
    points = np.union1d(nodes, targets.points[(nodes[0] < targets.points) & (targets.points < nodes[-1])])
    hull: list[tuple[float, float]] = []
    kept = 0
    for u, load, is_node in zip(
        points.tolist(), targets.load(points).tolist(), np.isin(points, nodes).tolist(), strict=True
    ):
        while len(hull) > kept + 1:
            (a, p), (b, q) = hull[-2:]
            if (q - p) * (u - b) < (load - q) * (b - a):
                break
            hull.pop()
        hull.append((u, load))
        kept = len(hull) - 1 if is_node else kept
    return np.array([u for u, _ in hull])


def outer(task: Task, grid: Grid) -> tuple[Stops, Ceilings]:
    all_stops, all_ceilings, rows = [], [], 0
    for side, targets in enumerate(task.targets):
        nodes = weight_nodes(task, grid, side)
        all_ceilings.append(_ceilings(side, nodes[:-1], nodes[1:], targets, task.ceiling))
        sizes = _lower_hull(grid.nodes[side], targets)
        cell = np.searchsorted(nodes, sizes, side="right") - 1
        widths = np.append(np.diff(nodes), 1)
        row = np.append(0, cell + (sizes - nodes[cell]) / widths[cell])
        sizes = np.append(0, sizes)
        load = targets.load(sizes) - targets.load(sizes[-1:])
        free = np.full(len(sizes), np.nan)
        all_stops.append(Stops(np.full(len(sizes), side), sizes, sizes, rows + row, load, free, sizes == sizes[-1]))
        rows += len(nodes)
    return _joined(Stops, all_stops), _joined(Ceilings, all_ceilings)


def usable(stops: Stops, edges: Indices, grid: Grid) -> Indices:
    """Without repeats, and without what no run does."""
    before, after = edges
    keep = (stops.high[after] > 0) & ~stops.is_end[before] & (stops.visits[before] != 0) & (stops.visits[after] != 0)
    if grid.fixed_below and (stops.visits > 0).any():  # the tail ends on the last side
        keep &= (stops.high[before] > 0) | (stops.side[after] == 0)
    keys = np.unique(before[keep] * len(stops.side) + after[keep])
    return np.array(np.divmod(keys, len(stops.side)))
