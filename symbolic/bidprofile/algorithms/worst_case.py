"""The supremum of a mixture's ratio over all targets.

The ratio falls between steps, so the supremum is approached just past a step. In a tail, the ratio of
sequences whose ratios are powers of one base is periodic in log T, up to a term that dies out.
"""

from __future__ import annotations

import math
from fractions import Fraction
from itertools import takewhile
from typing import NamedTuple

from flint import fmpq, fmpz

from bidprofile.algorithms.mixtures import Mixture, Rational, StepProfile
from bidprofile.arithmetic.rounding import as_fmpq, as_fraction
from bidprofile.errors import OverLimit

_MOST_WORK = 3e6
"""In evaluations of one sequence's cost with short numbers: about half a minute."""
_SEARCH_WORK = 3e5
"""What the search of one tail with unrelated ratios may take."""
_REACH = 10**40
"""How far into such a tail the targets are tried, at most."""
_LONGEST_PERIOD = 50_000


class Supremum(NamedTuple):
    low: Fraction
    high: Fraction
    target: Fraction | None
    """Where the ratio comes closest, or None if that is only in the limit towards 0 or infinity."""


def _as_power(ratio: Fraction) -> tuple[Fraction, int]:
    """The least base of which the ratio is a whole power, and that power."""
    for k in range(ratio.numerator.bit_length(), 0, -1):
        base = Fraction(int(fmpz(ratio.numerator).root(k)), int(fmpz(ratio.denominator).root(k)))
        if base**k == ratio:
            break
    return base, k


def _families(mixture: Mixture, upper: bool) -> list[tuple[Rational, Rational, Mixture]]:
    """The sequences grouped by base, as (common period, probability, the group as a mixture)."""
    groups: dict[Fraction, list[tuple[int, int]]] = {}
    for index, (_, sequence) in enumerate(mixture.parts):
        base, power = _as_power(sequence.ratio if upper else sequence.ratio_below)
        groups.setdefault(base, []).append((power * mixture.order, index))
    families = []
    for base, members in groups.items():
        parts = [mixture.parts[index] for _, index in members]
        weight, power = sum((p for p, _ in parts), Fraction()), math.lcm(*(k for k, _ in members))
        family = Mixture.__new__(Mixture)
        family.parts, family.order = tuple((p / weight, sequence) for p, sequence in parts), mixture.order
        if power * as_fmpq(base).height_bits() > 100 * _LONGEST_PERIOD:
            raise OverLimit("the tails repeat too slowly together: their common period is past the limit")
        families.append((as_fmpq(base) ** power, as_fmpq(weight), family))
    return families


def _work(strategy: Mixture | StepProfile, mixture: Mixture, near: Rational, far: Rational) -> float:
    """An estimate, made at once, of the work to try every step from `near` to `far`."""
    ranges = [(sequence, sequence._near(near), sequence._near(far)) for _, sequence in mixture.parts]
    targets = sum(abs(last - first) / mixture.order + 1 for _, first, last in ranges)
    bits = max(sequence._bits(n) for sequence, first, last in ranges for n in (first, last))
    terms: float = len(ranges)
    if isinstance(strategy, StepProfile):  # it also pays for each bid in one unit of x
        units = sum(float(p) * (abs(q._near(far) - q._near(near)) + 1) for p, q in mixture.parts)
        terms += targets / units
    return float(targets * terms * (1 + (bits / 3_000) ** 1.3))


def _peak(
    strategy: Mixture | StepProfile, mixture: Mixture, near: Rational, far: Rational, less: Rational = 0
) -> tuple[Rational, Rational]:
    """The greatest (cost − less)/|T| just past a step from `near` to `far`, and the step closest to 1 that has it."""
    if _work(strategy, mixture, near, far) > _MOST_WORK:
        raise OverLimit("the mixture has too many steps to search: use fewer sequences or larger ratios")
    steps = takewhile(lambda step: abs(step) <= abs(far), (step for step, _ in mixture._atoms(near)))
    ratio, _, target = max(((strategy._cost(t, True) - less) / abs(t), -max(abs(t), 1 / abs(t)), t) for t in steps)
    return ratio, target


def _drift(mixture: Mixture) -> Rational:
    return mixture.order * sum(as_fmpq(p) * sequence._drift for p, sequence in mixture.parts)


def _limit(
    strategy: Mixture | StepProfile, mixture: Mixture, edge: Rational, period: Rational, upper: bool
) -> Rational:
    """The upper limit of the ratio in a tail of one period that begins at `edge`."""
    if upper:
        return _peak(strategy, mixture, edge, edge * period, _drift(mixture))[0]
    return _peak(strategy, mixture, edge / period, edge)[0]


def _affordable_reach(strategy: Mixture | StepProfile, mixture: Mixture, edge: Rational, upper: bool) -> Rational:
    reach = fmpq(_REACH)
    while reach > 10 and _work(strategy, mixture, edge, edge * reach if upper else edge / reach) > _SEARCH_WORK:
        reach /= 10
    return reach


def supremum(strategy: Mixture | StepProfile, side: int) -> Supremum:
    mixture = strategy if isinstance(strategy, Mixture) else strategy._mixture
    sequences = [sequence for _, sequence in mixture.parts]
    edges = {
        False: side * min(abs(q._step(n)) for q in sequences for n in (-2, -3)) / max(q._down for q in sequences),
        True: side * max(abs(q._step(len(q.values) + n)) for q in sequences for n in (0, 1)),
    }
    reached, bounds, reach = [], [], {}
    for upper, edge in edges.items():
        families = _families(mixture, upper)
        if len(families) == 1:
            reach[upper] = families[0][0]
            reached.append(_limit(strategy, mixture, edge, reach[upper], upper))
            continue
        limit = sum(weight * _limit(f, f, edge, period, upper) for period, weight, f in families)
        excess = max(_drift(mixture), fmpq(0)) if upper else 0
        # By Kronecker's theorem two unrelated periods come as close as one likes to peaking together.
        # For three that is an open question of number theory, and a step profile only costs less.
        approached = len(families) == 2 and strategy is mixture
        if approached:
            reached.append(limit)
        # A target in the tail can beat a limit that is approached only by its share of the drift.
        reach[upper] = fmpq(1) if approached and not excess else _affordable_reach(strategy, mixture, edge, upper)
        bounds.append(limit + excess / abs(edge * reach[upper]))
    ratio, target = _peak(strategy, mixture, edges[False] / reach[False], edges[True] * reach[True])
    low = max([ratio, *reached])
    return Supremum(as_fraction(low), as_fraction(max([low, *bounds])), as_fraction(target) if ratio == low else None)
