"""The type of a number that a user may give."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from typing import Protocol, TypeAlias

from flint import arb, fmpq, fmpz

from bidprofile.expressions.tree import Node, Sourced


class _Ratio(Protocol):
    """An integer or a fraction of NumPy or gmpy2."""

    @property
    def denominator(self) -> object: ...


class _Float(Protocol):
    """A float of NumPy or gmpy2."""

    def as_integer_ratio(self) -> object: ...


class _Mpf(Protocol):
    @property
    def _mpf_(self) -> object: ...


class _SymPy(Protocol):
    @property
    def free_symbols(self) -> object: ...


Exact: TypeAlias = (
    int | float | str | Fraction | Decimal | Sourced | fmpz | fmpq | arb | _Ratio | _Float | _Mpf | _SymPy | Node
)
"""A real number of Python or of a library, a formula as text, or a `Certified`.

A float means the decimal that it prints as.
"""
