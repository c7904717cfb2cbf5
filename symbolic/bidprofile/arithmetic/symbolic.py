"""The arithmetic of SymPy expressions."""

from __future__ import annotations

from typing import Any

import sympy

from bidprofile.arithmetic.interface import Arithmetic, Equation, Num


def as_sympy(rational: Any) -> Num:
    return sympy.Rational(int(rational.numerator), int(rational.denominator))


class Symbols(Arithmetic):
    """SymPy's own numeric comparisons are never used: the case splits."""

    def number(self, rational: Any) -> Num:
        return as_sympy(rational)

    def exp(self, x: Num) -> Num:
        return sympy.exp(x)

    def log(self, x: Num) -> Num:
        return sympy.log(x)

    def lambertw(self, z: Num, branch: int = 0) -> Num:
        return sympy.LambertW(z, branch)

    def root(self, equation: Equation, *parameters: Num) -> Num:
        return sympy.Function(equation.name)(*parameters) if parameters else sympy.Symbol(equation.name)

    def at_most(self, a: Num, b: Num) -> bool:
        return self.choose()
