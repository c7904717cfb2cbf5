"""The least fixed point of 𝓕 on x ≤ 1, to any precision and at any depth."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any, Generic, cast

from flint import arb

from bidprofile.arithmetic import deadline
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.interface import Arithmetic
from bidprofile.arithmetic.number import N
from bidprofile.arithmetic.numeric import Numeric
from bidprofile.errors import Undecided
from bidprofile.profiles.exppoly import ZERO, Rate
from bidprofile.profiles.operator import Operator, UnitWindow
from bidprofile.profiles.piecewise import Unit
from bidprofile.profiles.ranges import value_range

_STORED_BITS = 1 << 29
_ALWAYS_STEPPED = 32
_UNUSED_GUARD = 8
"""The far-left form loses nothing in rounding, so it need not meet all of the first guard bits."""


def reserve_depth(ar: Arithmetic[N], kind: type[Operator[N]], s: N, depth: int) -> int:
    """Secure the precision for a profile down to x = −depth, and return the sweeps to make."""
    if not isinstance(ar, Numeric):
        return depth
    log_s = math.log(rough) if (rough := float(s)) > 1e-300 else ar.size(s) * math.log(2)
    stability = kind.stability(rough, log_s)
    sweeps = depth if depth <= _ALWAYS_STEPPED else min(depth, stability.units_to_settle(ar.goal - _UNUSED_GUARD))
    spare = stability.spare_bits(sweeps, ar.goal)
    if spare > ar.spare:
        # Ask for more than this point needs, so that a table rebuilds its profile rarely or never.
        ar.reserve(spare + min(spare // 4, 256) + 64)
    return sweeps


class FixedPoint(Generic[N]):
    """Steps left on demand. `member` is the index of a side."""

    def __init__(self, operator: Operator[N], first: UnitWindow[N] | None = None) -> None:
        self.operator, self.ar, self.grid = operator, operator.ar, operator.grid
        self._windows = {0: first or operator.first_window()}
        self._far: dict[int, N] = {}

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
        if k not in self._windows:
            sweeps = reserve_depth(self.ar, type(self.operator), self.operator.s, k)
            if sweeps < k:
                amplitude = self._far_amplitude(sweeps) * self.operator.amplitudes(self._decay)[member]
                return amplitude * self.ar.exp(self._decay * (x + sweeps))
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

    def _far_amplitude(self, k: int) -> N:
        """A ball around g(x) = G(x) e^(−λ(x + k)) for all x ≤ 1 − k.

        The identity that pins the mass holds at every x ≤ 0, and makes g(x) an average of g over
        [x, x + 1]. So g's range on one window encloses it further left. G₋ is G₊ plus a positive
        multiple of its integral over the next unit, so it follows, in the proportion of the exponential.
        """
        if k not in self._far:
            (unit, *_), (amplitude, *_) = self.window(k)
            if isinstance(self.ar, Balls):
                amplitude = cast(Any, self)._with_ripple(unit, amplitude)
            self._far[k] = amplitude
        return self._far[k]

    def _with_ripple(self: FixedPoint[arb], unit: Unit[arb], amplitude: arb) -> arb:
        """A ball around g on one window, where g is near the amplitude."""
        assert isinstance(self.ar, Balls)
        if not amplitude > 0:
            raise Undecided("the profile is lost in rounding far to the left")
        middle, rate = amplitude.mid(), Rate(self._decay * self.grid.rho)
        tolerance, ripple = middle / arb(2) ** self.ar.goal, arb(0)
        for cell, piece in zip(self.grid.cells, unit, strict=True):
            rest = piece.plus(-middle * (self._decay * cell.left).exp(), rate)
            # e^(−λ(x + k)) ≤ 1 on the window, so this bounds the ripple of g as well.
            ripple = ripple.union(value_range(rest, cell.width, tolerance))
        return middle + ripple
