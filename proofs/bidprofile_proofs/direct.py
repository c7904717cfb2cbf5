"""Costs found the long way, step by step, to set against the paper's formulas."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import count, pairwise

from bidprofile import Exact, Profile
from bidprofile.strategies import GRID

SHIFTS = [Fraction(2 * k + 1, 2 * GRID) for k in range(GRID)]
"""A generated step profile is constant around each of these, so their mean is the expectation over U."""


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


def lower_sum(
    steps: Callable[[Fraction], Iterator[Exact]],
    cost: Callable[[Iterator[Exact], Fraction], float | Fraction],
    target: Fraction,
    cells: int = 48,
) -> Fraction:
    """A lower bound on the expected cost over |target|. The cost rises with U, but for one drop."""
    costs = (cost(steps(Fraction(k, cells) or Fraction(1, 10**9)), target) for k in range(cells + 1))
    return sum((Fraction(left) for left, right in pairwise(costs) if left <= right), Fraction()) / cells / abs(target)
