"""Real numbers that remember enough of their origin to be recognised as equal.

A ball can never show that `log(2)` is ln 2, yet the ends of ranges and the jumps of profiles turn on
such questions. A `Real` is therefore a rational plus a rational combination of named atoms, with a ball
around the whole. Equal combinations are equal numbers; different ones are told apart by their balls.
"""

from __future__ import annotations

import math
from collections.abc import Hashable
from typing import TypeAlias

from flint import arb, fmpq

from bidprofile import limits
from bidprofile.arithmetic.rounding import dyadic, round_ball, round_rational
from bidprofile.errors import OverLimit, Undecided, Undefined

Atom: TypeAlias = tuple[Hashable, ...]
"""A function's name, then its arguments."""

_ZERO, _ONE = fmpq(0), fmpq(1)
_EXACT_BITS = 2_000_000
_LARGEST_LOG = arb(limits.DECIMAL_EXPONENT * math.log(10))
_LARGEST = _LARGEST_LOG.exp().upper()
_SMALLEST = (-_LARGEST_LOG).exp().lower()
_MAGNITUDES = f"a value is past the limit: magnitudes run from 1e-{limits.DECIMAL_EXPONENT} to its inverse"


class Real:
    """offset + Σ coefficient × atom. Valid at the flint precision under which it was made."""

    __slots__ = ("_ball", "_hash", "offset", "terms")

    def __init__(self, offset: fmpq, terms: tuple[tuple[Atom, fmpq], ...] = (), ball: arb | None = None) -> None:
        self.offset, self.terms, self._ball = offset, terms, ball
        self._hash: int | None = None

    @staticmethod
    def of(rational: int | fmpq) -> Real:
        return Real(fmpq(rational))

    @staticmethod
    def atom(name: Atom, ball: arb) -> Real:
        size = abs(ball)
        if not _SMALLEST < size < _LARGEST:
            if not ball.is_finite():
                raise Undecided("an intermediate value could not be enclosed")
            if size > _LARGEST or 0 < size < _SMALLEST:
                raise OverLimit(_MAGNITUDES)
        if ball.is_exact() and abs(ball.man_exp()[1]) < _EXACT_BITS:
            return Real(dyadic(ball))
        return Real(_ZERO, ((name, _ONE),), ball)

    @property
    def ball(self) -> arb:
        # A rational's ball is not kept, since a literal outlives a precision.
        return self._ball if self.terms and self._ball is not None else arb(self.offset)

    def __eq__(self, other: object) -> bool:
        """True only for numbers known to be equal."""
        if not isinstance(other, Real) or self.offset != other.offset:
            return False
        return len(self.terms) == len(other.terms) and all(term in other.terms for term in self.terms)

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash((self.offset.p, self.offset.q, len(self.terms)))
        return self._hash

    def sign(self) -> int:
        value = self.ball if self.terms else self.offset
        if value > 0:
            return 1
        if value < 0:
            return -1
        if value == 0:
            return 0
        raise Undecided("cannot tell a number from zero, or from the end of its range")

    def __add__(self, other: Real) -> Real:
        terms = list(self.terms)
        for atom, coefficient in other.terms:
            shared = next((term for term in terms if term[0] == atom), None)
            if shared:
                terms.remove(shared)
                coefficient += shared[1]
            if coefficient:
                terms.append((atom, coefficient))
        total = Real(self.offset + other.offset, tuple(terms), self.ball + other.ball if terms else None)
        return total._bounded(("+", self, other))

    def __neg__(self) -> Real:
        return self._scaled(-_ONE)

    def __sub__(self, other: Real) -> Real:
        return self + -other

    def __mul__(self, other: Real) -> Real:
        if not self.terms or not other.terms:
            product = self._scaled(other.offset) if self.terms else other._scaled(self.offset)
            return product._bounded(("*", self, other))
        mine, theirs = self.argument_of("exp"), other.argument_of("exp")
        if mine and theirs:
            return (mine + theirs).exp()
        return Real.atom(("*", self, other), self.ball * other.ball)

    def __truediv__(self, other: Real) -> Real:
        if other.sign() == 0:
            raise Undefined("division by zero")
        if not other.terms:
            return self * Real(1 / other.offset)
        if self == other:
            return Real(_ONE)
        exponent = other.argument_of("exp")
        return self * ((-exponent).exp() if exponent else Real.atom(("1/", other), 1 / other.ball))

    def __pow__(self, exponent: Real) -> Real:
        whole = not exponent.terms and exponent.offset.q == 1
        if exponent == Real(_ONE):
            return self
        if whole and exponent.offset >= 0 and self.terms and not self.argument_of("exp"):
            if exponent.offset <= 64:  # by products, since Arb's power of a ball around 0 is NaN
                return Real.atom(("^", self, exponent), math.prod([self.ball] * int(exponent.offset.p), start=arb(1)))
            if self.ball.contains(0):
                return Real.atom(("^", self, exponent), arb(0, self.ball.abs_upper() ** exponent.offset.p))
        sign = self.sign()
        if sign == 0:
            if exponent.sign() < 0:
                raise Undefined("division by zero: 0 to a negative power")
            return Real.of(int(exponent.sign() == 0))
        if sign < 0:
            if whole:
                return (-self) ** exponent * Real.of(-1 if exponent.offset.p % 2 else 1)
            if exponent.terms and exponent.ball.contains_integer():
                raise Undecided("cannot tell whether the exponent of a negative number is whole")
            raise Undefined("a negative number has no real power with a fractional exponent")
        if not self.terms and not exponent.terms:
            base, power, degree = self.offset, exponent.offset.p, exponent.offset.q
            if abs(power) * base.height_bits() <= _EXACT_BITS and degree <= 1000:
                root = fmpq(base.p.root(int(degree)), base.q.root(int(degree)))
                if root**degree == base:
                    return Real(root**power)
        return (exponent * self.log()).exp()

    def exp(self) -> Real:
        if abs(self.ball) > _LARGEST_LOG:
            raise OverLimit(_MAGNITUDES)
        return self.argument_of("log") or Real.atom(("exp", self), self.ball.exp())

    def log(self) -> Real:
        if self.sign() <= 0:
            raise Undefined("log needs a positive argument")
        return self.argument_of("exp") or Real.atom(("log", self), self.ball.log())

    def argument_of(self, function: str) -> Real | None:
        if len(self.terms) == 1 and not self.offset:
            atom, coefficient = self.terms[0]
            if atom[0] == function and coefficient == 1 and isinstance(atom[1], Real):
                return atom[1]
        return None

    def _scaled(self, factor: fmpq) -> Real:
        if not self.terms or not factor:
            return Real(self.offset * factor)
        return Real(self.offset * factor, tuple((a, c * factor) for a, c in self.terms), self.ball * factor)

    def _bounded(self, name: Atom) -> Real:
        """Give up exactness before a rational grows too long to compute with."""
        if max(c.height_bits() for c in (self.offset, *(c for _, c in self.terms))) <= _EXACT_BITS:
            return self
        return Real.atom(name, self.ball)


def digits_of(value: Real, digits: int) -> str:
    """The correctly rounded text, or `Undecided`."""
    return round_ball(value.ball, digits) if value.terms else round_rational(value.offset, digits)
