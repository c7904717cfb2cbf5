"""Which of the very many edges go into a programme."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from bidprofile.designed.floats import Floats, Indices
from bidprofile.designing.flows import Flow, Stops
from bidprofile.designing.grids import Grid

_USED = 1e-11
_MOST_AT_FIRST = 6_000


@dataclass(frozen=True)
class Boxes:
    """Edges by their places, so that they carry over to other stops. Each runs from one interval to another."""

    side: Indices
    """That of the first interval."""
    low: Floats
    high: Floats
    """Each has two rows: from, and to."""

    @staticmethod
    def of(stops: Stops, edges: Indices) -> Boxes:
        return Boxes(stops.side[edges[0]], stops.low[edges], stops.high[edges])

    @staticmethod
    def used_by(flow: Flow) -> Boxes:
        return Boxes.of(flow.stops, flow.edges[:, flow.chances > _USED])

    def widened(self, grid: Grid, cells: int) -> Boxes:
        """Out to the nodes, and by so many cells more."""
        low, high = self.low.copy(), self.high.copy()
        for side, nodes in enumerate(grid.nodes):
            own = np.array([self.side == side, (self.side + 1) % len(grid.nodes) == side]) & (high > 0)
            low[own] = nodes[np.maximum(np.searchsorted(nodes, low[own], side="right") - 1 - cells, 0)]
            high[own] = nodes[np.minimum(np.searchsorted(nodes, high[own]) + cells, len(nodes) - 1)]
        return Boxes(self.side, low, high)

    def into_the_tails(self, grid: Grid) -> Boxes:
        """A run of the outer programme starts at 0 and ends at the last node. Here it may use any cell of a tail."""
        low, high, cells = self.low.copy(), self.high.copy(), grid.cells_in_a_unit
        for side, nodes in enumerate(grid.nodes):
            if grid.fixed_below:
                high[0, (self.side == side) & (high[0] == 0)] = nodes[min(2 * cells, len(nodes) - 1)]
            if grid.fixed_above:
                is_last = ((self.side + 1) % len(grid.nodes) == side) & (high[1] == nodes[-1])
                low[1, is_last] = nodes[max(len(nodes) - 1 - grid.fixed_above - cells, 0)]
        return Boxes(self.side, low, high)

    def edges(self, stops: Stops, among: np.ndarray) -> Indices:
        """All those between chosen stops that lie in a box."""
        chosen, sides = np.flatnonzero(among), stops.side.max() + 1
        first, count = np.zeros(self.low.shape, int), np.zeros(self.low.shape, int)
        for side in range(sides):
            own = np.array([self.side == side, (self.side + 1) % sides == side])
            offset, end = np.searchsorted(stops.side[chosen], [side, side + 1])
            first[own] = offset + np.searchsorted(stops.low[chosen[offset:end]], self.low[own])
            count[own] = offset + np.searchsorted(stops.high[chosen[offset:end]], self.high[own], "right") - first[own]
        count = np.maximum(count, 0)
        sizes = count[0] * count[1]
        box = np.repeat(np.arange(len(sizes)), sizes)
        position = np.arange(len(box)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
        return np.asarray(chosen[first[:, box] + np.array(np.divmod(position, count[1, box]))])


def first_boxes(grid: Grid) -> list[Boxes]:
    """The classical strategy's edges and as many around them as there is room for, with starts and ends."""
    step, width = math.log(grid.growth) / len(grid.nodes), math.log(grid.growth) / grid.cells_in_a_unit
    reach = max(_MOST_AT_FIRST / (6 * len(grid)), 1.1) * width
    found = []
    for side, nodes in enumerate(grid.nodes):
        ahead = grid.nodes[(side + 1) % len(grid.nodes)]
        near = np.clip(nodes[:-1] * math.exp(step - min(reach, step + width)), 0, ahead[-1])
        low = np.array([[0, *nodes[:-1]], [ahead[0], *near]])
        high = np.array(
            [[0, *nodes[1:]], [ahead[0] * grid.growth * math.exp(reach), *(nodes[1:] * math.exp(step + reach))]]
        )
        found.append(Boxes(np.full(len(nodes), side), low, high))
    return found
