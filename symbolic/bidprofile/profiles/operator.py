"""What the operator 𝓕 of any problem can do, plain and with the mass pinned.

A state is a tuple of functions, one for each side. The first includes the head on (0, 1], which the paper
calls φ or ψ and which 𝓕 leaves alone.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Generic, TypeAlias

from bidprofile.arithmetic.number import N
from bidprofile.profiles.exppoly import ExpPoly, Rate
from bidprofile.profiles.piecewise import Cells, Piecewise, Unit
from bidprofile.profiles.stability import Stability

State: TypeAlias = tuple[Piecewise[N], ...]
UnitWindow: TypeAlias = tuple[tuple[Unit[N], ...], tuple[N, ...]]
"""The fixed point on one unit interval, and its values at that interval's left end."""


class Operator(ABC, Generic[N]):
    """𝓕 for one s and one head. `rate` is that, in v, of the exponential that 𝓕 fixes."""

    def __init__(self, grid: Cells[N], s: N, rate: Rate[N], head: Unit[N]) -> None:
        self.ar, self.grid, self.s, self.rate, self.head = grid.ar, grid, s, rate, head

    @abstractmethod
    def edges(self, first: N) -> tuple[N, ...]:
        """A fixed point's values at 0, from that of its first member."""

    def from_tails(self, tails: Sequence[ExpPoly[N]]) -> State[N]:
        """The state with these exponential polynomials on x ≤ 0."""
        first, *rest = (Piecewise(self.grid, 0, (), tail) for tail in tails)
        return (first.with_top(self.head), *rest)

    @abstractmethod
    def supersolution(self, head_bound: N) -> State[N]:
        """An H with 𝓕H ≤ H. It decays at the critical rate, which serves every s, the last included."""

    @abstractmethod
    def apply(self, state: State[N]) -> State[N]:
        """One plain sweep."""

    @abstractmethod
    def first_window(self) -> UnitWindow[N]:
        """The head, and the least fixed point's values at 0, which follow from the head alone."""

    @abstractmethod
    def step(self, window: UnitWindow[N]) -> UnitWindow[N]:
        """One sweep with the mass pinned: the fixed point one unit further left."""

    @abstractmethod
    def masses(self, at_zero: N, once: N, twice: N) -> tuple[N, ...]:
        """Each member's integral over x ≤ 0, from G(0) and the head integrated once and twice in v."""

    @abstractmethod
    def amplitudes(self, decay: N) -> tuple[N, ...]:
        """The proportions of the state's members in a solution e^(decay × x) of the tight equations."""

    @abstractmethod
    def averaging_kernel(self) -> list[tuple[N, Rate[N]]]:
        """Pairs (w, r). Left of 0 the first member at x is the sum of w ∫₀¹ e^(−ru/ρ) G(x + u) du."""

    @abstractmethod
    def is_critical(self) -> bool:
        """Whether s is the last one, at which the profile decays no faster than the exponential that 𝓕 fixes."""

    @abstractmethod
    def decay_rate(self) -> N:
        """The λ with G ~ e^(λx) far left."""

    @staticmethod
    @abstractmethod
    def stability(s: float, log_s: float) -> Stability:
        """The characteristic equation, in floats. `s` may have underflowed to 0."""
