"""The least fixed point of 𝓕 on x ≤ 1, to any precision and at any depth."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Generic, cast

from flint import arb

from bidprofile.arithmetic import deadline
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.interface import Arithmetic
from bidprofile.arithmetic.number import N
from bidprofile.arithmetic.numeric import Numeric
from bidprofile.profiles import far_left
from bidprofile.profiles.exppoly import ZERO
from bidprofile.profiles.operator import Operator, UnitWindow
from bidprofile.profiles.stability import Stability

_STORED_BITS = 1 << 29
_UNUSED_GUARD = 16
"""The far-left form loses little in rounding, so it need not meet all of the first guard bits."""
_ROUGH_BITS = 128


def _equation(ar: Numeric[N], kind: type[Operator[N]], s: N) -> Stability:
    return kind.stability(rough := float(s), math.log(rough) if rough > 1e-300 else ar.size(s) * math.log(2))


def reserve_depth(ar: Arithmetic[N], kind: type[Operator[N]], s: N, depth: int) -> bool:
    """Secure the precision for stepping down to x = −depth. False if that is so far left that no step is needed."""
    if not isinstance(ar, Numeric):
        return True
    equation = _equation(ar, kind, s)
    if equation.is_settled(depth, ar.goal - _UNUSED_GUARD):
        return False
    spare = equation.spare_bits(depth, ar.goal)
    if spare > ar.spare:
        # Ask for more than this point needs, so that a table rebuilds its profile rarely or never.
        ar.reserve(spare + min(spare // 4, 256) + 64)
    return True


class FixedPoint(Generic[N]):
    """Steps left on demand. `member` is the index of a side."""

    def __init__(self, operator: Operator[N], first: UnitWindow[N] | None = None) -> None:
        self.operator, self.ar, self.grid = operator, operator.ar, operator.grid
        self._windows = {0: first or operator.first_window()}
        self._head = self._windows[0][0][0]

    def window(self, k: int) -> UnitWindow[N]:
        """The fixed point on (−k, 1 − k]."""
        if k not in self._windows:
            bits = self.ar.bits if isinstance(self.ar, Numeric) else 0
            for j in range(max(known for known in self._windows if known < k), k):
                deadline.check()
                self._windows[j + 1] = self.operator.step(self._windows[j])
                if (len(self._windows[j][0]) * j) ** 2 * bits > _STORED_BITS:
                    del self._windows[j]
        return self._windows[k]

    def value(self, member: int, x: N) -> N:
        k = max(self.ar.unit_of(x), member)  # a ball around the right end may reach past it
        if k not in self._windows and not reserve_depth(self.ar, type(self.operator), self.operator.s, k):
            # G₋ is G₊ plus a positive multiple of its integral over the next unit, so it follows from one unit less.
            scale = self._far_amplitude(k - 2) * self.operator.amplitudes(self._decay)[member]
            return scale * self.ar.exp(self._decay * x)
        return self.grid.value(self.window(k)[0][member], x + k)

    @cached_property
    def integrated(self) -> FixedPoint[N]:
        """x ↦ ∫ from −∞ to x of each member. The integrals solve the same tight equations."""
        (head, *rest), edges = self.window(0)
        rho = self.grid.rho
        sweep, total = self.grid.accumulate(head, self.ar.number(0))
        masses = self.operator.masses(edges[0], total, self.grid.damped_integral(sweep, ZERO))
        integral = tuple((piece * rho).plus(masses[0]) for piece in sweep)
        return FixedPoint(self.operator, ((integral, *rest), masses))

    @cached_property
    def _decay(self) -> N:
        return self.operator.decay_rate()

    @cached_property
    def _amplitude(self) -> N:
        return far_left.amplitude(self.operator, self._head, self._decay)

    def _far_amplitude(self, depth: int) -> N:
        """In Arb, a ball around G(x) e^(−λx) for all x ≤ −depth."""
        if isinstance(self.ar, Balls):
            own = cast("FixedPoint[arb]", self)
            decay, equation = own._decay, _equation(self.ar, type(own.operator), own.operator.s)
            with self.ar.precision(_ROUGH_BITS):
                ripple = far_left.ripple(own.operator, own._head, decay, equation, depth)
            return cast(N, own._amplitude + ripple)
        return self._amplitude
