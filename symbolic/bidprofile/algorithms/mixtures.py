"""Finite mixtures of bid or turn sequences with geometric tails, in exact rationals."""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, count, pairwise
from typing import ClassVar

from bidprofile.errors import BadInput, OverLimit
from bidprofile.expressions.inputs import Exact, as_rational

MOST_VALUES = 1_000
MOST_SEQUENCES = 100
LEAST_RATIO = Fraction(101, 100)
_EXTREME = 10**100


def _moderate(value: Exact, role: str) -> Fraction:
    exact = as_rational(value, role)
    if max(abs(exact.numerator), exact.denominator) > _EXTREME:
        raise OverLimit(f"{role} is past the limit: its numerator and denominator may have 100 digits")
    return exact


class _Sequence:
    """Indexed by all integers: the listed values are 0, 1, …, and the tails continue them both ways."""

    order: ClassVar[int]

    def __init__(self, values: Sequence[Exact], ratio: Exact, ratio_below: Exact = None) -> None:
        if not isinstance(values, list | tuple) or not 0 < len(values) <= MOST_VALUES:
            raise BadInput(f"a sequence needs a list of 1 to {MOST_VALUES:,} values")
        self.values = tuple(_moderate(value, "a step") for value in values)
        self.ratio = _moderate(ratio, "a tail's ratio")
        self.ratio_below = self.ratio if ratio_below is None else _moderate(ratio_below, "a tail's ratio")
        if min(self.ratio, self.ratio_below) < LEAST_RATIO:
            raise BadInput(f"a tail's ratio must be at least {float(LEAST_RATIO)}")
        self._validate()
        sizes = [abs(value) for value in self.values]
        self._sums = list(accumulate(sizes, initial=sizes[0] / (self.ratio_below - 1)))[1:]
        self._drift = self._sums[-1] - sizes[-1] * self.ratio / (self.ratio - 1)
        """In the upper tail, a partial sum is a geometric series plus this."""

    def _validate(self) -> None:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"{type(self).__name__}({list(map(str, self.values))}, '{self.ratio}', '{self.ratio_below}')"

    def __getitem__(self, n: int) -> Fraction:
        flip, last = (-1) ** (self.order - 1), len(self.values) - 1
        if n < 0:
            return self.values[0] * Fraction(flip * self.ratio_below) ** n
        return self.values[n] if n <= last else self.values[last] * Fraction(flip * self.ratio) ** (n - last)

    __iter__ = None

    def _total(self, n: int) -> Fraction:
        """The sum of the sizes of all steps up to n."""
        if 0 <= n < len(self.values):
            return self._sums[n]
        ratio, drift = (self.ratio_below, 0) if n < 0 else (self.ratio, self._drift)
        return abs(self[n]) * ratio / (ratio - 1) + drift

    def _finder(self, target: Fraction, beyond: bool = False) -> int:
        """The first step that reaches the target, or with `beyond` a target just past it."""
        parity = int((self.values[0] > 0) != (target > 0))

        def found(k: int) -> bool:
            size = abs(self[parity + self.order * k])
            return size > abs(target) or (size == abs(target) and not beyond)

        low, high = -1, 1
        while found(low):
            low *= 2
        while not found(high):
            high *= 2
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if found(middle) else (middle, high)
        return parity + self.order * high

    def _cost(self, target: Fraction, beyond: bool = False) -> Fraction:
        n = self._finder(target, beyond)
        return self._total(n) if self.order == 1 else abs(target) + 2 * self._total(n - 1)


class Bids(_Sequence):
    """Increasing bids: the listed ones, then × `ratio` for ever, and ÷ `ratio_below` for ever before them.

    `Bids([1], 2)` is doubling.
    """

    order = 1

    def _validate(self) -> None:
        if any(a >= b for a, b in pairwise((Fraction(), *self.values))):
            raise BadInput("bids must be positive and must increase")


class Turns(_Sequence):
    """Signed turning points. In the tails each is the one before it times −`ratio`.

    `Turns([1], 2)` is 1, −2, 4, …
    """

    order = 2

    def _validate(self) -> None:
        steps = [self[n] for n in range(-2, len(self.values) + 2)]
        if any(a * b >= 0 for a, b in pairwise(steps)):
            raise BadInput("turning points must alternate in sign, and none may be zero")
        if any(abs(a) >= abs(b) for a, b in zip(steps, steps[2:], strict=False)):
            raise BadInput("turning points must move outwards on each side, into the tails too")


def as_target(target: Exact, order: int) -> Fraction:
    exact = _moderate(target, "the target")
    if exact == 0 or (exact < 0 and order == 1):
        raise BadInput("the target must be positive" if order == 1 else "the target must not be zero")
    return exact


