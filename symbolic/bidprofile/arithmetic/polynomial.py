"""The part of `arb_poly`'s interface that the profiles use, over mpmath or SymPy numbers."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import zip_longest
from typing import Any


class Polynomial:
    """A dense polynomial, constant coefficient first."""

    def __init__(self, coefficients: Iterable[Any], zero: Any) -> None:
        self._coefficients = [zero + c for c in coefficients]
        self._zero = zero

    def coeffs(self) -> list[Any]:
        return list(self._coefficients)

    def length(self) -> int:
        return len(self._coefficients)

    def __getitem__(self, power: int) -> Any:
        return self._coefficients[power] if power < self.length() else self._zero

    def __call__(self, v: Any) -> Any:
        value = self._zero
        for coefficient in reversed(self._coefficients):
            value = value * v + coefficient
        return value

    def __add__(self, other: Any) -> Polynomial:
        theirs = other.coeffs() if isinstance(other, Polynomial) else [other]
        return Polynomial((a + b for a, b in zip_longest(self.coeffs(), theirs, fillvalue=0)), self._zero)

    def __mul__(self, factor: Any) -> Polynomial:
        return Polynomial((c * factor for c in self._coefficients), self._zero)

    def __neg__(self) -> Polynomial:
        return self * -1

    def integral(self) -> Polynomial:
        return Polynomial([0, *(c / (k + 1) for k, c in enumerate(self._coefficients))], self._zero)
