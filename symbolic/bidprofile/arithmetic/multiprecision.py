"""The arithmetic of mpmath floats: any precision, no certificate."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, TypeAlias

import mpmath
from flint import fmpq

from bidprofile.arithmetic.interface import Equation
from bidprofile.arithmetic.numeric import BITS_PER_DIGIT, NeedsSpareBits, Numeric
from bidprofile.errors import Undecided

Mpf: TypeAlias = Any
"""mpmath has no types."""


class Floats(Numeric[Mpf]):
    """Computes in a private mpmath context, which no other thread or library can change."""

    def __init__(self, goal: int, spare: int = 0) -> None:
        super().__init__(goal, spare)
        self.mp = mpmath.MPContext()
        self.mp.prec = self.bits

    def number(self, rational: int | fmpq) -> Mpf:
        return self.mp.mpf(int(rational.numerator)) / int(rational.denominator)

    def exp(self, x: Mpf) -> Mpf:
        return self.mp.exp(x)

    def log(self, x: Mpf) -> Mpf:
        return self.mp.log(x)

    def expm1(self, x: Mpf) -> Mpf:
        return self.mp.expm1(x)

    def exp_remainder(self, x: Mpf) -> Mpf:
        return x * x * self.mp.hyp1f1(1, 3, x) / 2

    def lambertw(self, z: Mpf, branch: int = 0) -> Mpf:
        # Near −1/e mpmath loses half its digits, and rounding in z can make the result complex.
        with self.precision(2 * self.bits):
            return self.mp.lambertw(z, branch).real

    def at_most(self, a: Mpf, b: Mpf) -> bool:
        return bool(a <= b)

    def precision(self, bits: int) -> AbstractContextManager[object]:
        manager: AbstractContextManager[object] = self.mp.workprec(bits)
        return manager

    def middle(self, x: Mpf) -> Mpf:
        return x

    def size(self, x: Mpf) -> float:
        return float(self.mp.mag(x)) if x else -math.inf

    def root(self, equation: Equation, parameter: Mpf) -> Mpf:
        bracket = equation.bracket(self, parameter)
        return self.approach(equation.residual(self, parameter), *bracket)[0]


class Settler:
    """Raises the precision until two runs agree to `digits`. That is evidence, and no proof.

    One settler serves many rows, and keeps the profiles that they build.
    """

    def __init__(self, digits: int, input_bits: int = 0) -> None:
        self._digits, self._wanted = digits, math.ceil(digits * BITS_PER_DIGIT) + 8
        self._first_guard = 32 + 2 * input_bits
        self._arithmetics: dict[int, Floats] = {}

    def _at(self, guard: int, formula: Callable[[Floats], Mpf]) -> Mpf:
        while True:
            if guard not in self._arithmetics:
                self._arithmetics[guard] = Floats(self._wanted + guard)
            try:
                return formula(self._arithmetics[guard])
            except NeedsSpareBits as need:
                self._arithmetics[guard] = Floats(self._wanted + guard, need.bits)

    def run(self, formula: Callable[[Floats], Mpf]) -> Mpf:
        guard, previous = self._first_guard, None
        while guard <= 64 * self._first_guard + 4 * self._wanted:
            value = self._at(guard, formula)
            if previous is not None and abs(value - previous) <= value.context.ldexp(abs(value), -self._wanted):
                return mpmath.mp.make_mpf(value._mpf_)
            previous, guard = value, 2 * guard
        raise Undecided(f"mpmath's runs do not agree to {self._digits} digits")
