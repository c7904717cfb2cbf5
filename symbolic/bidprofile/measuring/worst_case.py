"""The supremum of a mixture's ratio over all targets.

The ratio falls between steps, so the supremum is approached just past a step. In a tail, the ratio of
sequences whose ratios are powers of one base is periodic in log T, up to a term that dies out.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import takewhile

from flint import fmpq

from bidprofile import limits
from bidprofile.arithmetic.bounds import Bounds
from bidprofile.arithmetic.rounding import as_fraction
from bidprofile.errors import OverLimit
from bidprofile.measuring.ladders import Blend, Target, mean_cost, steps_from
from bidprofile.measuring.model import Supremum

_SEARCH_WORK = limits.MIXTURE_WORK / 10
"""What the search of one tail with unrelated ratios may take."""
_REACH = 10**40
"""How far into such a tail the targets are tried, at most."""


def _as_power(ratio: fmpq) -> tuple[fmpq, int]:
    """The least base of which the ratio is a whole power, and that power."""
    for k in range(ratio.p.bit_length(), 1, -1):
        if (base := fmpq(ratio.p.root(k), ratio.q.root(k))) ** k == ratio:
            return base, k
    return ratio, 1


def _families(blend: Blend, upper: bool) -> list[tuple[fmpq, fmpq, Blend]]:
    """The sequences grouped by base, as (common period, probability, the group by itself)."""
    powers = [_as_power(ladder.ratio if upper else ladder.ratio_below) for _, ladder in blend]
    families = []
    for base in dict.fromkeys(base for base, _ in powers):
        members = [(k, part) for (own, k), part in zip(powers, blend, strict=True) if own == base]
        power = math.lcm(*(k for k, _ in members)) * len(blend[0][1].problem.sides)
        if power * base.height_bits() > limits.STEP_BITS:
            raise OverLimit("the tails repeat too slowly together: their common period is past the limit")
        weight = sum((p for _, (p, _) in members), fmpq(0))
        families.append((base**power, weight, tuple((p / weight, ladder) for _, (p, ladder) in members)))
    return families


@dataclass(frozen=True)
class Scan:
    """The targets on one side, for a blend or for a strategy that is made from it and costs no more."""

    blend: Blend
    side: int
    cost: Callable[[Blend, Target], fmpq] = mean_cost

    @property
    def _drift(self) -> fmpq:
        """In the upper tail, the cost is a periodic multiple of the target plus this."""
        return self.blend[0][1].problem.cost(fmpq(0), sum((p * ladder.drift for p, ladder in self.blend), fmpq(0)))

    def _work(self, near: fmpq, far: fmpq) -> float:
        """An estimate, made at once, of the work to try every step from `near` to `far`."""
        counts = [abs(ladder.near(far) - ladder.near(near)) + 1 for _, ladder in self.blend]
        bits = max(ladder.bits(ladder.near(end)) for _, ladder in self.blend for end in (near, far))
        terms = float(len(self.blend))
        if self.cost is not mean_cost:  # a profile also pays for each step in one unit of x
            terms += sum(counts) / sum(float(p) * n for (p, _), n in zip(self.blend, counts, strict=True))
        return float(sum(counts) / len(self.blend[0][1].problem.sides) * terms * (1 + (bits / 3_000) ** 1.3))

    def _peak(self, near: fmpq, far: fmpq, less: fmpq | int = 0) -> tuple[fmpq, fmpq]:
        """The greatest (cost − less)/size just past a step from `near` to `far`, and the nearest to 1 that has it."""
        if self._work(near, far) > limits.MIXTURE_WORK:
            raise OverLimit("the mixture has too many steps to search: use fewer sequences or larger ratios")

        def ranked(size: fmpq) -> tuple[fmpq, fmpq, fmpq]:
            ratio = (self.cost(self.blend, Target(self.side, size, just_past=True)) - less) / size
            return ratio, -max(size, 1 / size), size

        steps = takewhile(lambda step: step[0] <= far, steps_from(self.blend, Target(self.side, near)))
        ratio, _, size = max(ranked(size) for size, _ in steps)
        return ratio, size

    def _limit(self, edge: fmpq, period: fmpq, upper: bool) -> fmpq:
        """The upper limit of the ratio in a tail of one period that begins at `edge`."""
        return (self._peak(edge, edge * period, self._drift) if upper else self._peak(edge / period, edge))[0]

    def _affordable_reach(self, edge: fmpq, upper: bool) -> fmpq:
        reach = fmpq(_REACH)
        while reach > 10 and self._work(edge, edge * reach if upper else edge / reach) > _SEARCH_WORK:
            reach /= 10
        return reach

    def _tail(self, edge: fmpq, upper: bool) -> tuple[fmpq, fmpq, fmpq]:
        """How far to try the targets in a tail, a ratio that it approaches, and a bound on the rest of it."""
        families = _families(self.blend, upper)
        if len(families) == 1:
            limit = self._limit(edge, families[0][0], upper)
            return families[0][0], limit, limit
        peaks = (weight * Scan(family, self.side)._limit(edge, period, upper) for period, weight, family in families)
        limit, excess = sum(peaks, fmpq(0)), max(self._drift, fmpq(0)) if upper else fmpq(0)
        # By Kronecker's theorem two unrelated periods come as close as one likes to peaking together.
        # For three that is an open question of number theory, and a profile only costs less.
        approached = len(families) == 2 and self.cost is mean_cost
        # A target in the tail can beat a limit that is approached only by its share of the drift.
        reach = fmpq(1) if approached and not excess else self._affordable_reach(edge, upper)
        return reach, limit if approached else fmpq(0), limit + excess / (edge * reach)

    def supremum(self) -> Supremum:
        ladders = [ladder for _, ladder in self.blend]
        sides = ladders[0].problem.sides
        margin = range(max(len(sides), 2))
        inner = min(q.size(-2 - n) for q in ladders for n in margin) / max(q.ratio_below for q in ladders)
        outer = max(q.size(len(q.listed) + n) for q in ladders for n in margin)
        reaches, approached, ceilings = zip(self._tail(inner, False), self._tail(outer, True), strict=True)
        ratio, size = self._peak(inner / reaches[0], outer * reaches[1])
        low = max(ratio, *approached)
        bounds = Bounds(as_fraction(low), as_fraction(max(low, *ceilings)))
        return Supremum(bounds, sides[self.side].sign * as_fraction(size) if ratio == low else None)
