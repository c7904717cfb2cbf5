"""Sequences of steps with geometric tails, and finite mixtures of them, in exact fractions."""

from __future__ import annotations

import heapq
import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, count
from typing import NamedTuple, TypeAlias

from flint import fmpq

from bidprofile import limits
from bidprofile.errors import OverLimit
from bidprofile.problems.interface import Problem


def _log(size: fmpq) -> float:
    return math.log(int(size.p)) - math.log(int(size.q))


@dataclass(frozen=True)
class Ladder:
    """The steps' sizes, which take the sides in turn. All integers index them, and the listed ones are 0, 1, …"""

    problem: Problem
    first_side: int
    listed: tuple[fmpq, ...]
    ratio: fmpq
    ratio_below: fmpq

    @cached_property
    def _sums(self) -> list[fmpq]:
        return list(accumulate(self.listed, initial=self.listed[0] / (self.ratio_below - 1)))[1:]

    @cached_property
    def drift(self) -> fmpq:
        """In the upper tail, a partial sum is a geometric series plus this."""
        return self._sums[-1] - self.listed[-1] * self.ratio / (self.ratio - 1)

    def side(self, n: int) -> int:
        return (self.first_side + n) % len(self.problem.sides)

    def bits(self, n: int) -> int:
        """About the length of step n as a fraction."""
        beyond = max(-n, n - len(self.listed) + 1, 0)
        return beyond * (self.ratio_below if n < 0 else self.ratio).height_bits()

    def size(self, n: int) -> fmpq:
        if self.bits(n) > limits.STEP_BITS:
            raise OverLimit(f"so far into a tail, a step is past the limit of {limits.STEP_BITS:,} bits")
        if n < 0:
            return self.listed[0] * self.ratio_below**n
        last = len(self.listed) - 1
        return self.listed[n] if n <= last else self.listed[last] * self.ratio ** (n - last)

    def total(self, n: int) -> fmpq:
        """The sum of all steps up to n."""
        if 0 <= n < len(self.listed):
            return self._sums[n]
        ratio, drift = (self.ratio_below, fmpq(0)) if n < 0 else (self.ratio, self.drift)
        return self.size(n) * (ratio / (ratio - 1)) + drift

    def near(self, size: fmpq) -> int:
        """About the index at which the steps pass this size."""
        if size < self.listed[0]:
            return round((_log(size) - _log(self.listed[0])) / _log(self.ratio_below))
        if size > self.listed[-1]:
            return len(self.listed) - 1 + round((_log(size) - _log(self.listed[-1])) / _log(self.ratio))
        return bisect_left(self.listed, size)

    def finder(self, target: Target) -> int:
        """The index of the first step that reaches the target."""
        n, stride = self.near(target.size), len(self.problem.sides)
        n += (target.side - self.side(n)) % stride
        while not target.is_reached_by(self.size(n)):
            n += stride
        while target.is_reached_by(self.size(n - stride)):
            n -= stride
        return n


class Target(NamedTuple):
    side: int
    size: fmpq
    just_past: bool = False

    def is_reached_by(self, size: fmpq) -> bool:
        return size > self.size if self.just_past else size >= self.size


Blend: TypeAlias = tuple[tuple[fmpq, Ladder], ...]
"""Pairs (probability, sequence)."""


def mean_total(blend: Blend, target: Target, with_last: bool) -> fmpq:
    """The mean sum of the steps that miss the target, and `with_last` of the one that reaches it."""
    unpaid = 0 if with_last else 1
    return sum((p * ladder.total(ladder.finder(target) - unpaid) for p, ladder in blend), fmpq(0))


def mean_cost(blend: Blend, target: Target) -> fmpq:
    problem = blend[0][1].problem
    return problem.cost(target.size, mean_total(blend, target, problem.pays_for_last_step))


def steps_from(blend: Blend, target: Target, inwards: bool = False) -> Iterator[tuple[fmpq, fmpq]]:
    """Pairs (size, probability) on the target's side: from those that reach it outwards, or from the rest inwards."""

    def walk(p: fmpq, ladder: Ladder) -> Iterator[tuple[fmpq, fmpq]]:
        n, stride = ladder.finder(target), len(ladder.problem.sides)
        return ((ladder.size(k), p) for k in (count(n - stride, -stride) if inwards else count(n, stride)))

    return heapq.merge(*(walk(*part) for part in blend), key=lambda step: step[0], reverse=inwards)
