"""Rational bounds on a log-normal distribution, from Arb.

Its *load* beyond u is the mean of [T > u]/T. A cost that steps up by 1 at u adds that much to the mean ratio.
"""

from fractions import Fraction
from itertools import accumulate, islice, pairwise

from flint import arb

from bidprofile.arithmetic.bounds import Bounds
from bidprofile.arithmetic.precision import working
from bidprofile.arithmetic.rounding import as_fmpq
from bidprofile.designed.profiles import Costs
from bidprofile.designed.reading import LogNormal, Request
from bidprofile.lower_bounds.checker import Malformed, Nodes

_BITS = 128
_MOST_CORNERS = 250_000
_DEVIATIONS, _CELLS_IN_EACH = 7, 200


def _ball(value: Fraction) -> arb:
    return arb(as_fmpq(value))


class _Enclosed:
    """Conditioned on the possible targets. It is made and used at one precision."""

    def __init__(self, errors: LogNormal, request: Request) -> None:
        self._sigma, self._median, self._request = _ball(errors.sigma), _ball(errors.median), request
        self._total = self._tail(request.smallest, 0) if request.smallest else arb(1)
        self._total -= self._tail(request.largest, 0) if request.largest else 0
        if not self._total * 10**6 > 1:
            raise Malformed("under a millionth of the log-normal lies between the smallest target and the largest")

    def _score(self, size: arb) -> arb:
        return (size / self._median).log() / self._sigma

    def _tail(self, size: Fraction, shift: arb | int) -> arb:
        return ((self._score(_ball(size)) + shift) / arb(2).sqrt()).erfc() / 2

    def chance(self, size: Fraction) -> arb:
        """Of a target beyond this size, up to a constant."""
        return self._tail(size, 0) / self._total

    def load(self, size: Fraction) -> arb:
        """Up to a constant."""
        return self._tail(size, self._sigma) * (self._sigma * self._sigma / 2).exp() / self._median / self._total

    def sag(self, low: Fraction, high: Fraction) -> arb:
        """How far the load can fall below its chord: a quarter of the width times the range of its slope."""
        size = _ball(low).union(_ball(high))
        score = self._score(size)
        slope = (-score * score / 2).exp() / (size * size * self._sigma * (2 * arb.pi()).sqrt() * self._total)
        return _ball(high - low) * slope.rad() / 2

    def grid(self) -> list[Fraction]:
        """Any partition gives true bounds. This one gives close ones."""
        steps = range(-_DEVIATIONS * _CELLS_IN_EACH, _DEVIATIONS * _CELLS_IN_EACH + 1)
        sizes = [Fraction(float(self._median * (self._sigma * step / _CELLS_IN_EACH).exp())) for step in steps]
        limits = [limit for limit in (self._request.smallest, self._request.largest) if limit]
        # The bound on the load gives up the last cell, which at a limit may be heavy. So the cells narrow towards it.
        nearing = [
            limit * (1 - Fraction(1, 2**k)) for limit in filter(None, [self._request.largest]) for k in range(5, 30)
        ]
        inside = (size for size in (*sizes, *limits, *nearing) if sizes[0] <= size <= sizes[-1])
        return sorted(set(filter(self._request.allows, inside)))


def load_at_least(errors: LogNormal, request: Request) -> Nodes:
    """The nodes of a piecewise linear function that is nowhere above the load."""
    with working(_BITS):
        law = _Enclosed(errors, request)
        grid = law.grid()
        last = law.load(grid[-1])
        sags = [Fraction(), *(Bounds.around(law.sag(*cell)).high for cell in pairwise(grid)), Fraction()]
        values = [
            Bounds.around(law.load(u) - last).low - max(pair) for u, pair in zip(grid, pairwise(sags), strict=True)
        ]
    nodes: Nodes = [(u, value) for u, value in zip(grid, accumulate(values, min), strict=True) if value > 0]
    return [*nodes[:-1], (nodes[-1][0] if nodes else grid[0], 0)]


def mean_at_most(errors: LogNormal, costs: Costs, robustness: Fraction) -> Fraction:
    """Between two corners of the profile the cost is convex, and so below its chord. Far out, the robustness serves."""
    with working(_BITS):
        law = _Enclosed(errors, costs.request)
        grid = law.grid()
        corners = list(islice(costs.profiles[0].corner_sizes(grid[0], grid[-1]), _MOST_CORNERS + 1))
        if len(corners) > _MOST_CORNERS:
            raise Malformed(f"the profile is past the limit of {_MOST_CORNERS:,} corners under the log-normal")
        grid = sorted({*grid, *(size for size in corners if grid[0] < size < grid[-1])})
        total, tails = arb(0), [(law.chance(u), law.load(u)) for u in grid]
        for (low, high), (before, after) in zip(pairwise(grid), pairwise(tails), strict=True):
            first, chance, load = costs.paid(0, low, just_past=True), before[0] - after[0], before[1] - after[1]
            slope = (costs.paid(0, high) - first) / (high - low)
            total += _ball(first - slope * low) * load + _ball(slope) * chance
        outside = Bounds.around(1 - (tails[0][0] - tails[-1][0])).high
        return costs.reported(Bounds.around(total).high) + robustness * max(outside, Fraction())
