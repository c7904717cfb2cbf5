"""Finite mixtures of bid or turn sequences with geometric tails, in exact rationals."""

from __future__ import annotations

import heapq
import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import accumulate, count, pairwise
from typing import Any, ClassVar, TypeAlias

from flint import fmpq

from bidprofile.arithmetic.rounding import as_fmpq, as_fraction
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.inputs import Exact, as_distance, as_list, as_pairs, as_rational, as_whole

MOST_VALUES = 1_000
MOST_SEQUENCES = 100
LEAST_RATIO = Fraction(101, 100)
_EXTREME = 10**100
_LONGEST_STEP = 4_000_000
_MOST_BITS_WALKED = 10**9

Rational: TypeAlias = Any
"""An `fmpq`."""


def _moderate(value: Exact, role: str) -> Fraction:
    exact = as_rational(value, role)
    if max(abs(exact.numerator), exact.denominator) > _EXTREME:
        raise OverLimit(f"{role} is past the limit: its numerator and denominator may have 100 digits")
    return exact


def log_size(value: Rational) -> float:
    return math.log(abs(int(value.p))) - math.log(int(value.q))


class _Sequence:
    """Indexed by all integers: the listed values are 0, 1, …, and the tails continue them both ways.

    Far into a tail the fractions are long, so inside they are flint's.
    """

    order: ClassVar[int]

    def __init__(self, values: Iterable[Exact], ratio: Exact, ratio_below: Exact = None) -> None:
        self.values = tuple(_moderate(value, "a step") for value in as_list(values, "steps", MOST_VALUES))
        self.ratio = _moderate(ratio, "a tail's ratio")
        self.ratio_below = self.ratio if ratio_below is None else _moderate(ratio_below, "a tail's ratio")
        if min(self.ratio, self.ratio_below) < LEAST_RATIO:
            raise BadInput(f"a tail's ratio must be at least {float(LEAST_RATIO)}")
        self._values = [as_fmpq(value) for value in self.values]
        self._up, self._down = as_fmpq(self.ratio), as_fmpq(self.ratio_below)
        self._validate()
        sizes = [abs(value) for value in self._values]
        self._sums = list(accumulate(sizes, initial=sizes[0] / (self._down - 1)))[1:]
        self._drift = self._sums[-1] - sizes[-1] * self._up / (self._up - 1)
        """In the upper tail, a partial sum is a geometric series plus this."""

    def _validate(self) -> None:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"{type(self).__name__}({list(map(str, self.values))}, '{self.ratio}', '{self.ratio_below}')"

    def __getitem__(self, n: int) -> Fraction:
        return as_fraction(self._step(as_whole(n, "an index", -_LONGEST_STEP, _LONGEST_STEP)))

    __iter__ = None

    def _bits(self, n: int) -> int:
        """About the length of step n as a fraction."""
        beyond = max(-n, n - len(self._values) + 1, 0)
        return beyond * int((self._down if n < 0 else self._up).height_bits())

    def _step(self, n: int) -> Rational:
        flip, last = (-1) ** (self.order - 1), len(self._values) - 1
        if self._bits(n) > _LONGEST_STEP:
            raise OverLimit(f"so far into a tail, a step is past the limit of {_LONGEST_STEP:,} bits")
        if n < 0:
            return self._values[0] * (flip * self._down) ** n
        return self._values[n] if n <= last else self._values[last] * (flip * self._up) ** (n - last)

    def _total(self, n: int) -> Rational:
        """The sum of the sizes of all steps up to n."""
        if 0 <= n < len(self._values):
            return self._sums[n]
        ratio, drift = (self._down, 0) if n < 0 else (self._up, self._drift)
        return abs(self._step(n)) * (ratio / (ratio - 1)) + drift

    def _near(self, target: Rational) -> int:
        """About the index at which the steps pass the target's size."""
        size, first, last = abs(target), abs(self._values[0]), abs(self._values[-1])
        if size < first:
            return round((log_size(size) - log_size(first)) / log_size(self._down))
        if size > last:
            return len(self._values) - 1 + round((log_size(size) - log_size(last)) / log_size(self._up))
        return bisect_left(self._values, size, key=abs)

    def _finder(self, target: Rational, beyond: bool = False) -> int:
        """The first step that reaches the target, or with `beyond` a target just past it."""

        def found(n: int) -> bool:
            size = abs(self._step(n))
            return bool(size > abs(target) or (size == abs(target) and not beyond))

        n = self._near(target)
        n += (n + int((self._values[0] > 0) != (target > 0))) % self.order  # onto the target's side
        while not found(n):
            n += self.order
        while found(n - self.order):
            n -= self.order
        return n

    def _cost(self, target: Rational, beyond: bool = False) -> Rational:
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


def as_target(target: Exact, order: int) -> Rational:
    exact = as_rational(target, "the target")
    if exact <= 0 and order == 1:
        raise BadInput("the target must be positive")
    return as_distance(exact, "target").value


