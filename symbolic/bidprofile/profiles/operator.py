"""The operator 𝓕 of each problem, plain and with the mass pinned.

A state is a tuple of functions: (G,) for bidding and (G₊, G₋) for search. Its first member includes the
head on (0, 1], which the paper calls φ or ψ and which 𝓕 leaves alone.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar, TypeAlias

from bidprofile.arithmetic.interface import Num
from bidprofile.closed_forms import search
from bidprofile.profiles.exppoly import ONE, ZERO, ExpPoly, Rate
from bidprofile.profiles.piecewise import Cells, Piecewise, Unit

State: TypeAlias = tuple[Piecewise, ...]
Window: TypeAlias = tuple[tuple[Unit, ...], tuple[Num, ...]]
"""The fixed point on one unit interval, and its values at that interval's left end."""


class Operator(ABC):
    """𝓕 for one s and one head.

    `rate` is that of e^(order × s × x) in v, which is order × sρ = e^s + order − 1.
    """

    order: ClassVar[int]
    """How many functions a state has."""

    def __init__(self, grid: Cells, s: Num, rate: Rate, head: Unit) -> None:
        self.ar, self.grid, self.s, self.rate, self.head = grid.ar, grid, s, rate, head

    def from_tails(self, tails: Sequence[ExpPoly]) -> State:
        """The state with these exponential polynomials on x ≤ 0."""
        first, *rest = (Piecewise(self.grid, 0, (), tail) for tail in tails)
        return (first.with_top(self.head), *rest)

    @abstractmethod
    def supersolution(self, head_bound: Num) -> State:
        """An H with 𝓕H ≤ H. It decays at the critical rate, which serves every s, the last included."""

    @abstractmethod
    def apply(self, state: State) -> State:
        """One plain sweep."""

    @abstractmethod
    def first_window(self) -> Window:
        """The head, and the least fixed point's values at 0, which follow from the head alone."""

    @abstractmethod
    def step(self, window: Window) -> Window:
        """One sweep with the mass pinned: the fixed point one unit further left."""

    @abstractmethod
    def masses(self, at_zero: Num, once: Num, twice: Num) -> tuple[Num, ...]:
        """Each member's integral over x ≤ 0, from G(0) and the head integrated once and twice in v."""

    @abstractmethod
    def amplitudes(self, decay: Num) -> tuple[Num, ...]:
        """The proportions of the state's members in a solution e^(decay × x) of the tight equations."""


class Bidding(Operator):
    """Definition 7: 𝓕H(x) = (1/ρ) ∫ H from −∞ to x + 1, for x ≤ 0."""

    order = 1

    def supersolution(self, head_bound: Num) -> State:
        return self.from_tails([ExpPoly.exponential(self.ar, head_bound, Rate(self.grid.rho))])

    def apply(self, state: State) -> State:
        return (state[0].cumulative().advanced().with_top(self.head),)

    def first_window(self) -> Window:
        # Lemma 20 with equality: G(0) = χ/ρ = e^s ∫ e^(−sx) φ dv.
        return (self.head,), (self.rate.value * self.grid.damped_integral(self.head, self.rate),)

    def step(self, window: Window) -> Window:
        (unit,), (edge,) = window
        unit, edge = self.grid.solve_leftwards(unit, ZERO, edge)
        return (unit,), (edge,)

    def masses(self, at_zero: Num, once: Num, twice: Num) -> tuple[Num, ...]:
        return (self.grid.rho * (at_zero - once),)

    def amplitudes(self, decay: Num) -> tuple[Num, ...]:
        return (self.ar.number(1),)


class Search(Operator):
    """The operator in the proof of Lemma 15: 𝓕H = (C₊/ρ, C₋/ρ), for x ≤ 0."""

    order = 2

    def supersolution(self, head_bound: Num) -> State:
        decay = 2 * self.ar.constant(search.s_star)
        rate = Rate(decay * self.grid.rho)
        eta = self.ar.exp(decay) / (rate.value - 1)
        return self.from_tails([ExpPoly.exponential(self.ar, head_bound * c, rate) for c in (1, eta)])

    def apply(self, state: State) -> State:
        plus, minus = (member.cumulative() for member in state)
        return (plus.without_top() + minus).with_top(self.head), plus.advanced() + minus

    def first_window(self) -> Window:
        # Lemma 15's integral gives G₊(0) = χ/ρ, and C₋(0) exceeds C₊(0) by the head's integral.
        growth, plain = self.rate.value - 1, self.grid.damped_integral(self.head, ZERO)
        plus = (growth * growth * self.grid.damped_integral(self.head, self.rate) - plain) / (1 + growth)
        return (self.head, ()), (plus, plus + plain)

    def step(self, window: Window) -> Window:
        (plus, _), (plus_edge, minus_edge) = window
        minus, minus_edge = self.grid.solve_leftwards(plus, ONE, minus_edge)
        plus, plus_edge = self.grid.solve_leftwards(minus, ONE, plus_edge)
        return (plus, minus), (plus_edge, minus_edge)

    def masses(self, at_zero: Num, once: Num, twice: Num) -> tuple[Num, ...]:
        # A₊ + A₋ = ρG₊ at 0. Integrating the tight equations gives ρ(A₋ − A₊)(0) = ∫₀¹ A₊.
        rho = self.grid.rho
        plus = rho * rho * (at_zero - twice) / (1 + 2 * rho)
        return plus, rho * at_zero - plus

    def amplitudes(self, decay: Num) -> tuple[Num, ...]:
        return self.ar.number(1), self.grid.rho * decay - 1
