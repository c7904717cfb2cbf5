"""The operator 𝓕 of linear search, and the profiles G₊ and G₋ of Theorem 16."""

from __future__ import annotations

import math
from functools import cached_property

from bidprofile.arithmetic.number import N
from bidprofile.problems.search import closed_forms
from bidprofile.profiles.exppoly import ONE, ZERO, ExpPoly, Rate
from bidprofile.profiles.operator import Operator, State, UnitWindow
from bidprofile.profiles.paper import PaperProfile
from bidprofile.profiles.stability import Stability


class SearchSweep(Operator[N]):
    """The operator in the proof of Lemma 15: 𝓕H = (C₊/ρ, C₋/ρ), for x ≤ 0."""

    def supersolution(self, head_bound: N) -> State[N]:
        decay = 2 * self.ar.constant(closed_forms.s_star)
        rate = Rate(decay * self.grid.rho)
        eta = self.ar.exp(decay) / (rate.value - 1)
        return self.from_tails([ExpPoly.exponential(self.ar, head_bound * c, rate) for c in (self.ar.number(1), eta)])

    def apply(self, state: State[N]) -> State[N]:
        plus, minus = (member.cumulative() for member in state)
        return (plus.without_top() + minus).with_top(self.head), plus.advanced() + minus

    def first_window(self) -> UnitWindow[N]:
        # Lemma 15's integral gives G₊(0) = χ/ρ.
        growth, plain = self.rate.value - 1, self.grid.damped_integral(self.head, ZERO)
        plus = (growth * growth * self.grid.damped_integral(self.head, self.rate) - plain) / (1 + growth)
        return (self.head, ()), self.edges(plus)

    def step(self, window: UnitWindow[N]) -> UnitWindow[N]:
        (plus, _), (plus_edge, minus_edge) = window
        minus, minus_edge = self.grid.solve_leftwards(plus, ONE, minus_edge)
        plus, plus_edge = self.grid.solve_leftwards(minus, ONE, plus_edge)
        return (plus, minus), (plus_edge, minus_edge)

    def masses(self, at_zero: N, once: N, twice: N) -> tuple[N, ...]:
        # A₊ + A₋ = ρG₊ at 0. Integrating the tight equations gives ρ(A₋ − A₊)(0) = ∫₀¹ A₊.
        rho = self.grid.rho
        plus = rho * rho * (at_zero - twice) / (1 + 2 * rho)
        return plus, rho * at_zero - plus

    def amplitudes(self, decay: N) -> tuple[N, ...]:
        return self.ar.number(1), self.grid.rho * decay - 1

    def edges(self, first: N) -> tuple[N, ...]:
        # C₋(0) exceeds C₊(0) by the head's integral.
        return first, first + self.grid.damped_integral(self.head, ZERO)

    def averaging_kernel(self) -> list[tuple[N, Rate[N]]]:
        growth, scale = self.rate.value - 1, 1 / (self.grid.rho * self.rate.value)
        return [(scale * growth * growth, self.rate), (-scale, ZERO)]

    def is_critical(self) -> bool:
        return self.ar.same(self.s, self.ar.constant(closed_forms.s_star))

    def decay_rate(self) -> N:
        """Twice the s′ ≥ s that has the same ρ as s."""
        return 2 * (self.s if self.is_critical() else self.ar.root(closed_forms.TWIN, self.grid.rho))

    @staticmethod
    def stability(s: float, log_s: float) -> Stability:
        return Stability(degree=2, offset=1, log_rho=math.log((math.exp(s) + 1) / 2) - log_s)


class SearchProfile(PaperProfile[N]):
    operator_kind, turns = SearchSweep, 2

    @property
    def rho_times_slope(self) -> N:
        return self.growth + 1

    @cached_property
    def K(self) -> N:
        return closed_forms.knee_K(self.ar, self.s) if self.has_knee else closed_forms.flat_K(self.ar, self.s)

    def log_peak(self) -> N:
        return self.ar.log(self.K)

    def peak(self) -> N:
        return self.K

    def right_value(self, member: int, x: N) -> N:
        if member == 0:
            return super().right_value(member, x)
        main = self.growth * self.ar.exp(self.slope * (x - self.knee))
        return main if self.has_knee else main + (self.K - 1) * self.ar.exp(x / self.rho) / self.growth
