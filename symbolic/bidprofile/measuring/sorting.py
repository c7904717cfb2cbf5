"""Lemma 11: a mixture's bids, with the same frequencies, in sorted order."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from flint import fmpq

from bidprofile import limits
from bidprofile.arithmetic.bounds import Bounds
from bidprofile.arithmetic.rounding import as_fmpq, as_fraction
from bidprofile.errors import BadInput, OverLimit
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_rational
from bidprofile.expressions.pieces import Pieces
from bidprofile.expressions.tree import Node, number
from bidprofile.measuring.ladders import Blend, Target, mean_total, steps_from
from bidprofile.measuring.mixtures import Bids, Mixed, Mixture, as_target
from bidprofile.measuring.model import Measurement, ProfileModel, Strategy, model_of
from bidprofile.measuring.worst_case import Scan
from bidprofile.problems.interface import Problem

_PREDICTION = Target(0, fmpq(1))


def _passed(blend: Blend, start: Target, inwards: bool = False) -> Iterator[tuple[fmpq, fmpq]]:
    """Pairs (how far x has moved at the end of a bid's stretch, the bid), without end."""
    bits, moved = 0, fmpq(0)
    for bid, p in steps_from(blend, start, inwards):
        # A rare sequence with a small ratio can put very many long bids into one unit of x.
        if (bits := bits + 1_000 + bid.height_bits()) > limits.BITS_WALKED:
            raise OverLimit("the profile has too many steps there: use larger ratios or larger probabilities")
        moved += p
        yield moved, bid


def _unit_from(blend: Blend, target: Target) -> list[tuple[fmpq, fmpq]]:
    """The unit of x in which the profile first reaches the target, as pairs (right end, bid)."""
    steps = []
    for moved, bid in _passed(blend, target):
        steps.append((min(moved, fmpq(1)), bid))
        if moved >= 1:
            break
    return steps


def _sorted_cost(blend: Blend, target: Target) -> fmpq:
    """Lemma 4: the bids that fail, and then one unit of x."""
    failed = mean_total(blend, target, with_last=False)
    steps = [(fmpq(0), fmpq(0)), *_unit_from(blend, target)]
    return failed + sum((right - left) * bid for (left, _), (right, bid) in pairwise(steps))


@dataclass
class _Sorted(ProfileModel):
    problem: Problem
    blend: Blend

    def measure(self, digits: int) -> Measurement:
        consistency = as_fraction(_sorted_cost(self.blend, _PREDICTION))
        return Measurement([Scan(self.blend, 0, _sorted_cost).supremum()], Bounds.at(consistency))

    def at(self, x: Fraction) -> Node:
        if abs(x) > limits.LISTED_STEPS:
            raise OverLimit(f"x is past the limit: it must be from -{limits.LISTED_STEPS:,} to {limits.LISTED_STEPS:,}")
        point, stretches = as_fmpq(x), _passed(self.blend, _PREDICTION, inwards=x <= 0)
        return number(next(bid for moved, bid in stretches if moved > abs(point) or moved == point))

    def head(self) -> Pieces:
        return _unit_from(self.blend, _PREDICTION)


class StepProfile(Strategy):
    """What `to_profile` gives: a step function that is continuous from the left, and first reaches 1 at 0.

    >>> to_profile(Bids([1], 2))
    to_profile(Bids(['1'], '2', '2'))
    """

    _model: _Sorted

    def __init__(self, strategy: Mixture | Bids, model: _Sorted) -> None:
        self._strategy, self._model = strategy, model

    def __repr__(self) -> str:
        return f"to_profile({self._strategy})"

    def __call__(self, x: Exact) -> Fraction:
        """The bid at a rational x. Raises `BadInput` past ±1,000.

        >>> to_profile(Bids([1], 2))("2.5")
        Fraction(4, 1)
        """
        return as_fraction(self._model.at(as_rational(x, "x")).rational)

    def cost(self, target: Exact) -> Fraction:
        """The exact expected cost of a rational target, by Lemma 4. Raises `BadInput` unless it is positive.

        >>> to_profile(Bids([1], 2)).cost(3)
        Fraction(8, 1)
        """
        return as_fraction(_sorted_cost(self._model.blend, as_target(self._model.problem, target)))


def to_profile(strategy: Mixture | Bids) -> StepProfile:
    """Lemma 11: a bidding profile that costs no more than the strategy at any target.

    Raises `BadInput` for anything but `Bids` or a `Mixture` of them.

    >>> mixture = Mixture([("1/2", Bids([1, "1.5"], 4)), ("1/2", Bids([3], 4))])
    >>> mixture.cost(1), to_profile(mixture).cost(1)
    (Fraction(8, 3), Fraction(23, 12))
    """
    model = model_of(strategy)
    if not isinstance(model, Mixed) or len(model.problem.sides) > 1:
        raise BadInput("Lemma 11 converts Bids, or a Mixture of Bids")
    return StepProfile(strategy, _Sorted(model.problem, model.blend))
