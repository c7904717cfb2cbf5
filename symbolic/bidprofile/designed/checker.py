"""Checks both sides of a designed strategy in exact rationals. docs/design.md says why this suffices.

The strategy's own ratios come from `profiles`. The bound on all others is the shortest path of
`lower_bounds.checker`, with the load of the errors in the place of the atom on the prediction.
"""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import cast

from bidprofile.designed import lognormal
from bidprofile.designed.profiles import Costs
from bidprofile.designed.reading import RULES, Contents, LogNormal, Request, Values, Within
from bidprofile.lower_bounds.checker import Malformed, Nodes, Rational, mass_of, shortest_path

_FINE = 1 << 120
"""Long sums are rounded to multiples of its inverse, always in the direction that keeps them bounds."""
_MOST_BITS = 1_500

_WholeNodes = list[tuple[int, int]]


def _denominator(numbers: Iterable[Rational], what: str) -> int:
    common = 1
    for denominator in {number.denominator for number in numbers}:
        if (common := math.lcm(common, denominator)).bit_length() > _MOST_BITS:
            raise Malformed(f"{what} are past the size limit: use short decimals")
    return common


def _whole_weights(errors: Values) -> tuple[list[tuple[Fraction, int]], int]:
    """The values with their weights as whole numbers, and the sum of those."""
    unit = _denominator((weight for _, weight in errors.pairs), "the values' weights")
    pairs = [(value, weight.numerator * unit // weight.denominator) for value, weight in errors.pairs]
    return pairs, sum(weight for _, weight in pairs)


def _floored(nodes: Nodes, far: int, full: int) -> _WholeNodes:
    """In the units 1/far and 1/full. Moving a node inwards or down only lowers a non-increasing function."""
    return [(u.numerator * far // u.denominator, w.numerator * full // w.denominator) for u, w in nodes]


def _loads(request: Request, far: int, full: int) -> list[_WholeNodes]:
    """On each side, a function that is nowhere above the mean of [T > u]/|T|."""
    errors, sides = request.errors, [list[tuple[int, int]]() for _ in RULES[request.problem].shifts]
    if isinstance(errors, LogNormal):
        sides[0] = _floored(lognormal.load_at_least(errors, request), far, full)
    if isinstance(errors, Values):
        pairs, total = _whole_weights(errors)
        for index, nodes in enumerate(sides):
            own = ((abs(v.numerator), v.denominator, weight) for v, weight in pairs if (v.numerator < 0) == index)
            beyond = 0
            for u, load in sorted(((p * far // q, w * q * full // (p * total)) for p, q, w in own), reverse=True):
                nodes += [(u, beyond), (u, beyond := beyond + load)]
            nodes.reverse()
    return sides


def _sum(functions: Sequence[_WholeNodes]) -> Nodes:
    """At each node of either, rounded down. At a jump the lower value counts: a step on a target finds it."""
    distances = sorted({u for nodes in functions for u, _ in nodes})
    values = [0] * len(distances)
    for nodes in filter(None, functions):
        own = [u for u, _ in nodes]
        for position, u in enumerate(distances):
            if (index := bisect_right(own, u)) < len(nodes):
                (left, high), (right, low) = nodes[max(index - 1, 0)], nodes[index]
                values[position] += low + (high - low) * (right - u) // (right - left) if index else low
    return cast(Nodes, list(zip(distances, values, strict=True)))


def path_and_masses(request: Request, weights: list[Nodes]) -> tuple[Fraction, Fraction, Fraction]:
    """P, and the weights' m on the range of errors and elsewhere."""
    far = _FINE * _denominator((u for nodes in weights for u, _ in nodes), "the weights' distances")
    full = _FINE * math.ceil(min(max(nodes[-1][0] for nodes in weights), 1 << _MOST_BITS))
    own, loads = [_floored(nodes, far, full) for nodes in weights], _loads(request, far, full)
    starts = [sum(nodes[0][1] for nodes in pair if nodes) for pair in zip(own, loads, strict=True)]
    sums = [_sum(pair) for pair in zip(own, loads, strict=True)]
    path = shortest_path(sums, list(starts), RULES[request.problem].pays_for_last_step)
    errors, unit = request.errors, Fraction(1, far * full)
    inside = [(u, w) for u, w in own[0] if isinstance(errors, Within) and errors.low * far <= u <= errors.high * far]
    whole, inner = sum(mass_of(list(nodes)) for nodes in own), mass_of(list(inside))
    return path * unit, inner * unit, (whole - inner) * unit


class Checked:
    """What a file's numbers prove. Each part is worked out when it is first asked for, and may raise `Malformed`."""

    def __init__(self, contents: Contents) -> None:
        self.contents, self.request, self.costs = contents, contents.request, Costs(contents)

    @cached_property
    def robustness(self) -> Fraction:
        """The strategy's own."""
        return self.costs.robustness()

    @cached_property
    def achieved(self) -> Fraction:
        """Its worst ratio on the range, or an upper bound on its mean ratio."""
        errors, costs = self.request.errors, self.costs
        if isinstance(errors, Within):
            return max(ratio for ratio, _ in costs.peaks(0, *errors))
        if isinstance(errors, LogNormal):
            return lognormal.mean_at_most(errors, costs, self.robustness)
        pairs, total = _whole_weights(errors)
        terms = ((costs.paid(v.numerator < 0, abs(v)), v, weight) for v, weight in pairs)
        ceilings = (
            -(-w * _FINE * paid.numerator * v.denominator // (paid.denominator * abs(v.numerator)))
            for paid, v, w in terms
        )
        return costs.reported(Fraction(sum(ceilings), _FINE * total))

    @cached_property
    def at_least(self) -> Fraction:
        """No strategy with the stated robustness does better."""
        rules = RULES[self.request.problem]
        path, inner, outer = path_and_masses(self.request, self.contents.weights)
        rest = path - outer * (self.request.robustness - rules.base) / rules.factor
        if isinstance(self.request.errors, Within):
            rest = rest / inner if inner else Fraction()
        return max(self.costs.reported(rest), Fraction(1))

    @cached_property
    def least_error(self) -> Fraction:
        """In size. Of a log-normal, under a billionth lies below it."""
        errors = self.request.errors
        if isinstance(errors, LogNormal):
            return max(errors.median / 2 ** math.ceil(9 * errors.sigma), self.request.smallest or Fraction())
        return errors.low if isinstance(errors, Within) else min(abs(value) for value, _ in errors.pairs)

    @property
    def strategy_holds(self) -> bool:
        return self.robustness <= self.request.robustness and self.achieved <= self.contents.achieved

    @property
    def bound_holds(self) -> bool:
        return self.contents.at_least <= self.at_least
