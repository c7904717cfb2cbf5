"""An interval with exact ends."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from flint import arb

from bidprofile.arithmetic.rounding import as_fmpq, as_fraction, dyadic
from bidprofile.errors import Undecided


class Bounds(NamedTuple):
    low: Fraction
    high: Fraction

    @staticmethod
    def at(value: Fraction) -> Bounds:
        return Bounds(value, value)

    @staticmethod
    def around(ball: arb) -> Bounds:
        if not ball.is_finite():
            raise Undecided("the enclosure is unbounded")
        middle, radius = dyadic(ball.mid()), dyadic(ball.rad())
        return Bounds(as_fraction(middle - radius), as_fraction(middle + radius))

    @property
    def width(self) -> Fraction:
        return self.high - self.low

    def overlaps(self, other: Bounds) -> bool:
        return self.low <= other.high and other.low <= self.high

    def ball(self) -> arb:
        return arb(as_fmpq(self.low)).union(arb(as_fmpq(self.high)))
