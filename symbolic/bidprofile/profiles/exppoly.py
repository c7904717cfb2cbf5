"""Sums of polynomial × exponential, which are closed under all that 𝓕 does."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic

from bidprofile.arithmetic.interface import Arithmetic
from bidprofile.arithmetic.number import N, Poly


class Rate(Generic[N]):
    """The r of e^(rv). Rates are compared by identity, since balls cannot be compared for equality."""

    def __init__(self, value: N) -> None:
        self.value = value
        self._inverse_gaps: dict[Rate[N], N] = {}

    def inverse_gap(self, other: Rate[N], one: N) -> N:
        """1/(r − other), which every sweep asks for again."""
        if other not in self._inverse_gaps:
            inverse = one / (self.value - other.value)
            if self is ZERO or self is ONE:  # shared by all arithmetics, so they must hold no number
                return inverse
            self._inverse_gaps[other] = inverse
        return self._inverse_gaps[other]


ZERO: Rate[Any] = Rate(0)
ONE: Rate[Any] = Rate(1)
"""Every arithmetic shares these two."""


class ExpPoly(Generic[N]):
    """Σ p(v) e^(rv), as a mapping from the rate r to the polynomial p."""

    __slots__ = ("ar", "terms")

    def __init__(self, ar: Arithmetic[N], terms: dict[Rate[N], Poly[N]]) -> None:
        self.ar, self.terms = ar, terms

    @staticmethod
    def exponential(ar: Arithmetic[N], scale: N, rate: Rate[N] = ZERO) -> ExpPoly[N]:
        return ExpPoly(ar, {rate: ar.polynomial([scale])})

    def __call__(self, v: N) -> N:
        return self.combine(lambda p: p(v), lambda rate: self.ar.exp(rate.value * v))

    def combine(self, polynomial: Callable[[Poly[N]], N], growth: Callable[[Rate[N]], N]) -> N:
        """The value at a point, given ways to evaluate a polynomial and an exponential there."""
        total = None
        for rate, p in self.terms.items():
            value = polynomial(p) if rate is ZERO else polynomial(p) * growth(rate)
            total = value if total is None else total + value
        return self.ar.number(0) if total is None else total

    def at_zero(self) -> N:
        total = self.ar.number(0)
        for p in self.terms.values():
            total += p[0]
        return total

    def __add__(self, other: ExpPoly[N]) -> ExpPoly[N]:
        terms = dict(self.terms)
        for rate, p in other.terms.items():
            terms[rate] = terms[rate] + p if rate in terms else p
        return ExpPoly(self.ar, terms)

    def __mul__(self, factor: N | int) -> ExpPoly[N]:
        return ExpPoly(self.ar, {rate: p * factor for rate, p in self.terms.items()})

    def plus(self, scale: N, rate: Rate[N] = ZERO) -> ExpPoly[N]:
        """This function plus scale × e^(rv)."""
        terms = dict(self.terms)
        terms[rate] = terms[rate] + scale if rate in terms else self.ar.polynomial([scale])
        return ExpPoly(self.ar, terms)

    def solve(self, mode: Rate[N] = ZERO) -> ExpPoly[N]:
        """Some y with y′ = mode × y + this function. With mode 0, an antiderivative."""
        terms, one = {}, self.ar.number(1)
        for rate, p in self.terms.items():
            if rate is mode:
                terms[rate] = p.integral()
                continue
            if p.length() == 1:
                terms[rate] = p * rate.inverse_gap(mode, one)
                continue
            # q′ + (r − mode) q = p, solved from the top coefficient down.
            inverse, q = rate.inverse_gap(mode, one), p.coeffs()
            for k in reversed(range(len(q))):
                q[k] = (q[k] - (k + 1) * q[k + 1] if k + 1 < len(q) else q[k]) * inverse
            terms[rate] = self.ar.polynomial(q)
        return ExpPoly(self.ar, terms)

    def derivative(self) -> ExpPoly[N]:
        return ExpPoly(self.ar, {rate: p * rate.value + self._slope(p) for rate, p in self.terms.items()})

    def _slope(self, p: Poly[N]) -> Poly[N]:
        return self.ar.polynomial([k * c for k, c in enumerate(p.coeffs())][1:])

    def moved(self, offset: N) -> ExpPoly[N]:
        """v ↦ f(v + offset)."""
        terms = {}
        for rate, p in self.terms.items():
            q = p.coeffs()
            for start in range(len(q) - 1):
                for k in reversed(range(start, len(q) - 1)):
                    q[k] += offset * q[k + 1]
            moved = self.ar.polynomial(q)
            terms[rate] = moved if rate is ZERO else moved * self.ar.exp(rate.value * offset)
        return ExpPoly(self.ar, terms)
