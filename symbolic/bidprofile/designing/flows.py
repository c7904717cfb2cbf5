"""The linear programme. Its unknowns are the chances that a step to one *stop* is followed by a step to another."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import coo_array

from bidprofile.designed.floats import Floats, Indices

_SOLVED, _OUT_OF_TIME = 0, 1
_FRICTION = 2e-8
"""A small price on each step, so that none is made for nothing where the ceilings have room."""


@dataclass(frozen=True)
class Stops:
    """Each is a size, or a cell in which the size is uniform. The stops of a side are together, and in order."""

    side: Indices
    low: Floats
    high: Floats
    row: Floats
    """The first ceiling whose targets it misses. A fraction means that it finds that share of them."""
    load: Floats
    """Of the errors that it misses."""
    visits: Floats
    """The expected number, where that is fixed, and otherwise NaN."""
    is_end: np.ndarray
    """A run that gets here pays no more. One starts at a stop of size 0."""

    @property
    def size(self) -> Floats:
        return (self.low + self.high) / 2


@dataclass(frozen=True)
class Ceilings:
    """Each bounds the expected sum of the steps paid for, over the target's size. A side's last has no targets."""

    side: Indices
    size: Floats
    ratio: Floats
    """NaN where the ratio is the one to be made least."""


@dataclass(frozen=True)
class Flow:
    stops: Stops
    edges: Indices
    """Two rows of stops: from, and to."""
    chances: Floats
    value: float
    weights: Floats
    """For each ceiling, the dual weight on its own targets and on all beyond them."""

    @property
    def visits(self) -> Floats:
        count = len(self.stops.side)
        arriving, leaving = (np.bincount(ends, self.chances, count) for ends in self.edges[::-1])
        return np.where(self.stops.high > 0, arriving, leaving).astype(float)


def solve(
    stops: Stops, edges: Indices, ceilings: Ceilings, pays_for_last_step: bool, paid_before: float, seconds: float
) -> Flow | None:
    """The best flow on these edges, or None if none is found.

    Each ceiling has a variable for its ratio, which is that of the ceiling before plus what the steps between them add.
    So an edge stands in a few rows only.
    """
    (before, after), rows = edges, len(ceilings.size)
    columns, size = np.arange(len(before)), stops.size[after]
    entries: list[tuple[Indices, Indices, Floats]] = []
    objective = np.append(np.full(len(columns), _FRICTION), np.zeros(rows + 1))
    for misser in (before,) if pays_for_last_step else (before, after):
        first, found = np.divmod(stops.row[misser], 1)
        objective[columns] += size * stops.load[misser]
        for row, share in ((first.astype(int), 1 - found), (np.minimum(first.astype(int) + 1, rows - 1), found)):
            entries.append((row, columns, -share * size / ceilings.size[row]))
    own, ratios = np.arange(rows), len(columns) + np.arange(rows)
    follows = np.append(False, np.diff(ceilings.side) == 0)
    later = own[follows]
    entries += [
        (own, ratios, np.ones(rows)),
        (later, ratios[later] - 1, -ceilings.size[later - 1] / ceilings.size[later]),
    ]
    right = [np.where(follows, 0, paid_before / ceilings.size)]

    def equations(ends: list[tuple[Indices, int]], chosen: np.ndarray, values: Floats) -> None:
        """One for each chosen stop, on the edges that have it at these ends."""
        position = sum(map(len, right)) + np.cumsum(chosen) - 1
        for end, sign in ends:
            entries.append((position[end[chosen[end]]], columns[chosen[end]], np.full(chosen[end].sum(), float(sign))))
        right.append(values[chosen])

    is_used = np.isin(np.arange(len(stops.side)), edges)
    equations([(after, 1), (before, -1)], is_used & (stops.high > 0) & ~stops.is_end, np.zeros(len(is_used)))
    equations([(after, 1)], ~np.isnan(stops.visits), stops.visits)
    starting = columns[stops.high[before] == 0]
    entries.append((np.full(len(starting), sum(map(len, right))), starting, np.ones(len(starting))))
    right.append(np.ones(1))

    row, column, value = map(np.concatenate, zip(*entries, strict=True))
    matrix = coo_array((value, (row, column)), shape=(sum(map(len, right)), len(objective))).tocsc()
    matrix.eliminate_zeros()
    open_rows = ratios[np.isnan(ceilings.ratio)]
    objective[-1], count = len(open_rows) > 0, len(open_rows)
    pairs = (np.tile(np.arange(count), 2), np.append(open_rows, np.full(count, len(objective) - 1)))
    below_the_worst = coo_array((np.repeat([1.0, -1.0], count), pairs), shape=(count, len(objective)))
    bounds = np.tile([0.0, np.inf], (len(objective), 1))
    bounds[ratios, 0], bounds[ratios, 1] = -np.inf, np.nan_to_num(ceilings.ratio, nan=np.inf, posinf=np.inf)
    options = {"time_limit": max(seconds, 0.1)}
    options |= dict.fromkeys(("primal_feasibility_tolerance", "dual_feasibility_tolerance"), 1e-8)
    for method, presolve in (("highs-ipm", False), ("highs-ds", True)):  # the first is quicker, and the second surer
        options["presolve"] = presolve
        result = linprog(
            objective, below_the_worst, np.zeros(count), matrix, np.concatenate(right), bounds, method, options=options
        )
        if result.status in (_SOLVED, _OUT_OF_TIME):
            break
    if result.status != _SOLVED:
        return None
    weights = np.maximum(result.eqlin.marginals[:rows] / ceilings.size, 0)
    value = result.fun - _FRICTION * result.x[columns].sum() + paid_before * float(stops.load[stops.high == 0].sum())
    return Flow(stops, edges, np.maximum(result.x[columns], 0), float(value), weights)
