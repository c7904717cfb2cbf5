"""The errors of the prediction on one side, in floats."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy.special import ndtr

from bidprofile.designed.floats import Floats
from bidprofile.designed.reading import LogNormal, Request, Values, Within

_DEVIATIONS, _POINTS = 6, 4_001


@dataclass(frozen=True)
class Targets:
    """The *load* beyond u is the mean of [T > u]/T. It steps down at each of the `points`, or between them."""

    points: Floats
    shares: Floats
    """The chance of each point, or of the stretch that ends there."""
    is_smooth: bool = False
    within: tuple[float, float] | None = None
    """The range on which the worst ratio is to be least. Then there are no points."""

    def _tail(self, terms: Floats, sizes: Floats) -> Floats:
        tails = np.append(np.cumsum(terms[::-1])[::-1], 0)
        if self.is_smooth:
            return np.asarray(np.interp(sizes, self.points, tails[1:]))
        return tails[np.searchsorted(self.points, sizes, side="right")]

    @property
    def middles(self) -> Floats:
        """Where each share lies on average."""
        return np.sqrt(self.points * np.append(self.points[:1], self.points[:-1])) if self.is_smooth else self.points

    def chance(self, sizes: Floats) -> Floats:
        """Of a target beyond each size."""
        return self._tail(self.shares, sizes)

    def load(self, sizes: Floats) -> Floats:
        return self._tail(self.shares / self.middles, sizes)

    def mean_load(self, nodes: Floats) -> Floats:
        """Over each cell between two nodes."""
        loads = self.load(nodes)
        points = np.union1d(nodes, self.points[(nodes[0] < self.points) & (self.points < nodes[-1])])
        values = self.load(points)
        areas = np.diff(points) * ((values[:-1] + values[1:]) / 2 if self.is_smooth else values[:-1])
        means = np.add.reduceat(areas, np.searchsorted(points, nodes[:-1])) / np.diff(nodes)
        return np.asarray(np.clip(means, loads[1:], loads[:-1]))

    @property
    def ends(self) -> Floats:
        """Of the range, which must be among the nodes."""
        return np.array(self.within or ())

    @property
    def extremes(self) -> list[float]:
        return list(self.within or self.points[[0, -1]].tolist()) if self.within or len(self.points) else []


NO_TARGETS = Targets(np.empty(0), np.empty(0))


def _lognormal(errors: LogNormal, smallest: Fraction | None, largest: Fraction | None) -> Targets:
    sigma, median = map(float, errors)
    low = max(median * math.exp(-_DEVIATIONS * sigma), float(smallest or 0))
    points = np.geomspace(low, min(median * math.exp(_DEVIATIONS * sigma), float(largest or math.inf)), _POINTS)
    shares = np.append(0, np.diff(ndtr(np.log(points / median) / sigma)))
    return Targets(points, shares / shares.sum(), is_smooth=True)


def targets_of(request: Request, sides: int) -> list[Targets]:
    errors = request.errors
    if isinstance(errors, Values):
        values, weights = np.array([(float(value), float(weight)) for value, weight in errors.pairs]).T
        found, shares = [], weights / weights.sum()
        for sign in (1, -1)[:sides]:
            points, inverse = np.unique(sign * values[sign * values > 0], return_inverse=True)
            found.append(Targets(points, np.bincount(inverse, shares[sign * values > 0]).astype(float)))
        return found
    if isinstance(errors, Within):
        first = Targets(np.empty(0), np.empty(0), within=(float(errors.low), float(errors.high)))
    else:
        first = _lognormal(errors, request.smallest, request.largest)
    return [first, *[NO_TARGETS] * (sides - 1)]


def sample_of(request: Request, sides: int) -> tuple[Floats, Floats | None]:
    """Signed targets that stand for the errors, with their shares. Those of a range have none."""
    found = targets_of(request, sides)
    if within := found[0].within:
        return np.unique(np.clip(np.geomspace(*within, _POINTS), *within)), None
    values = np.concatenate([sign * targets.middles for sign, targets in zip((1, -1), found, strict=False)])
    return values, np.concatenate([targets.shares for targets in found])
