"""Products of intervals whose ends are exact constants, each end open or closed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import TypeAlias

from flint import arb, fmpq

from bidprofile.arithmetic.rounding import dyadic
from bidprofile.arithmetic.symbolic import Term, as_sympy
from bidprofile.errors import OverLimit
from bidprofile.expressions.printing import to_text
from bidprofile.prover.spans import INF, Span
from bidprofile.prover.terms import to_tree

_LARGEST_EXPONENT = 40_000


@dataclass(frozen=True, eq=False)
class Point:
    term: Term
    span: Span


def _simplest(low: fmpq, high: fmpq) -> fmpq:
    """The fraction with the least denominator strictly between two fractions."""
    if low < 0:
        return fmpq(0) if high > 0 else -_simplest(-high, -low)
    wholes = []
    top: fmpq | None = high
    while top is not None and low.floor() + 1 >= top:
        whole = low.floor()
        wholes.append(whole)
        low, top = 1 / (top - whole), None if low == whole else 1 / (low - whole)
    value = fmpq(low.floor() + 1)
    for whole in reversed(wholes):
        value = whole + 1 / value
    return value


def _well_past(end: fmpq) -> fmpq:
    """A whole number above the end. Far out it grows as the square, so that few cuts reach any scale."""
    return fmpq(0) if end < 0 else fmpq(max(2 * end.floor() + 1, end.floor() ** 2 // 16))


@dataclass(frozen=True)
class Extent:
    """One variable's interval. An end that is None is infinite."""

    low: Point | None = None
    high: Point | None = None
    has_low: bool = False
    has_high: bool = False

    @staticmethod
    def at(point: Point) -> Extent:
        return Extent(point, point, True, True)

    @property
    def pinned(self) -> bool:
        return self.low is not None and self.low is self.high

    @property
    def span(self) -> Span:
        low, high = self.low.span.low if self.low else -INF, self.high.span.high if self.high else INF
        return Span(low, high, bool((low == 0 and not self.has_low) or (high == 0 and not self.has_high)))

    def ends(self, only_closed: bool = False) -> list[Point]:
        pairs = [(self.low, self.has_low), (self.high, self.has_high)][: 1 if self.pinned else 2]
        return [end for end, closed in pairs if end and (closed or not only_closed)]

    def contains(self, point: Point) -> bool:
        """Whether the point is certainly inside."""
        above = self.low is None or point.span.low > self.low.span.high
        return bool(above and (self.high is None or point.span.high < self.high.span.low))

    def inner(self, central: bool = True) -> Term | None:
        """A simple rational inside, in the middle third if `central`. None if the ends are too close."""
        if any(abs(arb(end.span.low).man_exp()[1]) > _LARGEST_EXPONENT for end in self.ends()):
            raise OverLimit("an end of the domain is too large or too small to work with")
        low = dyadic(arb(self.low.span.high)) if self.low else None
        high = dyadic(arb(self.high.span.low)) if self.high else None
        if low is not None and high is not None:
            margin = (high - low) / 3 if central else 0
            return as_sympy(_simplest(low + margin, high - margin)) if low < high else None
        value = _well_past(low) if low is not None else fmpq(0) if high is None else -_well_past(-high)
        return as_sympy(value)


Box: TypeAlias = dict[Term, Extent]


def pins(box: Box) -> dict[Term, Term]:
    return {x: side.low.term for x, side in box.items() if side.pinned and side.low}


def interior(box: Box) -> Box:
    return {x: side if side.pinned else replace(side, has_low=False, has_high=False) for x, side in box.items()}


def closed_faces(box: Box) -> Iterator[Box]:
    """Boxes that cover what the interior leaves out."""
    for x, side in box.items():
        if not side.pinned:
            yield from ({**box, x: Extent.at(end)} for end in side.ends(only_closed=True))
            box = {**box, x: replace(side, has_low=False, has_high=False)}


def corners(box: Box, only_closed: bool = False) -> Iterator[dict[Term, Point]]:
    for choice in product(*(side.ends(only_closed) for side in box.values())):
        yield dict(zip(box, choice, strict=True))


def split(box: Box, x: Term, cut: Point) -> tuple[Box, Box]:
    return {**box, x: replace(box[x], high=cut, has_high=True)}, {**box, x: replace(box[x], low=cut, has_low=False)}


def describe(box: Box) -> str:
    def text(end: Point) -> str:
        written = to_text(to_tree(end.term))
        return written if len(written) < 24 else arb(end.span.low).str(20, radius=False)

    def condition(x: Term, side: Extent) -> str:
        if side.pinned and side.low:
            return f"{x} = {text(side.low)}"
        low = f"{text(side.low)} {'<=' if side.has_low else '<'} " if side.low else ""
        high = f" {'<=' if side.has_high else '<'} {text(side.high)}" if side.high else ""
        return f"{low}{x}{high}" if low or high else f"every {x}"

    return ", ".join(condition(x, side) for x, side in box.items())
