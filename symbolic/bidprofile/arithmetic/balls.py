"""The arithmetic of Arb balls: every result encloses the true value."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from functools import partial, reduce
from typing import cast

from flint import arb, arb_mat, arb_poly, ctx, fmpq

from bidprofile.arithmetic.interface import Constant, Equation
from bidprofile.arithmetic.number import Poly
from bidprofile.arithmetic.numeric import Numeric
from bidprofile.errors import Undecided

_LONG_POLYNOMIAL, _LONG_NUMBER = 64, 4096
_BREAKPOINTS: dict[Constant, arb] = {}
"""The best ball so far for each named constant, which later calls round and reuse."""


def binary_size(x: arb) -> float:
    """log₂ of the midpoint's magnitude, rounded up; −inf for 0."""
    if not x.is_finite():
        raise Undecided("the enclosure is unbounded")
    mantissa, exponent = x.mid().man_exp()
    return int(exponent) + int(mantissa.bit_length()) if mantissa else -math.inf


class _Open(Undecided):
    """A comparison was open where no one was following both outcomes."""


class Balls(Numeric[arb]):
    """Use only inside `precision.working`, which sets flint's process-wide precision."""

    def number(self, rational: int | fmpq) -> arb:
        return arb(rational)

    def exp(self, x: arb) -> arb:
        return x.exp()

    def log(self, x: arb) -> arb:
        return x.log()

    def expm1(self, x: arb) -> arb:
        return x.expm1()

    def exp_remainder(self, x: arb) -> arb:
        return x * x * x.hypgeom_1f1(1, 3) / 2 if abs(x) < 1e-4 else x.expm1() - x

    def lambertw(self, z: arb, branch: int = 0) -> arb:
        w = z.lambertw(branch)
        if not w.is_finite():
            raise Undecided("an argument is too close to the branch point of Lambert W")
        return w

    def at_most(self, a: arb, b: arb) -> bool:
        if a is b or a <= b:
            return True
        return False if a > b else self.choose()

    def choose(self) -> bool:
        if self._script is None:
            raise _Open("two numbers are too close to be ordered")
        return super().choose()

    def hull(self, formula: Callable[..., arb], *arguments: object) -> arb:
        """A ball around a piecewise formula, whichever way its open comparisons truly go."""
        outer, self._script = self._script, None
        try:
            return formula(*arguments)  # nearly always, no comparison is open
        except _Open:
            return reduce(arb.union, self.branches(formula, *arguments))
        finally:
            self._script = outer

    def unit_of(self, x: arb) -> int:
        unit = super().unit_of(x)
        if not x.rad() < 0.25:
            raise Undecided("x is not known to within a unit")
        return unit

    def polynomial(self, coefficients: Sequence[arb]) -> Poly[arb]:
        return cast("Poly[arb]", arb_poly(list(coefficients)))

    def evaluator_at(self, v: arb) -> Callable[[Poly[arb]], arb]:
        if self.bits < _LONG_NUMBER:
            return super().evaluator_at(v)
        powers = [arb(1)]

        def value(p: Poly[arb]) -> arb:
            if (length := p.length()) < _LONG_POLYNOMIAL:
                return p(v)
            # A matrix product is Arb's dot product, which spends on each term only the bits that count.
            while len(powers) < length:
                powers.append(powers[-1] * v)
            return (arb_mat(1, length, p.coeffs()) * arb_mat(length, 1, powers[:length]))[0, 0]

        return value

    def constant(self, definition: Constant) -> arb:
        if definition not in self._constants:
            known = _BREAKPOINTS.get(definition)
            if known is None or known.rel_accuracy_bits() < self.bits - 16:
                known = _BREAKPOINTS[definition] = definition(self)
            self._constants[definition] = +known
        return self._constants[definition]

    def exceeds(self, x: arb, definition: Constant) -> bool:
        if definition not in _BREAKPOINTS:
            with self.precision(128):
                Balls(128).constant(definition)
        rough = _BREAKPOINTS[definition]
        return super().exceeds(x, definition) if x.overlaps(rough) else bool(x > rough)

    def precision(self, bits: int) -> AbstractContextManager[object]:
        manager: AbstractContextManager[object] = ctx.workprec(bits)
        return manager

    def middle(self, x: arb) -> arb:
        return x.mid()

    def size(self, x: arb) -> float:
        return binary_size(x)

    def root(self, equation: Equation, parameter: arb) -> arb:
        """Newton's method proposes; a change of sign across the returned ball proves."""
        residual = partial(self.hull, equation.residual(self, parameter))
        low, high = equation.bracket(self, parameter)
        if (whole := low.union(high)).rel_accuracy_bits() >= self.goal // 2 + 64:
            return whole  # a double root leaves no more than half the bits in any case
        y, slope = self.approach(residual, low, high)
        radius = (abs(y) / arb(2) ** (self.bits - 12)).upper()
        for _ in range(4):
            left, right = (y - radius).mid(), (y + radius).mid()
            if low < left < right < high and residual(left) < 0 < residual(right):
                return left.union(right)
            radius = (16 * radius + 4 * abs(residual(y) / slope)).upper()
        raise Undecided(f"the root that defines {equation.name} could not be isolated")
