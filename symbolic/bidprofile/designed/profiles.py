"""The exact expected cost of a strategy whose profiles are piecewise linear."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate

from bidprofile.designed.reading import RULES, Contents, Piece
from bidprofile.lower_bounds.checker import Malformed


class LinearProfile:
    """The pieces lie on (0, end]. Left of 0 the first unit repeats, divided each time by `below`, or else G is 0.
    Right of the end the last unit repeats, multiplied each time by `above`, or else G stays at its last size.
    """

    def __init__(self, pieces: list[Piece], below: Fraction | None, above: Fraction | None) -> None:
        self.pieces, self.below, self.above = pieces, below, above
        self.edges = [Fraction(), *accumulate(piece.width for piece in pieces)]
        self.end, self._highs = self.edges[-1], [piece.high for piece in pieces]
        self._slopes = [(high - low) / width for width, low, high in pieces]
        areas = [Fraction(), *accumulate(width * (low + high) / 2 for width, low, high in pieces)]
        tail = areas[self.edges.index(Fraction(1))] / (below - 1) if below else 0
        self._areas = [tail + area for area in areas]

    def _piece_at(self, x: Fraction) -> int:
        return bisect_left(self.edges, x, 1) - 1

    def value(self, x: Fraction) -> Fraction:
        """G(x), continuous from the left."""
        if x <= 0:
            units = math.floor(-x) + 1
            return self.value(x + units) / self.below**units if self.below else Fraction()
        if x > self.end:
            units = math.ceil(x - self.end)
            return self.value(x - units) * self.above**units if self.above else self._highs[-1]
        index = self._piece_at(x)
        return self.pieces[index].low + self._slopes[index] * (x - self.edges[index])

    def area(self, x: Fraction) -> Fraction:
        """The integral of G from −∞."""
        if x < 0:
            units = math.ceil(-x)
            return self.area(x + units) / self.below**units if self.below else Fraction()
        if x > self.end:
            if not self.above:
                return self._areas[-1] + (x - self.end) * self._highs[-1]
            units, start = math.ceil(x - self.end), self.area(self.end - 1)
            whole = (self._areas[-1] - start) * (self.above**units - 1) / (self.above - 1)
            return start + whole + self.above**units * (self.area(x - units) - start)
        index = self._piece_at(x)
        run = x - self.edges[index]
        return self._areas[index] + run * (self.pieces[index].low + self._slopes[index] * run / 2)

    def reach(self, size: Fraction, just_past: bool = False) -> Fraction:
        """The last x at which G is below a positive size, or with `just_past` at most that size."""
        find, units, first = bisect_right if just_past else bisect_left, 0, self.pieces[0].low
        while self.below and (size < first or (size == first and not just_past)):
            size, units = size * self.below, units - 1
        while (index := find(self._highs, size)) == len(self.pieces) and units >= 0:
            if not self.above:
                raise Malformed("a profile ends before it reaches the largest target")
            size, units = size / self.above, units + 1
        short = size - self.pieces[index].low if index < len(self.pieces) else 0
        x = self.edges[index] + (short / self._slopes[index] if short > 0 else 0)
        # A size may lie in the jump between two repeats, where the unit that repeats has other neighbours.
        return units + (min(x, Fraction(1)) if units < 0 else max(x, self.end - 1) if units > 0 else x)

    def corners(self) -> Iterator[tuple[Fraction, Fraction]]:
        """Both ends of each piece, as (x, G)."""
        for start, (width, low, high) in zip(self.edges, self.pieces, strict=False):
            yield from ((start, low), (start + width, high))

    def corner_sizes(self, low: Fraction, high: Fraction) -> Iterator[Fraction]:
        """Those of the tails too, at least as far as these sizes."""
        corners = list(self.corners())
        yield from (size for _, size in corners)
        unit = [size for x, size in corners if x <= 1]
        while self.below and unit[-1] > low:
            yield from (unit := [size / self.below for size in unit])
        unit = [size for x, size in corners if x >= self.end - 1 and size]
        while self.above and unit[0] < high:
            yield from (unit := [size * self.above for size in unit])


class Costs:
    """The steps are G(n + U) for each whole n and each side in turn, with one uniform U. Sides go by their index."""

    def __init__(self, contents: Contents) -> None:
        self.request, self._rules = contents.request, RULES[contents.request.problem]
        self._shifts = list(self._rules.shifts.values())
        self._last: tuple[tuple[int, Fraction], Fraction] | None = None
        self.profiles = [
            LinearProfile(pieces, contents.ratio_below, contents.ratio_above) for pieces in contents.profiles
        ]

    def _paid(self, side: int, x: Fraction) -> Fraction:
        """The expected sum of the steps paid for, if just those up to x miss the target. It is convex in x."""
        pairs = zip(self.profiles, self._shifts[side], strict=True)
        return sum((profile.area(x + shift) for profile, shift in pairs), Fraction())

    def paid(self, side: int, size: Fraction, just_past: bool = False) -> Fraction:
        place = side, self.profiles[side].reach(size, just_past)
        if (last := self._last) is None or last[0] != place:  # all the targets in a jump of the profile share it
            last = self._last = place, self._paid(*place)
        return last[1]

    def reported(self, paid_over_size: Fraction) -> Fraction:
        return self._rules.base + self._rules.factor * paid_over_size

    def ratio(self, side: int, size: Fraction) -> Fraction:
        return self.reported(self.paid(side, size) / size)

    def peaks(
        self, side: int, low: Fraction | None, high: Fraction | None
    ) -> Iterator[tuple[Fraction, Fraction | None]]:
        """Ratios, each with the size at or just past which it is met, whose greatest is the supremum on a range.

        On a piece the cost is convex and G is linear, so their quotient is greatest at an end. Left of 0 the
        ratio has the period 1. On the right, from each unit to the next, it moves steadily towards a limit.
        A range that is bounded must lie within the pieces.
        """
        profile = self.profiles[side]
        corners = list(profile.corners())
        first_unit, last_unit = (
            profile.edges.index(x) if x in profile.edges else 0 for x in (Fraction(1), profile.end - 1)
        )
        first, last = profile.pieces[0].low if profile.below else 0, profile.pieces[-1].high
        if (low < first if low else high and high <= first) or (high and high > last):
            raise Malformed("the pieces of a profile must cover the range of the targets and of the errors")
        if low is None and profile.below:
            corners += [(x - 1, size / profile.below) for x, size in corners[: 2 * first_unit]]
        yield from ((self.ratio(side, end), end) for end in (low, high) if end)
        for x, size in corners:
            if (low is None or low <= size) and (high is None or size < high):
                yield self.reported(self._paid(side, x) / size), size
        if high is None and profile.above:
            for x, size in list(profile.corners())[2 * last_unit :]:
                growth = self._paid(side, x + 1) - self._paid(side, x)
                yield self.reported(growth / (size * (profile.above - 1))), None
                yield self.reported(self._paid(side, x) / size), size

    def robustness(self) -> Fraction:
        limits = self.request.smallest, self.request.largest
        return max(ratio for side in range(len(self.profiles)) for ratio, _ in self.peaks(side, *limits))