class Mixture:
    """A randomized strategy: pairs (probability, sequence). The prediction is 1.

    >>> Mixture([("1/2", Bids([1], 2)), ("1/2", Bids(["1.5"], 2))]).cost(1)
    Fraction(5, 2)
    """

    def __init__(self, parts: Iterable[tuple[Exact, Bids | Turns]]) -> None:
        pairs = list(parts)
        if not 0 < len(pairs) <= MOST_SEQUENCES:
            raise BadInput(f"a mixture needs from 1 to {MOST_SEQUENCES} sequences")
        if not all(isinstance(p, tuple | list) and len(p) == 2 and isinstance(p[1], _Sequence) for p in pairs):
            raise BadInput("each part of a mixture must be a pair (probability, Bids or Turns)")
        if len({sequence.order for _, sequence in pairs}) > 1:
            raise BadInput("a mixture holds either Bids or Turns, not both")
        weighted = [(_moderate(p, "a probability"), sequence) for p, sequence in pairs]
        if any(p < 0 for p, _ in weighted):
            raise BadInput("a probability must not be negative")
        if (total := sum(p for p, _ in weighted)) != 1:
            raise BadInput(f"the probabilities must sum to 1, and they sum to {total}")
        self.parts = tuple((p, sequence) for p, sequence in weighted if p)
        self.order = pairs[0][1].order

    def __repr__(self) -> str:
        return f"Mixture({[(str(p), sequence) for p, sequence in self.parts]})"

    def cost(self, target: Exact) -> Fraction:
        """The expected cost, exactly."""
        return self._cost(as_target(target, self.order))

    def _cost(self, target: Fraction, beyond: bool = False) -> Fraction:
        return sum((p * sequence._cost(target, beyond) for p, sequence in self.parts), Fraction())

    def _atoms(self, target: Fraction, beyond: bool = False, down: bool = False) -> Iterator[tuple[Fraction, Fraction]]:
        """The aggregate measure as (step, probability): outwards from the target on its side, or inwards."""

        def walk(p: Fraction, sequence: _Sequence) -> Iterator[tuple[Fraction, Fraction]]:
            n, stride = sequence._finder(target, beyond), self.order
            return ((sequence[k], p) for k in (count(n - stride, -stride) if down else count(n, stride)))

        return heapq.merge(*(walk(*part) for part in self.parts), key=lambda atom: abs(atom[0]), reverse=down)


class StepProfile:
    """Lemma 11's profile of a mixture of bids: the same bids with the same frequencies, in sorted order."""

    def __init__(self, mixture: Mixture) -> None:
        self._mixture = mixture

    def __call__(self, x: Exact) -> Fraction:
        point = as_rational(x, "x")
        if abs(point) > MOST_VALUES:
            raise OverLimit(f"x is past the limit: it must be from -{MOST_VALUES:,} to {MOST_VALUES:,}")
        atoms, passed = self._mixture._atoms(Fraction(1), down=point <= 0), Fraction()
        while True:
            bid, p = next(atoms)
            passed += p
            if passed > abs(point) or passed == point:
                return bid

    def _window(self, target: Fraction, beyond: bool = False) -> list[tuple[Fraction, Fraction]]:
        """The unit of x in which the profile first reaches the target, as (right end, bid)."""
        steps: list[tuple[Fraction, Fraction]] = []
        for bid, p in self._mixture._atoms(target, beyond):
            steps.append((min(p + (steps[-1][0] if steps else 0), Fraction(1)), bid))
            if steps[-1][0] == 1:
                break
        return steps

    def cost(self, target: Exact) -> Fraction:
        """The expected cost of the strategy that this profile drives, by Lemma 4."""
        return self._cost(as_target(target, 1))

    def _cost(self, target: Fraction, beyond: bool = False) -> Fraction:
        failed = sum(p * bids._total(bids._finder(target, beyond) - 1) for p, bids in self._mixture.parts)
        steps = [(Fraction(), Fraction()), *self._window(target, beyond)]
        return failed + sum(((right - left) * bid for (left, _), (right, bid) in pairwise(steps)), Fraction())


def to_profile(strategy: Mixture | Bids) -> StepProfile:
    """Lemma 11: a bidding profile that costs no more than the strategy at any target."""
    mixture = Mixture([(1, strategy)]) if isinstance(strategy, _Sequence) else strategy
    if not isinstance(mixture, Mixture) or mixture.order != 1:
        raise BadInput("Lemma 11 converts Bids, or a Mixture of Bids")
    return StepProfile(mixture)
