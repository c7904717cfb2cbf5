"""The cheapest run through each stop, for given weights. It prices the edges that the programme lacks."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from bidprofile.designed.floats import Floats, Indices


class _Hull:
    """The lowest of some lines, which come with falling slopes and are asked at rising points."""

    def __init__(self) -> None:
        self.lines: list[tuple[float, float, int]] = []
        self.front = 0

    def add(self, slope: float, height: float, stop: int) -> None:
        lines = self.lines
        if lines and slope >= lines[-1][0]:
            if height >= lines[-1][1]:
                return
            lines.pop()
        while len(lines) > self.front + 1:
            (steep, low, _), (middle, level, _) = lines[-2:]
            if (level - low) * (middle - slope) < (height - level) * (steep - middle):
                break
            lines.pop()
        lines.append((slope, height, stop))

    def lowest(self, point: float) -> tuple[float, int]:
        lines = self.lines
        while self.front + 1 < len(lines):
            (slope, height, _), (next_slope, next_height, _) = lines[self.front : self.front + 2]
            if next_slope * point + next_height > slope * point + height:
                break
            self.front += 1
        slope, height, stop = lines[self.front]
        return slope * point + height, stop


def _sweep(orders: list[list[int]], turn: int, slopes: Floats, points: Floats, tolls: Floats) -> tuple[Floats, Indices]:
    """cost(i) is the least slope(j)·point(i) + toll(j) + cost(j) over the stops j of the side `turn` further on.

    Each side's order starts where the points are 0, and there the cost is 0.
    """
    slope, point, toll = slopes.tolist(), points.tolist(), tolls.tolist()
    cost, link = [0.0] * len(slope), list(range(len(slope)))
    hulls, waiting = [_Hull() for _ in orders], [order[::-1] for order in orders]
    for hull, stops in zip(hulls, waiting, strict=True):
        while stops and not point[stops[-1]]:
            hull.add(slope[stops[-1]], toll[stops[-1]], stops.pop())
    while any(waiting):
        (least, other), side = min(
            (hulls[(side + turn) % len(hulls)].lowest(point[stops[-1]]), side)
            for side, stops in enumerate(waiting)
            if stops
        )
        stop = waiting[side].pop()
        cost[stop], link[stop] = least, other
        hulls[side].add(slope[stop], toll[stop] + least, stop)
    return np.array(cost), np.array(link)


@dataclass(frozen=True)
class Paths:
    through: Floats
    """The cost of the cheapest run that visits each stop."""
    before: Indices
    after: Indices
    """Its neighbours on that run. A start or an end is its own."""


def cheapest(side: Indices, size: Floats, missed: Floats, pays_for_last_step: bool) -> Paths:
    """`missed` is the weight beyond each stop. Each side starts with a stop of size 0, and ends with no weight."""
    orders = [np.flatnonzero(side == index).tolist() for index in range(side.max() + 1)]
    tolls = size * missed * (not pays_for_last_step)
    so_far, before = _sweep(orders, -1, missed, size, tolls)
    to_go, after = _sweep([order[::-1] for order in orders], 1, size, missed, tolls)
    return Paths(so_far + tolls + to_go, before, after)
