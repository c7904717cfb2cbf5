"""The arithmetic of SymPy expressions."""

from __future__ import annotations

from typing import Any, TypeAlias

import sympy
from flint import fmpq

from bidprofile.arithmetic.interface import Arithmetic, Equation

Term: TypeAlias = Any
"""A SymPy expression. SymPy has no types."""


def as_sympy(rational: int | fmpq) -> Term:
    return sympy.Rational(int(rational.numerator), int(rational.denominator))


class Symbols(Arithmetic[Term]):
    """SymPy's own numeric comparisons are never used: the case splits."""

    def number(self, rational: int | fmpq) -> Term:
        return as_sympy(rational)

    def exp(self, x: Term) -> Term:
        return sympy.exp(x)

    def log(self, x: Term) -> Term:
        return sympy.log(x)

    def lambertw(self, z: Term, branch: int = 0) -> Term:
        return sympy.LambertW(z, branch)

    def root(self, equation: Equation, parameter: Term) -> Term:
        return sympy.Function(equation.name)(parameter)

    def at_most(self, a: Term, b: Term) -> bool:
        return self.choose()