class Mixture:
    """A randomized strategy: pairs (probability, sequence). The prediction is 1.

    >>> Mixture([("1/2", Bids([1], 2)), ("1/2", Bids(["1.5"], 2))]).cost(1)
    Fraction(5, 2)
    """

    def __init__(self, parts: Iterable[tuple[Exact, Bids | Turns]]) -> None:
        pairs = as_pairs(parts, "parts of a mixture", "(probability, Bids or Turns)", MOST_SEQUENCES)
        if not all(isinstance(sequence, _Sequence) for _, sequence in pairs):
            raise BadInput("each part of a mixture must be a pair (probability, Bids or Turns)")
        if len({sequence.order for _, sequence in pairs}) > 1:
            raise BadInput("a mixture holds either Bids or Turns, not both")
        weighted = [(_moderate(p, "a probability"), sequence) for p, sequence in pairs]
        if any(p < 0 for p, _ in weighted):
            raise BadInput("a probability must not be negative")
        if (total := sum(p for p, _ in weighted)) != 1:
            raise BadInput(f"the probabilities must sum to 1, and they sum to {quoted(total)}")
        self.parts = tuple((p, sequence) for p, sequence in weighted if p)
        self.order = pairs[0][1].order

    def __repr__(self) -> str:
        return f"Mixture({[(str(p), sequence) for p, sequence in self.parts]})"

    def cost(self, target: Exact) -> Fraction:
        """The expected cost, exactly."""
        return as_fraction(self._cost(as_target(target, self.order)))

    def _cost(self, target: Rational, beyond: bool = False) -> Rational:
        return sum(as_fmpq(p) * sequence._cost(target, beyond) for p, sequence in self.parts)

    def _atoms(self, target: Rational, beyond: bool = False, down: bool = False) -> Iterator[tuple[Rational, Fraction]]:
        """The aggregate measure as (step, probability): outwards from the target on its side, or inwards."""

        def walk(p: Fraction, sequence: _Sequence) -> Iterator[tuple[Rational, Fraction]]:
            n, stride = sequence._finder(target, beyond), self.order
            return ((sequence._step(k), p) for k in (count(n - stride, -stride) if down else count(n, stride)))

        return heapq.merge(*(walk(*part) for part in self.parts), key=lambda atom: abs(atom[0]), reverse=down)


class StepProfile:
    """Lemma 11's profile of a mixture of bids: the same bids with the same frequencies, in sorted order."""

    def __init__(self, mixture: Mixture) -> None:
        self._mixture = mixture

    def __repr__(self) -> str:
        return f"to_profile({self._mixture})"

    def __call__(self, x: Exact) -> Fraction:
        point = as_rational(x, "x")
        if abs(point) > MOST_VALUES:
            raise OverLimit(f"x is past the limit: it must be from -{MOST_VALUES:,} to {MOST_VALUES:,}")
        passed = Fraction()
        for bid, p in self._bounded(self._mixture._atoms(fmpq(1), down=point <= 0)):
            passed += p
            if passed > abs(point) or passed == point:
                return as_fraction(bid)
        raise AssertionError("a sequence has no end")

    @staticmethod
    def _bounded(atoms: Iterator[tuple[Rational, Fraction]]) -> Iterator[tuple[Rational, Fraction]]:
        """A rare sequence with a small ratio can put very many long bids into one unit of x."""
        bits = 0
        for bid, p in atoms:
            if (bits := bits + 1_000 + bid.height_bits()) > _MOST_BITS_WALKED:
                raise OverLimit("the profile has too many steps there: use larger ratios or larger probabilities")
            yield bid, p

    def _window(self, target: Rational, beyond: bool = False) -> list[tuple[Fraction, Rational]]:
        """The unit of x in which the profile first reaches the target, as (right end, bid)."""
        steps: list[tuple[Fraction, Rational]] = []
        for bid, p in self._bounded(self._mixture._atoms(target, beyond)):
            steps.append((min(p + (steps[-1][0] if steps else 0), Fraction(1)), bid))
            if steps[-1][0] == 1:
                break
        return steps

    def cost(self, target: Exact) -> Fraction:
        """The expected cost of the strategy that this profile drives, by Lemma 4."""
        return as_fraction(self._cost(as_target(target, 1)))

    def _cost(self, target: Rational, beyond: bool = False) -> Rational:
        failed = sum(as_fmpq(p) * bids._total(bids._finder(target, beyond) - 1) for p, bids in self._mixture.parts)
        steps = [(Fraction(), fmpq(0)), *self._window(target, beyond)]
        return failed + sum(as_fmpq(right - left) * bid for (left, _), (right, bid) in pairwise(steps))


def to_profile(strategy: Mixture | Bids) -> StepProfile:
    """Lemma 11: a bidding profile that costs no more than the strategy at any target."""
    mixture = Mixture([(1, strategy)]) if isinstance(strategy, _Sequence) else strategy
    if not isinstance(mixture, Mixture) or mixture.order != 1:
        raise BadInput("Lemma 11 converts Bids, or a Mixture of Bids")
    return StepProfile(mixture)
