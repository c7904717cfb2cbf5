"""Solves both programmes on ever finer grids, until their values meet."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bidprofile import limits
from bidprofile.designed.floats import Floats, Indices
from bidprofile.designing import programmes
from bidprofile.designing.edges import Boxes, first_boxes
from bidprofile.designing.flows import Ceilings, Flow, Stops, solve
from bidprofile.designing.grids import Grid, Task, short
from bidprofile.designing.paths import cheapest

_PRICINGS = 8
_SHARE_SPLIT, _SHARE_SPLIT_IF_SLOW = 0.85, 0.999
_NARROWEST = 1e-7
_FURTHEST_LEAP = 1_000
_SLOW, _STALLED, _MOST_STALLS = 0.8, 0.99, 4
"""By what share of the gap a round leaves."""


@dataclass(frozen=True)
class Proposal:
    """A strategy, as a flow of the inner programme."""

    grid: Grid
    flow: Flow


@dataclass(frozen=True)
class Weights:
    nodes: list[Floats]
    values: list[Floats]
    bound: float


def _by_side(values: Floats, sides: Indices) -> list[Floats]:
    return [values[sides == side] for side in range(sides.max() + 1)]


def _falling(flow: Flow, ceilings: Ceilings) -> Floats:
    parts = [np.append(part[:-1], 0) for part in _by_side(flow.weights, ceilings.side)]
    return np.concatenate([np.maximum.accumulate(part[::-1])[::-1] for part in parts])


def _masses(weights: Floats, ceilings: Ceilings) -> Floats:
    """Each ceiling's own weight, times the size of its targets."""
    return np.asarray(np.maximum(-np.diff(weights, append=0), 0) * ceilings.size)


