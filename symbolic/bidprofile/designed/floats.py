"""A designed strategy in floats, for many targets or shifts at once. Nothing here is certified."""

from __future__ import annotations

from fractions import Fraction
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from bidprofile.designed.checker import Checked
from bidprofile.designed.profiles import LinearProfile
from bidprofile.designed.reading import RULES

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

_UNITS_BELOW = 40
"""Each is at most half of the next, so those before them add less than 1e-12 of a cost."""


class FloatProfile:
    """With so many units of its tails written out."""

    def __init__(self, profile: LinearProfile, units_below: int, units_above: int) -> None:
        pieces, edges = np.array(profile.pieces, dtype=float), profile.edges
        parts, start = [pieces], 0
        if profile.below:
            unit, start = pieces[: edges.index(Fraction(1))], -units_below
            parts[:0] = [unit * [1, *[float(profile.below) ** power] * 2] for power in range(start, 0)]
        if profile.above:
            unit = pieces[edges.index(profile.end - 1) :]
            parts += [unit * [1, *[float(profile.above) ** power] * 2] for power in range(1, units_above + 1)]
        self.width, self.low, self.high = np.concatenate(parts).T
        self.edges: Floats = start + np.append(0, np.cumsum(self.width))
        self._areas = np.append(0, np.cumsum(self.width * (self.low + self.high) / 2))

    def _place(self, x: Floats) -> tuple[Indices, Floats]:
        index = np.clip(np.searchsorted(self.edges, x) - 1, 0, len(self.width) - 1)
        return index, np.clip((x - self.edges[index]) / self.width[index], 0, 1)

    def value(self, x: Floats) -> Floats:
        index, share = self._place(x)
        return np.where(x > self.edges[0], self.low[index] + (self.high - self.low)[index] * share, 0)

    def area(self, x: Floats) -> Floats:
        index, share = self._place(x)
        return np.asarray(self._areas[index] + self.width[index] * share * (self.low[index] + self.value(x)) / 2)

    def reach(self, sizes: Floats) -> Floats:
        index = np.minimum(np.searchsorted(self.high, sizes), len(self.high) - 1)
        rise = np.maximum((self.high - self.low)[index], 1e-300)
        return np.asarray(self.edges[index] + self.width[index] * np.clip(sizes - self.low[index], 0, rise) / rise)


class FloatStrategy:
    """For targets whose sizes lie between two bounds. A target's sign gives its side."""

    def __init__(self, checked: Checked, least: float, most: float) -> None:
        self.rules, profiles = RULES[checked.request.problem], checked.costs.profiles
        ends = [(float(profile.pieces[0].low) or least, float(profile.pieces[-1].high)) for profile in profiles]
        below = max(np.log(max(first / least, 1)) / np.log(float(profiles[0].below or 2)) for first, _ in ends)
        above = max(np.log(max(most / last, 1)) / np.log(float(profiles[0].above or 2)) for _, last in ends)
        self.profiles = [FloatProfile(profile, int(below) + _UNITS_BELOW, int(above) + 3) for profile in profiles]

    def last_paid(self, targets: Floats) -> list[Floats]:
        """For each side's profile, the x up to which its steps are paid for."""
        sizes, sides = np.abs(targets), (targets < 0).astype(int)
        reach = np.choose(sides, [profile.reach(sizes) for profile in self.profiles])
        return list(reach + np.array(list(self.rules.shifts.values()))[sides].T)

    def ratios(self, targets: Floats) -> Floats:
        """The expected cost over the target's size."""
        paid = sum(profile.area(x) for profile, x in zip(self.profiles, self.last_paid(targets), strict=True))
        return np.asarray(self.rules.base + self.rules.factor * paid / np.abs(targets))
