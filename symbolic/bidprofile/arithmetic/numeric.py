"""What the Arb and the mpmath arithmetics share: a working precision, and Newton's method."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Callable, Hashable
from contextlib import AbstractContextManager
from typing import Any, TypeVar

from bidprofile import limits
from bidprofile.arithmetic.interface import Arithmetic
from bidprofile.arithmetic.number import N
from bidprofile.errors import OverLimit, Undecided

BITS_PER_DIGIT = math.log2(10)
_KEPT = 64

T = TypeVar("T")


class NeedsSpareBits(Exception):
    """Asks the caller to start again with more precision, so that the inputs gain it too."""

    def __init__(self, bits: int) -> None:
        self.bits = bits


class Numeric(Arithmetic[N]):
    """Works at `goal + spare` bits, where `spare` is what an unstable recurrence may use up."""

    def __init__(self, goal: int, spare: int = 0) -> None:
        super().__init__()
        self.goal, self.spare, self.bits = goal, spare, goal + spare
        self._kept: dict[Hashable, Any] = {}
        self.results: dict[str, Any] = {}
        """The values at this precision of earlier results, by their keys."""

    @abstractmethod
    def precision(self, bits: int) -> AbstractContextManager[object]: ...

    @abstractmethod
    def middle(self, x: N) -> N: ...

    @abstractmethod
    def size(self, x: N) -> float:
        """About log₂|x|, and −inf for 0."""

    def reserve(self, bits: int) -> None:
        if bits > self.spare:
            raise NeedsSpareBits(bits)

    def keep(self, key: Hashable, build: Callable[[], T]) -> T:
        """A profile that is built once and serves later rows."""
        found: T | None = self._kept.get(key)
        if found is None:
            if len(self._kept) >= (_KEPT if self.bits < 20_000 else _KEPT // 8):
                self._kept.clear()
            found = self._kept[key] = build()
        return found

    def unit_of(self, x: N) -> int:
        rough = float(x)
        if rough < -limits.DEPTH_IN_X - 1:
            raise OverLimit(f"x is past the limit: it must be at least -{limits.DEPTH_IN_X:,}")
        nearest = round(rough)
        return 1 - nearest if self.at_most(x, self.number(nearest)) else -nearest

    def approach(self, residual: Callable[[N], N], low: N, high: N) -> tuple[N, N]:
        """An uncertified root in (low, high), and the slope there, doubling the precision on the way."""
        # A narrow bracket lies beside a double root, which takes three times its bits to resolve.
        narrowness = min(self.size(high) - self.size(high - low), self.bits)
        levels = [self.bits]
        while levels[-1] > 120 + 6 * max(narrowness, 0):
            levels.append(levels[-1] // 2 + 12)
        low, high = self.middle(low), self.middle(high)
        y, slope = self.middle((low + high) / 2), self.number(1)
        for bits in reversed(levels):
            with self.precision(bits):
                try:
                    y, slope = self._newton(residual, y, low, high, bits)
                except Undecided:
                    if bits == self.bits:
                        raise
        return y, slope

    def _newton(self, f: Callable[[N], N], y: N, low: N, high: N, bits: int) -> tuple[N, N]:
        slope, last_step, stalled = self.number(1), math.inf, 0
        for _ in range(min(bits, 2_000)):
            gap = self.middle(y / self.number(2) ** (bits // 2))
            value = self.middle(f(y))
            slope = self.middle((value - f(y - gap)) / gap)
            following = self.middle(y - value / slope) if slope > 0 else None
            if following is None or not low < following < high:
                y = self.middle((y + (low if value > 0 else high)) / 2)
                continue
            step = self.size(following - y) - self.size(y)
            y = following
            stalled += step >= last_step
            # A step below half the precision leaves an error below the whole. Near a double root,
            # rounding noise stops the steps from shrinking before that.
            if step < 4 - bits / 2 or stalled > 8:
                break
            last_step = step
        return y, slope
