"""All that the rest of the toolkit may know of a problem."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, Self, TypeAlias, TypeVar

from bidprofile.arithmetic.interface import Arithmetic, Constant, Equation
from bidprofile.arithmetic.number import N
from bidprofile.errors import BadInput
from bidprofile.profiles.paper import PaperProfile


class _Addable(Protocol):
    def __add__(self, other: Self, /) -> Self: ...


Amounts = TypeVar("Amounts", bound=_Addable)
"""Fractions, balls or arrays."""
Curve: TypeAlias = Callable[[float], float | None]
"""The best consistency of an algorithm at a robustness, or None if it cannot be that robust."""


@dataclass(frozen=True)
class Function:
    """A name of the expression language. `requires` are conditions on the parameters, in that language.

    `formula` takes an arithmetic and the arguments. It is None for the elementary functions, which each
    consumer of a tree has natively.
    """

    parameters: tuple[str, ...]
    latex: str
    requires: tuple[str, ...] = ()
    formula: Callable[..., Any] | None = None
    is_smooth: bool = False
    """It has one branch, which is smooth up to the closed ends of its range."""
    is_rational: bool = False

    @staticmethod
    def solving(equation: Equation) -> Function:
        return Function(("value",), equation.name, (), lambda ar, value: ar.root(equation, value))


class Side(NamedTuple):
    """A ray on which targets lie. A run takes the sides in turn, and the prediction is on the first."""

    name: str
    sign: int
    profile: str
    """The name of its profile in the expression language."""
    latex: str
    tight: tuple[tuple[int, bool], ...]
    """Left of 0, ρ times its profile is a sum of integrals from −∞. Each is a side's, and runs to x + 1 or to x."""


class Breakpoint(NamedTuple):
    """A value of s that must be recognised exactly. `spelled` is its formula, or else its own name."""

    name: str
    spelled: str
    definition: Constant


@dataclass(frozen=True)
class Figure:
    """How the trade-off is drawn. The paper's earlier lower bound is a curve, as two formulas in t."""

    label: str
    bound_label: str
    bound: tuple[str, str]
    consistency_ticks: tuple[float, ...]
    robustness_ticks: tuple[float, ...]
    top: float
    designed_at: tuple[float, ...]
    """The robustness values of the frontier."""


class Problem(ABC):
    """Formulas are given as text, or as names of the expression language."""

    name: str
    title: str
    sides: tuple[Side, ...]
    pays_for_last_step: bool
    """Whether the step that finds the target is among those that are paid for."""
    step: str
    """What one step is called."""
    steps_key: str
    step_heading: str
    note = ""
    """What a reader of its ratios must be told."""

    profile: type[PaperProfile[Any]]
    s_range: str
    last_s: str
    breakpoints: tuple[Breakpoint, ...]
    units_written_out: int
    """How far left the search for a proof writes the profiles out. Beyond that they are only enclosed."""

    functions: Mapping[str, Function]
    """Its closed forms and constants. Its profiles come into the language from `sides`."""
    inverses: Mapping[str, Function]
    """Names for the toolkit's own use, which text cannot spell."""
    robustness: str
    profile_rho: str
    """The profile's own ρ, as a formula in s."""
    consistency: str
    expected_cost: str
    s_for_robustness: str
    s_for_consistency: str
    classical: tuple[str, ...]
    """Ways to write the best competitive ratio without a prediction."""
    figure: Figure

    @abstractmethod
    def cost(self, size: Amounts, paid: Amounts) -> Amounts:
        """The cost of a run, from the target's size and the sum of the steps that are paid for.

        It is linear, so with the size 1 it also turns a profile's ratio into the one that is reported.
        """

    @abstractmethod
    def has_knee(self, ar: Arithmetic[N], s: N) -> bool: ...

    @abstractmethod
    def fewest_trials(self, robustness: float) -> float:
        """Much of a mean can come from rare outcomes. A simulation this long has seen them."""

    @abstractmethod
    def earlier(self) -> Mapping[str, Curve]:
        """The earlier algorithms of the paper's Figure 1. They need SciPy, so they are imported here."""

    def optimal_profile(self, ar: Arithmetic[N], s: N) -> PaperProfile[N]:
        return self.profile(ar, s, self.has_knee(ar, s))

    def side_of(self, sign: int) -> int:
        """The index of the side on which a target of this sign lies."""
        for index, side in enumerate(self.sides):
            if side.sign == sign:
                return index
        raise BadInput("the target must not be zero" if self.has_side(-1) else "the target must be positive")

    def has_side(self, sign: int) -> bool:
        return any(side.sign == sign for side in self.sides)

    def __repr__(self) -> str:
        return f"<the problem {self.name}>"

    def __reduce__(self) -> str:
        """Each problem is one object, which its module holds under its name in capitals."""
        return self.name.upper()
