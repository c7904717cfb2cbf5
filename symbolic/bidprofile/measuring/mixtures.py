"""Users' sequences of bids or turns, and finite mixtures of them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar

from flint import fmpq

from bidprofile import limits
from bidprofile.arithmetic.bounds import Bounds
from bidprofile.arithmetic.rounding import as_fmpq, as_fraction
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_distance, as_list, as_pairs, as_rational, as_whole
from bidprofile.measuring.ladders import Blend, Ladder, Target, mean_cost
from bidprofile.measuring.model import Measurement, Model, Strategy
from bidprofile.measuring.worst_case import Scan
from bidprofile.problems.bidding import BIDDING
from bidprofile.problems.interface import Problem
from bidprofile.problems.search import SEARCH


def _moderate(value: Exact, role: str) -> Fraction:
    exact = as_rational(value, role)
    if max(abs(exact.numerator), exact.denominator) > 10**limits.FRACTION_DIGITS:
        raise OverLimit(
            f"{role} is past the limit: its numerator and denominator may have {limits.FRACTION_DIGITS} digits"
        )
    return exact


def as_target(problem: Problem, target: Exact) -> Target:
    exact = as_rational(target, "the target")
    return Target(problem.side_of((exact > 0) - (exact < 0)), abs(as_distance(exact, "target").rational))


@dataclass
class Mixed(Model):
    problem: Problem
    blend: Blend

    def measure(self, digits: int) -> Measurement:
        suprema = [Scan(self.blend, side).supremum() for side in range(len(self.problem.sides))]
        return Measurement(suprema, Bounds.at(as_fraction(mean_cost(self.blend, Target(0, fmpq(1))))))


class _Sequence(Strategy):
    _problem: ClassVar[Problem]
    _wrong_signs: ClassVar[str]
    _wrong_order: ClassVar[str]

    def __init__(self, values: Iterable[Exact], ratio: Exact, ratio_below: Exact | None = None) -> None:
        self.values = tuple(_moderate(value, "a step") for value in as_list(values, "steps", limits.LISTED_STEPS))
        self.ratio = _moderate(ratio, "a tail's ratio")
        self.ratio_below = self.ratio if ratio_below is None else _moderate(ratio_below, "a tail's ratio")
        sides = len(self._problem.sides)
        if min(self.ratio, self.ratio_below) * 100 < limits.LEAST_RATIO_PERCENT:
            raise BadInput(f"a tail's ratio must be at least {limits.LEAST_RATIO_PERCENT / 100}")
        signs = [(value > 0) - (value < 0) for value in self.values]
        first = self._problem.side_of(signs[0]) if self._problem.has_side(signs[0]) else 0
        sizes = tuple(as_fmpq(abs(value)) for value in self.values)
        ladder = self._ladder = Ladder(self._problem, first, sizes, as_fmpq(self.ratio), as_fmpq(self.ratio_below))
        if any(sign != self._problem.sides[ladder.side(n)].sign for n, sign in enumerate(signs)):
            raise BadInput(self._wrong_signs)
        if any(ladder.size(n - sides) >= ladder.size(n) for n in range(len(sizes) + sides)):
            raise BadInput(self._wrong_order)
        self._model = Mixed(self._problem, ((fmpq(1), ladder),))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({list(map(str, self.values))}, '{self.ratio}', '{self.ratio_below}')"

    def __getitem__(self, n: Exact) -> Fraction:
        """Step n, for any whole n. The listed steps are 0, 1, …"""
        index = as_whole(n, "an index", -limits.STEP_BITS, limits.STEP_BITS)
        return self._problem.sides[self._ladder.side(index)].sign * as_fraction(self._ladder.size(index))

    __iter__ = None


class Bids(_Sequence):
    """Increasing bids: the listed ones, then × `ratio` for ever, and ÷ `ratio_below` for ever before them.

    All are rationals. Raises `BadInput` unless the bids are positive and increase, and the ratios are at least 1.01.

    >>> doubling = Bids([1], 2)
    >>> doubling[-1], doubling[3]
    (Fraction(1, 2), Fraction(8, 1))
    """

    _problem, order = BIDDING, len(BIDDING.sides)
    _wrong_signs = _wrong_order = "bids must be positive and must increase"


class Turns(_Sequence):
    """Signed turning points, given as `Bids` are. In the tails each is the one before it times −`ratio`.

    Raises `BadInput` unless they alternate in sign and move outwards on each side.

    >>> [int(Turns([1], 2)[n]) for n in range(4)]
    [1, -2, 4, -8]
    """

    _problem, order = SEARCH, len(SEARCH.sides)
    _wrong_signs = "turning points must alternate in sign, and none may be zero"
    _wrong_order = "turning points must move outwards on each side, into the tails too"


class Mixture(Strategy):
    """A randomized strategy: pairs (probability, sequence), all of `Bids` or all of `Turns`. The prediction is 1.

    Raises `BadInput` unless the probabilities are rationals that sum to 1.

    >>> Mixture([("1/2", Bids([1], 2)), ("1/2", Bids(["1.5"], 2))]).parts[0]
    (Fraction(1, 2), Bids(['1'], '2', '2'))
    """

    _model: Mixed

    def __init__(self, parts: Iterable[tuple[Exact, Bids | Turns]]) -> None:
        pairs = as_pairs(parts, "parts of a mixture", "(probability, Bids or Turns)", limits.MIXED_SEQUENCES)
        if not all(isinstance(sequence, _Sequence) for _, sequence in pairs):
            raise BadInput("each part of a mixture must be a pair (probability, Bids or Turns)")
        if len({sequence._problem for _, sequence in pairs}) > 1:
            raise BadInput("a mixture holds either Bids or Turns, not both")
        weighted = [(_moderate(p, "a probability"), sequence) for p, sequence in pairs]
        if any(p < 0 for p, _ in weighted):
            raise BadInput("a probability must not be negative")
        if (total := sum(p for p, _ in weighted)) != 1:
            raise BadInput(f"the probabilities must sum to 1, and they sum to {quoted(total)}")
        self.parts = tuple((p, sequence) for p, sequence in weighted if p)
        self.order = pairs[0][1].order
        self._model = Mixed(pairs[0][1]._problem, tuple((as_fmpq(p), sequence._ladder) for p, sequence in self.parts))

    def __repr__(self) -> str:
        return f"Mixture({[(str(p), sequence) for p, sequence in self.parts]})"

    def cost(self, target: Exact) -> Fraction:
        """The expected cost of a rational target, exactly. Raises `BadInput` for one that the problem does not have.

        >>> Mixture([("1/2", Bids([1], 2)), ("1/2", Bids(["1.5"], 2))]).cost(1)
        Fraction(5, 2)
        """
        return as_fraction(mean_cost(self._model.blend, as_target(self._model.problem, target)))
