"""The operator 𝓕 of bidding, and the profile G of Theorem 6."""

from __future__ import annotations

from functools import cached_property

from bidprofile.arithmetic.number import N
from bidprofile.problems.bidding import closed_forms
from bidprofile.profiles.exppoly import ZERO, ExpPoly, Rate
from bidprofile.profiles.operator import Operator, State, UnitWindow
from bidprofile.profiles.paper import PaperProfile
from bidprofile.profiles.stability import Stability


class BiddingSweep(Operator[N]):
    """Definition 7: 𝓕H(x) = (1/ρ) ∫ H from −∞ to x + 1, for x ≤ 0."""

    def supersolution(self, head_bound: N) -> State[N]:
        return self.from_tails([ExpPoly.exponential(self.ar, head_bound, Rate(self.grid.rho))])

    def apply(self, state: State[N]) -> State[N]:
        return (state[0].cumulative().advanced().with_top(self.head),)

    def first_window(self) -> UnitWindow[N]:
        # Lemma 20 with equality: G(0) = χ/ρ = e^s ∫ e^(−sx) φ dv.
        return (self.head,), self.edges(self.rate.value * self.grid.damped_integral(self.head, self.rate))

    def step(self, window: UnitWindow[N]) -> UnitWindow[N]:
        (unit,), (edge,) = window
        unit, edge = self.grid.solve_leftwards(unit, ZERO, edge)
        return (unit,), (edge,)

    def masses(self, at_zero: N, once: N, twice: N) -> tuple[N, ...]:
        return (self.grid.rho * (at_zero - once),)

    def amplitudes(self, decay: N) -> tuple[N, ...]:
        return (self.ar.number(1),)

    def edges(self, first: N) -> tuple[N, ...]:
        return (first,)

    def averaging_kernel(self) -> list[tuple[N, Rate[N]]]:
        return [(self.s, self.rate)]

    def is_critical(self) -> bool:
        return self.ar.same(self.s, 1)

    def decay_rate(self) -> N:
        """The s′ ≥ s that has the same ρ as s."""
        return self.s if self.is_critical() else -self.ar.lambertw(-1 / self.grid.rho, -1)

    @staticmethod
    def stability(s: float, log_s: float) -> Stability:
        return Stability(degree=1, offset=0, log_rho=s - log_s)


class BiddingProfile(PaperProfile[N]):
    operator_kind, turns = BiddingSweep, 1

    @property
    def rho_times_slope(self) -> N:
        return self.growth

    @cached_property
    def _log_xi(self) -> N:
        return closed_forms.log_xi(self.ar, self.s)

    def log_peak(self) -> N:
        return self._log_xi

    def peak(self) -> N:
        return self.growth / (2 - self._log_xi)
