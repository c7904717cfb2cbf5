"""Costs found the long way, step by step, to set against the paper's formulas."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import count

from bidprofile import Mixture, Profile
from bidprofile.strategies import GRID

SHIFTS = [Fraction(2 * k + 1, 2 * GRID) for k in range(GRID)]
"""A generated step profile is constant around each of these, so their mean is the expectation over U."""
ENDS = [Fraction(k + 1, GRID) for k in range(GRID)]
"""The right ends of those stretches, where the ratio of a robustness condition is largest."""


def summed(profiles: Sequence[Profile], target: Fraction) -> Fraction:
    """The expected cost of bidding by one step profile, or of searching by two."""
    ratio, total = profiles[0](Fraction(2)).fraction / profiles[0](Fraction(1)).fraction, Fraction()
    for u in SHIFTS:
        sizes = [profile(u).fraction / ratio**12 for profile in profiles]
        paid = sum(sizes) / (ratio - 1)  # the steps before these, all too short for any generated target
        for index in count():
            member = index % len(sizes)
            if member == int(target < 0) and sizes[member] >= abs(target):
                break
            paid += sizes[member]
            sizes[member] *= ratio
        total += paid + sizes[0] if len(sizes) == 1 else abs(target) + 2 * paid
    return total / GRID


def mass(profile: Profile, x: Fraction) -> Fraction:
    """The integral of a generated step profile from −∞ to a multiple of 1/GRID."""
    unit = sum((profile(x - u).fraction for u in SHIFTS), Fraction()) / GRID
    return unit / (1 - profile(Fraction(1)).fraction / profile(Fraction(2)).fraction)


class Measure:
    """The aggregate measure μ of a generated mixture: its bids in order, each with its sequence's probability."""

    def __init__(self, mixture: Mixture) -> None:
        self.atoms = sorted((bids[n], p) for p, bids in mixture.parts for n in range(-15, 25))
        self._earlier = sum(p * bids[-15] / (bids.ratio_below - 1) for p, bids in mixture.parts)

    def count(self, low: Fraction, high: Fraction) -> Fraction:
        """μ([low, high)), and its negative if the ends are the other way round."""
        return sum((p * ((bid < high) - (bid < low)) for bid, p in self.atoms), Fraction())

    def mass(self, x: Fraction) -> Fraction:
        """The sum of the bids in order, until their count from 1 is x."""
        total, room = self._earlier + Fraction(), x + self.count(Fraction(), Fraction(1))
        for bid, p in self.atoms:
            total, room = total + bid * max(Fraction(), min(p, room)), room - p
        return total
