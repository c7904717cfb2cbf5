"""The operations against which every formula is written, once."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from flint import fmpq

from bidprofile.arithmetic.number import N, Poly
from bidprofile.arithmetic.polynomial import Polynomial

T = TypeVar("T")


class Constant(Protocol):
    """The definition of a named constant."""

    def __call__(self, ar: Arithmetic[N], /) -> N: ...


class Residual(Protocol):
    def __call__(self, ar: Arithmetic[N], parameter: N, /) -> Callable[[N], N]: ...


class Bracket(Protocol):
    def __call__(self, ar: Arithmetic[N], parameter: N, /) -> tuple[N, N]: ...


@dataclass(frozen=True)
class Equation:
    """Defines y by f(y) = 0, where f is residual(ar, parameter).

    The residual crosses zero upwards exactly once near its bracket, and does so inside it.
    """

    name: str
    residual: Residual
    bracket: Bracket


def unit_interval(ar: Arithmetic[N], _: N) -> tuple[N, N]:
    return ar.number(0), ar.number(1)


class Arithmetic(ABC, Generic[N]):
    """Elementary functions, roots and comparisons over one kind of number."""

    def __init__(self) -> None:
        self._constants: dict[Constant, N] = {}
        self._script: list[bool] | None = None
        self._asked = 0

    @abstractmethod
    def number(self, rational: int | fmpq) -> N:
        """An int or an `fmpq` as a number of this arithmetic."""

    @abstractmethod
    def exp(self, x: N) -> N: ...

    @abstractmethod
    def log(self, x: N) -> N: ...

    @abstractmethod
    def lambertw(self, z: N, branch: int = 0) -> N: ...

    @abstractmethod
    def root(self, equation: Equation, parameter: N) -> N: ...

    @abstractmethod
    def at_most(self, a: N, b: N) -> bool:
        """Whether a ≤ b. An arithmetic that cannot tell calls `choose`."""

    def expm1(self, x: N) -> N:
        """e^x − 1. Numeric arithmetics avoid the cancellation near 0."""
        return self.exp(x) - 1

    def exp_remainder(self, x: N) -> N:
        """e^x − 1 − x."""
        return self.expm1(x) - x

    def same(self, a: N, b: N | int) -> bool:
        """True only if a and b are known to be one number."""
        return a is b or bool(a == b)

    def polynomial(self, coefficients: Sequence[N]) -> Poly[N]:
        return Polynomial(coefficients, self.number(0))

    def evaluator_at(self, v: N) -> Callable[[Poly[N]], N]:
        """For evaluating many polynomials at one point."""
        return lambda p: p(v)

    def constant(self, definition: Constant) -> N:
        """The one shared object for a named constant, so that `same` recognises it."""
        if definition not in self._constants:
            self._constants[definition] = definition(self)
        return self._constants[definition]

    def exceeds(self, x: N, definition: Constant) -> bool:
        """Whether x is past a named constant."""
        return not self.at_most(x, self.constant(definition))

    def unit_of(self, x: N) -> int:
        """The k ≥ 0 with −k < x ≤ 1 − k, for x ≤ 1."""
        k = 0
        while self.at_most(x, self.number(-k)):
            k += 1
        return k

    def choose(self) -> bool:
        """Answer an open comparison: True first, and False when `branches` runs the formula again."""
        if self._script is None:
            raise ArithmeticError("a comparison is open outside `branches`")
        if self._asked == len(self._script):
            self._script.append(True)
        self._asked += 1
        return self._script[self._asked - 1]

    def branches(self, formula: Callable[..., T], *arguments: object) -> list[T]:
        """The results of a formula under every outcome of its open comparisons."""
        outer = self._script, self._asked
        script: list[bool] = []
        results = []
        try:
            while True:
                self._script, self._asked = script, 0
                results.append(formula(*arguments))
                while script and not script[-1]:
                    script.pop()
                if not script:
                    return results
                script[-1] = False
        finally:
            self._script, self._asked = outer


def log_two(ar: Arithmetic[N]) -> N:
    return ar.log(ar.number(2))
