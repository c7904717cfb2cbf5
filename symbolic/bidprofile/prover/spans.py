"""Intervals with exact ends, which may be infinite. Arb rounds each end outwards.

A ball cannot say "from 0 upwards", and that is what an open end or a pole needs.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias, TypeGuard

from flint import arb

End: TypeAlias = arb | float
"""An exact `arb`, or a float infinity."""
Signs: TypeAlias = frozenset[int]

ANY: Signs = frozenset({-1, 0, 1})
INF = math.inf
_ZERO = arb(0)


def finite(end: End) -> TypeGuard[arb]:
    return not isinstance(end, float)


def lower(ball: arb) -> End:
    return ball.lower() if ball.is_finite() else -INF


def upper(ball: arb) -> End:
    return ball.upper() if ball.is_finite() else INF


class Span(NamedTuple):
    """Encloses a quantity wherever it is defined. `nonzero` says that it is not 0, though an end may be."""

    low: End
    high: End
    nonzero: bool = False

    @staticmethod
    def around(ball: arb) -> Span:
        return Span(lower(ball), upper(ball))

    @property
    def bounded(self) -> bool:
        return finite(self.low) and finite(self.high)

    @property
    def signs(self) -> Signs:
        found = {-1} if self.low < 0 else set()
        if self.high > 0:
            found.add(1)
        if self.low <= 0 <= self.high and not self.nonzero:
            found.add(0)
        return frozenset(found) or ANY

    def never_zero(self) -> bool:
        return bool(self.nonzero or self.low > 0 or self.high < 0)


WHOLE_LINE = Span(-INF, INF)


def add(a: Span, b: Span) -> Span:
    low = lower(a.low + b.low) if finite(a.low) and finite(b.low) else -INF
    high = upper(a.high + b.high) if finite(a.high) and finite(b.high) else INF
    if low == 0 or high == 0:
        one_sided = (a.low >= 0 and b.low >= 0) or (a.high <= 0 and b.high <= 0)
        return Span(low, high, one_sided and (a.never_zero() or b.never_zero()))
    return Span(low, high)


def _times(a: End, b: End) -> tuple[End, End]:
    if finite(a) and finite(b):
        product = a * b
        return lower(product), upper(product)
    # An infinite end is never attained, so its product with 0 is 0.
    end = _ZERO if a == 0 or b == 0 else INF if (a > 0) == (b > 0) else -INF
    return end, end


def multiply(a: Span, b: Span) -> Span:
    if a.low >= 0 and b.low >= 0:
        return Span(_times(a.low, b.low)[0], _times(a.high, b.high)[1], a.never_zero() and b.never_zero())
    lows, highs = zip(
        _times(a.low, b.low), _times(a.low, b.high), _times(a.high, b.low), _times(a.high, b.high), strict=True
    )
    return Span(min(lows), max(highs), a.never_zero() and b.never_zero())


def negate(a: Span) -> Span:
    return multiply(a, Span(arb(-1), arb(-1)))


def reciprocal(a: Span) -> Span:
    if a.low < 0 < a.high:
        return Span(-INF, INF, True)
    low = _ZERO if not finite(a.high) else -INF if a.high == 0 else lower(1 / a.high)
    high = _ZERO if not finite(a.low) else INF if a.low == 0 else upper(1 / a.low)
    return Span(low, high, True)


def rising(a: Span, f: Callable[[arb], arb], at_bottom: End = -INF, nonzero: bool = False) -> Span:
    """The image under an increasing function that is unbounded above."""
    low = max(lower(f(a.low)), at_bottom) if finite(a.low) else at_bottom
    return Span(low, upper(f(a.high)) if finite(a.high) else INF, nonzero)


def power(a: Span, n: int) -> Span:
    if n < 0:
        return reciprocal(power(a, -n))
    if n % 2:
        return rising(a, lambda x: x**n, -INF, a.never_zero())
    flipped = negate(a)
    size = Span(max(a.low, flipped.low, _ZERO), max(a.high, flipped.high))
    return rising(size, lambda x: x**n, _ZERO, a.never_zero())


def exp(a: Span) -> Span:
    return rising(a, arb.exp, _ZERO, True)


def log(a: Span) -> Span:
    return rising(a, arb.log)


def root(a: Span, degree: int) -> Span:
    return rising(a, lambda x: x.root(degree) if x > 0 else _ZERO, _ZERO, a.never_zero())
