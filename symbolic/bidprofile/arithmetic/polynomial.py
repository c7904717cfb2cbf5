"""Polynomials over mpmath's or SymPy's numbers, which have none of their own that would serve."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import zip_longest
from typing import Generic, cast

from bidprofile.arithmetic.number import N, Poly


class Polynomial(Generic[N]):
    """Dense, with the constant coefficient first."""

    def __init__(self, coefficients: Iterable[N], zero: N) -> None:
        self._coefficients = [zero + c for c in coefficients]
        self._zero = zero

    def coeffs(self) -> list[N]:
        return list(self._coefficients)

    def length(self) -> int:
        return len(self._coefficients)

    def __getitem__(self, power: int) -> N:
        return self._coefficients[power] if power < self.length() else self._zero

    def __call__(self, v: N) -> N:
        value = self._zero
        for coefficient in reversed(self._coefficients):
            value = value * v + coefficient
        return value

    def __add__(self, other: Poly[N] | N) -> Poly[N]:
        theirs = other.coeffs() if isinstance(other, Polynomial) else [cast(N, other)]
        return Polynomial((a + b for a, b in zip_longest(self.coeffs(), theirs, fillvalue=self._zero)), self._zero)

    def __mul__(self, factor: N | int) -> Poly[N]:
        return Polynomial((c * factor for c in self._coefficients), self._zero)

    def integral(self) -> Poly[N]:
        return Polynomial([self._zero, *(c / (k + 1) for k, c in enumerate(self._coefficients))], self._zero)
