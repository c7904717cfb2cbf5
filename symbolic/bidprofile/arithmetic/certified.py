"""The number that users get back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.interface import Num
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.real import Real
from bidprofile.arithmetic.rounding import as_fmpq, round_ball, round_rational

DEFAULT_DIGITS = 30


def _pair(point: Num) -> tuple[int, int]:
    mantissa, exponent = point.man_exp()
    return int(mantissa), int(exponent)


@dataclass(frozen=True, repr=False)
class Certified:
    """A real number whose `str` is correctly rounded to `digits` significant digits.

    `mpmath.mpf(number)` and `float(number)` convert it. `number.mpf` keeps all the digits, whatever
    mpmath's precision. As an argument to this package it stands for the exact value of the expression
    that it came from if that is short, and otherwise for its digits.
    """

    _text: str
    digits: int
    _low: tuple[int, int] = field(compare=False)
    _high: tuple[int, int] = field(compare=False)
    _source: Any = field(compare=False)

    def __str__(self) -> str:
        return self._text

    __repr__ = __str__

    def __format__(self, specification: str) -> str:
        return format(Decimal(self._text), specification) if specification else self._text

    def __bool__(self) -> bool:
        return self._text != "0"

    def __float__(self) -> float:
        return float(self._text)

    @property
    def enclosure(self) -> tuple[Any, Any]:
        """Two `mpmath.mpf` numbers, unrounded, between which the true value lies."""
        from mpmath import libmp, mp

        return mp.make_mpf(libmp.from_man_exp(*self._low)), mp.make_mpf(libmp.from_man_exp(*self._high))

    @property
    def _bounds(self) -> tuple[Fraction, Fraction]:
        return self._low[0] * Fraction(2) ** self._low[1], self._high[0] * Fraction(2) ** self._high[1]

    @property
    def mpf(self) -> Any:
        """The middle of the enclosure, unrounded."""
        from mpmath import mp

        return mp.ldexp(mp.fadd(*self.enclosure, exact=True), -1)

    @property
    def _mpf_(self) -> Any:
        return self.mpf._mpf_

    def _repr_latex_(self) -> str:
        return f"${latex_number(self._text)}$"


def latex_number(text: str) -> str:
    figures, _, exponent = text.partition("e")
    return rf"{figures} \times 10^{{{int(exponent)}}}" if exponent else figures


def digits_of(value: Real | Num, digits: int) -> str:
    """The correctly rounded text of a `Real` or a ball, or `Undecided`."""
    if not isinstance(value, Real):
        value = Real.atom(("ball",), value)
    return round_ball(value.ball, digits) if value.terms else round_rational(value.offset, digits)


def to_certified(value: Real | Num, digits: int, source: Any = None) -> Certified:
    ball, digits = value.ball if isinstance(value, Real) else value, int(digits)
    return Certified(digits_of(value, digits), digits, _pair(ball.lower()), _pair(ball.upper()), source)


def certify_between(low: Fraction, high: Fraction, digits: int) -> Certified:
    """A number known to lie between two fractions, or `Undecided` if they round apart."""

    def formula(_: Balls) -> Real | Num:
        ends = Real(as_fmpq(low)), Real(as_fmpq(high))
        return ends[0] if low == high else ends[0].ball.union(ends[1].ball)

    return Refiner(digits, last_guard=512).run(lambda ar: to_certified(formula(ar), digits))


def certify(formula: Callable[[Balls], Real | Num], digits: int, input_bits: int = 0) -> Certified:
    """Evaluate a formula in Arb at the precision that its digits turn out to need."""
    return Refiner(digits, input_bits).run(lambda ar: to_certified(formula(ar), digits))