class Refinement:
    """`proposals` get ever better, and `weights` are the best so far."""

    def __init__(self, task: Task, grid: Grid, boxes: list[Boxes], deadline: float) -> None:
        self.task, self.grid, self.deadline = task, grid, deadline
        self.proposals: list[Proposal] = []
        self.weights: Weights | None = None
        self._first = boxes or first_boxes(grid)

    @property
    def value(self) -> float:
        return self.proposals[-1].flow.value if self.proposals else math.inf

    @property
    def gap(self) -> float:
        if not self.proposals or not self.weights:
            return math.inf
        upper, lower = (self.task.problem.cost(1.0, value) for value in (self.value, self.weights.bound))
        return 1 - lower / upper

    def _solve(self, stops: Stops, edges: Indices, ceilings: Ceilings, paid_before: float = 0) -> Flow | None:
        seconds = self.deadline - time.monotonic() if self.weights else math.inf
        edges = programmes.usable(stops, edges, self.grid)
        # An edge that leaps far past the ceiling can carry next to nothing, and it strains the solver.
        leaps = stops.size[edges[1]] / ceilings.size[stops.row[edges[0]].astype(int)]
        edges = edges[:, leaps < _FURTHEST_LEAP * self.task.ceiling]
        return solve(stops, edges, ceilings, self.task.problem.pays_for_last_step, paid_before, seconds)

    def _inner(self, hints: list[Boxes]) -> tuple[Flow | None, Ceilings]:
        stops, ceilings = programmes.inner(self.task, self.grid)
        edges = np.hstack([boxes.edges(stops, stops.high >= 0) for boxes in hints])
        flow = self._solve(stops, edges, ceilings, programmes.paid_in_the_tail(self.grid))
        if flow and flow.value < self.value:
            self.proposals.append(Proposal(self.grid, flow))
        return flow, ceilings

    def _price(self, flow: Flow, ceilings: Ceilings, ends: Indices) -> tuple[float, Indices]:
        """The bound that the flow's weights give, and the edges of runs that undercut the flow's own."""
        stops, weights = flow.stops, _falling(flow, ceilings)
        missed = stops.load + np.interp(stops.row, np.arange(len(weights)), weights)
        paths = cheapest(stops.side, stops.size, missed, self.task.problem.pays_for_last_step)
        masses, is_open = _masses(weights, ceilings), np.isnan(ceilings.ratio)
        is_capped = np.isfinite(ceilings.ratio)
        owed, scale = masses[is_capped] @ ceilings.ratio[is_capped], masses[is_open].sum() or 1
        bound = float((paths.through.min() - owed) / scale)
        if not self.weights or bound > self.weights.bound:
            nodes = [programmes.weight_nodes(self.task, self.grid, side) for side in range(len(self.grid.nodes))]
            self.weights = Weights(nodes, _by_side(weights, ceilings.side), bound)
        own = np.arange(len(missed))
        after = np.where(paths.after == own, ends, paths.after)
        # The best stop of each cell, and then the whole run through it.
        order = np.lexsort((paths.through, stops.row.astype(int)))
        chosen = np.zeros(len(own), bool)
        chosen[order[np.unique(stops.row.astype(int)[order], return_index=True)[1]]] = True
        chosen &= paths.through < flow.value * scale + owed
        while not chosen[more := np.append(paths.before[chosen], after[chosen])].all():
            chosen[more] = True
        edges = np.hstack([[paths.before[chosen], own[chosen]], [own[chosen], after[chosen]]])
        return bound, edges

    def _outer(self, hints: list[Boxes], wanted: float) -> tuple[Flow | None, Ceilings]:
        stops, ceilings = programmes.outer(self.task, self.grid)
        is_node = stops.row % 1 == 0
        ends = np.flatnonzero(stops.is_end)[(stops.side + 1) % len(self.grid.nodes)]
        last = np.flatnonzero(stops.low * self.grid.growth**2 >= stops.low[ends])
        edges, flow = np.hstack([*(boxes.edges(stops, is_node) for boxes in hints), [last, ends[last]]]), None
        for _ in range(_PRICINGS):
            if not (solved := self._solve(stops, edges, ceilings)):
                break
            flow = solved
            bound, more = self._price(flow, ceilings, ends)
            if self.gap < wanted or flow.value - bound < max(self.value - flow.value, wanted * flow.value) / 3:
                break
            edges = np.hstack([flow.edges, more])
        return flow, ceilings

    def _scores(self, solved: list[tuple[Flow, Ceilings]]) -> list[Floats]:
        """What each cell may add to the gap: its width squared, times the weight of the targets in and around it."""
        scores = []
        for side, (nodes, targets) in enumerate(zip(self.grid.nodes, self.task.targets, strict=True)):
            weight = -np.diff(targets.chance(nodes))
            for flow, ceilings in solved:
                masses, own = _masses(_falling(flow, ceilings), ceilings), ceilings.side == side
                ratios = np.nan_to_num(ceilings.ratio, nan=1, posinf=0)
                weight += np.histogram(ceilings.size[own], nodes, weights=(masses * ratios)[own])[0]
            widths = np.diff(np.log(nodes))
            scores.append(np.convolve(weight, [0.25, 0.5, 0.25])[1:-1] * widths**2 * (widths > _NARROWEST))
            scores[-1][: self.grid.fixed_below] = scores[-1][len(widths) - self.grid.fixed_above :] = 0
        return scores

    def _finer(self, solved: list[tuple[Flow, Ceilings]], share: float) -> Grid:
        scores = self._scores(solved)
        ranked = np.sort(np.concatenate(scores))[::-1]
        least = max(ranked[np.searchsorted(np.cumsum(ranked), share * ranked.sum())], 1e-300)
        pairs = zip(self.grid.nodes, scores, strict=True)
        return self.grid.with_nodes([short(np.sqrt(nodes[:-1] * nodes[1:])[score >= least]) for nodes, score in pairs])

    def rounds(self, wanted: float) -> Iterator[float]:
        """The gap after each programme. They end when it is met, stalls, or the time or the nodes have run out."""
        for_inner = for_outer = self._first
        stalls, last_gap = 0, 1.0
        while True:
            inner, inner_ceilings = self._inner(for_inner)
            yield self.gap
            if self.gap <= wanted or not inner:
                return
            outer, outer_ceilings = self._outer([Boxes.used_by(inner).widened(self.grid, 0), *for_outer], wanted)
            yield self.gap
            if self.gap <= wanted or not outer or time.monotonic() > self.deadline:
                return
            # A step that the outer flow puts between two nodes, as on a past value, gets a node of its own.
            stops = outer.stops
            pins = (outer.visits > wanted / 10) & (stops.row % 1 > 0)
            is_slow = self.gap > _SLOW * last_gap
            finer = self._finer(
                [(inner, inner_ceilings), (outer, outer_ceilings)], _SHARE_SPLIT_IF_SLOW if is_slow else _SHARE_SPLIT
            )
            self.grid = finer.with_nodes([stops.low[pins & (stops.side == side)] for side in range(len(finer.nodes))])
            stalls, last_gap = stalls + 1 if self.gap > _STALLED * last_gap else 0, self.gap
            if stalls == _MOST_STALLS or len(self.grid) > limits.DESIGN_NODES:
                return
            for_outer = [Boxes.used_by(outer).widened(self.grid, 1)]
            for_inner = [for_outer[0].into_the_tails(self.grid), Boxes.used_by(inner).widened(self.grid, 0)]
            for_inner += first_boxes(self.grid) if is_slow else []  # it may lack a way to or from the outer's runs
