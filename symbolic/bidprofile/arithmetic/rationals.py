"""The arithmetic of exact fractions, for formulas that need nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NoReturn

from flint import fmpq, fmpq_poly

from bidprofile.arithmetic.interface import Arithmetic, Equation, Num


class Rationals(Arithmetic):
    def number(self, rational: Any) -> Num:
        return fmpq(rational)

    def at_most(self, a: Num, b: Num) -> bool:
        return bool(a <= b)

    def polynomial(self, coefficients: Sequence[Num]) -> Any:
        return fmpq_poly(list(coefficients))

    def exp(self, x: Num) -> NoReturn:
        raise TypeError("exp has no rational values")

    def log(self, x: Num) -> NoReturn:
        raise TypeError("log has no rational values")

    def lambertw(self, z: Num, branch: int = 0) -> NoReturn:
        raise TypeError("Lambert W has no rational values")

    def root(self, equation: Equation, *parameters: Num) -> NoReturn:
        raise TypeError(f"{equation.name} has no rational values")
