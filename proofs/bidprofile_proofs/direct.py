"""Costs found the long way, step by step, to set against the paper's formulas."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import count, pairwise

from bidprofile import Profile
from bidprofile.algorithms.sequences import Amount, Driver, Steps
from bidprofile.algorithms.tradeoff import choose_s
from bidprofile.expressions.inputs import Exact, as_rational
from bidprofile.strategies import GRID

SHIFTS = [Fraction(2 * k + 1, 2 * GRID) for k in range(GRID)]
"""A generated step profile is constant around each of these, so their mean is the expectation over U."""


def value(profile: Profile, x: Fraction) -> Fraction:
    return as_rational(profile(x), "a step")


def summed(profiles: Sequence[Profile], target: Fraction) -> Fraction:
    """The expected cost of bidding by one step profile, or of searching by two."""
    ratio, total = value(profiles[0], Fraction(2)) / value(profiles[0], Fraction(1)), Fraction()
    for u in SHIFTS:
        sizes = [value(profile, u) / ratio**12 for profile in profiles]
        paid = sum(sizes) / (ratio - 1)  # the steps before these, all too short for any generated target
        for index in count():
            member = index % len(sizes)
            if member == int(target < 0) and sizes[member] >= abs(target):
                break
            paid += sizes[member]
            sizes[member] *= ratio
        total += paid + sizes[0] if len(sizes) == 1 else abs(target) + 2 * paid
    return total / GRID


def running(problem: str, s: Exact, prediction: Amount) -> Callable[[Fraction], Iterator[Amount]]:
    """The running algorithm's steps for a chosen shift U, with 1 as the smallest target."""
    driver = Driver(problem, choose_s(problem, s))
    return lambda shift: Steps(driver, prediction, 1, shift)


def lower_sum(
    steps: Callable[[Fraction], Iterator[Amount]],
    cost: Callable[[Iterator[Amount], Fraction], Amount],
    target: Fraction,
    cells: int = 48,
) -> Fraction:
    """A lower bound on the expected cost over |target|. The cost rises with U, but for one drop."""
    costs = (cost(steps(Fraction(k, cells) or Fraction(1, 10**9)), target) for k in range(cells + 1))
    return sum((Fraction(left) for left, right in pairwise(costs) if left <= right), Fraction()) / cells / abs(target)
