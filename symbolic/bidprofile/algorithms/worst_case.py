"""The supremum of a mixture's ratio over all targets.

The ratio falls between steps, so the supremum is approached just past a step. In a tail, the ratio of
sequences whose ratios are powers of one base is periodic in log T, up to a term that dies out.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import takewhile
from typing import NamedTuple

from flint import fmpz

from bidprofile.algorithms.mixtures import Mixture, StepProfile
from bidprofile.errors import OverLimit

_MOST_TARGETS = 50_000
_REACH = 10**40
"""How far into a tail with unrelated ratios the targets are tried."""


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


def _families(mixture: Mixture, upper: bool) -> list[tuple[Fraction, Fraction, Mixture]]:
    """The sequences grouped by base, as (common period, probability, the group as a mixture)."""
    groups: dict[Fraction, list[tuple[int, int]]] = {}
    for index, (_, sequence) in enumerate(mixture.parts):
        base, power = _as_power(sequence.ratio if upper else sequence.ratio_below)
        groups.setdefault(base, []).append((power * mixture.order, index))
    families = []
    for base, members in groups.items():
        parts = [mixture.parts[index] for _, index in members]
        weight, power = sum((p for p, _ in parts), Fraction()), math.lcm(*(k for k, _ in members))
        if power > _MOST_TARGETS:
            raise OverLimit("the tails repeat too slowly together: their common period is past the limit")
        family = Mixture.__new__(Mixture)
        family.parts, family.order = tuple((p / weight, sequence) for p, sequence in parts), mixture.order
        families.append((base**power, weight, family))
    return families


def _peak(
    mixture: Mixture, cost: Callable[[Fraction], Fraction], near: Fraction, far: Fraction
) -> tuple[Fraction, Fraction]:
    """The greatest cost/|T| just past a step from `near` to `far`, and the step closest to 1 that has it."""
    targets: list[Fraction] = []
    for step, _ in takewhile(lambda atom: abs(atom[0]) <= abs(far), mixture._atoms(near)):
        targets.append(step)
        if len(targets) * len(mixture.parts) > 10 * _MOST_TARGETS or len(targets) > _MOST_TARGETS:
            raise OverLimit("the mixture has too many steps to search: use fewer sequences or larger ratios")
    ratio, _, target = max((cost(t) / abs(t), -max(abs(t), 1 / abs(t)), t) for t in targets)
    return ratio, target


def _drift(mixture: Mixture) -> Fraction:
    return mixture.order * sum((p * sequence._drift for p, sequence in mixture.parts), Fraction())


def _limit(
    strategy: Mixture | StepProfile, mixture: Mixture, edge: Fraction, period: Fraction, upper: bool
) -> Fraction:
    """The upper limit of the ratio in a tail of one period that begins at `edge`."""
    if upper:
        return _peak(mixture, lambda t: strategy._cost(t, True) - _drift(mixture), edge, edge * period)[0]
    return _peak(mixture, lambda t: strategy._cost(t, True), edge / period, edge)[0]


def supremum(strategy: Mixture | StepProfile, side: int) -> Supremum:
    mixture = strategy if isinstance(strategy, Mixture) else strategy._mixture
    sequences = [sequence for _, sequence in mixture.parts]
    edges = {
        False: side * min(abs(q[n]) for q in sequences for n in (-2, -3)) / max(q.ratio_below for q in sequences),
        True: side * max(abs(q[len(q.values) + n]) for q in sequences for n in (0, 1)),
    }
    reached, bounds, reach = [], [], {}
    for upper, edge in edges.items():
        families = _families(mixture, upper)
        if len(families) == 1:
            reach[upper] = families[0][0]
            reached.append(_limit(strategy, mixture, edge, reach[upper], upper))
            continue
        reach[upper] = Fraction(_REACH)
        limit = sum((weight * _limit(f, f, edge, period, upper) for period, weight, f in families), Fraction())
        bounds.append(limit + (max(_drift(mixture), Fraction()) / abs(edge * _REACH) if upper else 0))
        # By Kronecker's theorem two unrelated periods come as close as one likes to peaking together.
        # For three that is an open question of number theory, and a step profile only costs less.
        if len(families) == 2 and strategy is mixture:
            reached.append(limit)
    ratio, target = _peak(
        mixture, lambda t: strategy._cost(t, True), edges[False] / reach[False], edges[True] * reach[True]
    )
    low = max([ratio, *reached])
    return Supremum(low, max([low, *bounds]), target if ratio == low else None)
