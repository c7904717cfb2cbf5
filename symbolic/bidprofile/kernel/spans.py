"""Sets of signs, and intervals whose ends are exact and may be infinite. Arb rounds each end outwards.

A ball cannot say "from 0 upwards", and that is what an open end or a pole needs.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from flint import arb, fmpq

Signs: TypeAlias = frozenset[int]

NEGATIVE, NIL, POSITIVE = frozenset({-1}), frozenset({0}), frozenset({1})
AT_MOST_0, AT_LEAST_0, NONZERO = NEGATIVE | NIL, POSITIVE | NIL, NEGATIVE | POSITIVE
ANY = NONZERO | NIL
INF, _ZERO = arb.pos_inf(), arb(0)


def times(first: Signs, second: Signs) -> Signs:
    return frozenset(a * b for a in first for b in second)


def plus(first: Signs, second: Signs) -> Signs:
    return ANY if -1 in times(first, second) else frozenset(a or b for a in first for b in second)


def lower(ball: arb) -> arb:
    return ball.lower() if ball.is_finite() else -INF


def upper(ball: arb) -> arb:
    return ball.upper() if ball.is_finite() else INF


class Span(NamedTuple):
    """Encloses a quantity wherever it has a value. `open_at_0` says that it is not 0, though an end may be."""

    low: arb
    high: arb
    open_at_0: bool = False

    @property
    def nonzero(self) -> bool:
        return self.open_at_0 or self.low > 0 or self.high < 0

    @property
    def signs(self) -> Signs:
        possible = {-1: self.low < 0, 0: not self.nonzero, 1: self.high > 0}
        return frozenset(sign for sign in possible if possible[sign] and self.low <= self.high)

    def meet(self, other: Span) -> Span:
        return Span(max(self.low, other.low), min(self.high, other.high), self.open_at_0 or other.open_at_0)


WHOLE_LINE = Span(-INF, INF)


def around(ball: arb) -> Span:
    return Span(lower(ball), upper(ball))


def of_signs(signs: Signs) -> Span:
    return Span(-INF if -1 in signs else _ZERO, INF if 1 in signs else _ZERO, 0 not in signs)


def combination(summands: Iterable[tuple[Span, fmpq]]) -> Span:
    low, high, lowest_is_open, highest_is_open = _ZERO, _ZERO, False, False
    for span, coefficient in summands:
        first, last = (span.low, span.high) if coefficient > 0 else (span.high, span.low)
        low, high = low + first * coefficient, high + last * coefficient
        if span.open_at_0:  # the sum reaches an end only if each summand reaches its own
            lowest_is_open, highest_is_open = lowest_is_open or first == 0, highest_is_open or last == 0
    low, high = lower(low), upper(high)
    return Span(low, high, (lowest_is_open and low == 0) or (highest_is_open and high == 0))


def _product_ends(a: arb, b: arb) -> tuple[arb, arb]:
    if a == 0 or b == 0:  # an infinite end is never attained
        return _ZERO, _ZERO
    if a.is_finite() and b.is_finite():
        return lower(a * b), upper(a * b)
    return (INF, INF) if (a > 0) == (b > 0) else (-INF, -INF)


def multiply(a: Span, b: Span) -> Span:
    pairs = [(a.low, b.low), (a.high, b.high)]
    if a.low < 0 or b.low < 0:
        pairs += [(a.low, b.high), (a.high, b.low)]
    lows, highs = zip(*(_product_ends(*pair) for pair in pairs), strict=True)
    return Span(min(lows), max(highs), a.nonzero and b.nonzero)


def rising(a: Span, f: Callable[[arb], arb], bottom: arb = -INF, nonzero: bool = False) -> Span:
    """The image under an increasing function that is never below `bottom`."""
    low = lower(f(a.low)) if a.low.is_finite() else -INF
    return Span(max(low, bottom), upper(f(a.high)) if a.high.is_finite() else INF, nonzero)


def power(a: Span, n: int) -> Span:
    if n < 0:
        a = power(a, -n)
        if a.low < 0 < a.high:
            return Span(-INF, INF, True)
        return Span(
            lower(1 / a.high) if a.high.is_finite() else _ZERO, upper(1 / a.low) if a.low.is_finite() else _ZERO, True
        )
    if n % 2 == 0:
        a = Span(max(a.low, a.high.neg(exact=True), _ZERO), max(a.high, a.low.neg(exact=True)), a.nonzero)
    return a if n == 1 else rising(a, lambda x: x**n, -INF if n % 2 else _ZERO, a.nonzero)
