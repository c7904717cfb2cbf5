"""The arithmetic of SymPy expressions."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import sympy

from bidprofile.arithmetic.interface import Arithmetic, Equation, Num


class Symbols(Arithmetic):
    """SymPy's own numeric comparisons are never used: `decide` answers them, or the case splits."""

    def __init__(self, decide: Callable[[Num, Num], bool] | None = None) -> None:
        super().__init__()
        self._decide = decide

    def number(self, rational: Any) -> Num:
        return sympy.Rational(int(rational.numerator), int(rational.denominator))

    def exp(self, x: Num) -> Num:
        return sympy.exp(x)

    def log(self, x: Num) -> Num:
        return sympy.log(x)

    def lambertw(self, z: Num, branch: int = 0) -> Num:
        return sympy.LambertW(z, branch)

    def root(self, equation: Equation, *parameters: Num) -> Num:
        return sympy.Function(equation.name)(*parameters) if parameters else sympy.Symbol(equation.name)

    def at_most(self, a: Num, b: Num) -> bool:
        return self._decide(a, b) if self._decide else self.choose()
