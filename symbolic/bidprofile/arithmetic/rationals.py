"""The arithmetic of exact fractions, for formulas that need nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NoReturn, cast

from flint import fmpq, fmpq_poly

from bidprofile.arithmetic.interface import Arithmetic, Equation
from bidprofile.arithmetic.number import Poly


class Rationals(Arithmetic[fmpq]):
    def number(self, rational: int | fmpq) -> fmpq:
        return fmpq(rational)

    def at_most(self, a: fmpq, b: fmpq) -> bool:
        return bool(a <= b)

    def polynomial(self, coefficients: Sequence[fmpq]) -> Poly[fmpq]:
        return cast("Poly[fmpq]", fmpq_poly(list(coefficients)))

    def exp(self, x: fmpq) -> NoReturn:
        raise TypeError("exp has no rational values")

    def log(self, x: fmpq) -> NoReturn:
        raise TypeError("log has no rational values")

    def lambertw(self, z: fmpq, branch: int = 0) -> NoReturn:
        raise TypeError("Lambert W has no rational values")

    def root(self, equation: Equation, parameter: fmpq) -> NoReturn:
        raise TypeError(f"{equation.name} has no rational values")
