"""A strategy's profiles, and one random shift, as steps."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from flint import arb

from bidprofile import limits
from bidprofile.algorithms.amounts import Amount, in_kind, rounded_outwards
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.rounding import as_fmpq
from bidprofile.errors import BadInput, OverLimit, Undecided, quoted
from bidprofile.expressions.evaluator import profile_of, value_of
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_rational, as_tree, as_whole, is_series
from bidprofile.expressions.tree import Node, call, size_of
from bidprofile.problems.interface import Problem
from bidprofile.profiles.paper import PaperProfile
from bidprofile.values.certified import certified_value
from bidprofile.values.ordering import order

Seed: TypeAlias = Exact | np.random.Generator | None

_HAIR = Fraction(1, 1 << 34)


def generator(seed: Seed) -> np.random.Generator:
    is_numpys = isinstance(
        seed, np.random.Generator | np.random.BitGenerator | np.random.SeedSequence | np.random.RandomState
    )
    try:
        source: Any = seed
        if seed is not None and not is_numpys and not is_series(seed):
            source = as_whole(source, "the seed", 0, 2**4096)
        return np.random.default_rng(source)
    except (TypeError, ValueError):
        raise BadInput(f"the seed must be a whole number from 0 up or a NumPy generator, not {quoted(seed)}") from None


def draw_shift(seed: Seed) -> Fraction:
    """U, uniform on (0, 1]."""
    return 1 - Fraction(generator(seed).random())


class Driver(ABC):
    """A strategy's profiles, to the accuracy of a float. A `member` is the index of a side."""

    problem: Problem
    rough_s: float
    """About the logarithm of the growth from one unit of x to the next, far right."""
    largest: Fraction | None = None
    """The largest target over the prediction, if the steps end there."""
    has_prediction = True
    predicts = True
    """Whether the prediction is one of the possible targets."""

    @abstractmethod
    def size(self, member: int, x: Fraction, scale: Fraction = Fraction(1)) -> Fraction | float:
        """scale × the profile at x. Where the profile is 1, that is `scale` itself."""

    @abstractmethod
    def reach(self, member: int, size: Fraction) -> Fraction:
        """The last x at which the profile is below this size, or a hair more."""

    @abstractmethod
    def first_unit(self, least: Fraction) -> int:
        """From here leftwards, the steps of at least this size have none smaller between them."""

    @abstractmethod
    def ratio(self, target: Node) -> Node:
        """The expected cost over the size of a target, which is given in units of the prediction."""

    @abstractmethod
    def rough_robustness(self) -> float: ...

    def usual_smallest(self, scale: Fraction) -> Fraction:
        """The smallest target of a run with a prediction of this size, if the user names none."""
        return Fraction(1)

    def require_within(self, steps: int, log_growth: float) -> None:
        """Refuse at once if growing by that much past the prediction takes more steps than allowed."""
        if log_growth > steps * self.rough_s:
            raise OverLimit(f"the target is past the limit of {steps:,} steps beyond the prediction at this s")


class PaperDriver(Driver):
    """The paper's profile at one s."""

    def __init__(self, problem: Problem, s: Node) -> None:
        self.problem, self._s = problem, s
        self._refiner, self.rough_s = Refiner(18, s.input_bits()), float(certified_value(s, 5))

    def __reduce__(self) -> tuple[object, ...]:
        return PaperDriver, (self.problem, self._s)

    def _profile(self, ar: Balls) -> PaperProfile[arb]:
        return profile_of(ar, self.problem, ar.keep("s", lambda: value_of(ar, self._s)))

    def first_unit(self, least: Fraction) -> int:
        return 0

    def ratio(self, target: Node) -> Node:
        return call("/", call(self.problem.expected_cost, self._s, target), call("abs", target))

    def reach(self, member: int, size: Fraction) -> Fraction:
        low, high = Fraction(-1), Fraction(1)
        while self.size(member, low) >= size:
            low, high = 2 * low, low
        while self.size(member, high) < size:
            low, high = high, 2 * high
        while high - low > _HAIR:
            middle = (low + high) / 2
            low, high = (middle, high) if self.size(member, middle) < size else (low, middle)
        return high

    def rough_robustness(self) -> float:
        return float(certified_value(call(self.problem.robustness, self._s), 12))

    def knee(self) -> float:
        return self._refiner.run(lambda ar: float(ar.hull(lambda: self._profile(ar).knee)))

    def size(self, member: int, x: Fraction, scale: Fraction = Fraction(1)) -> Fraction | float:
        """Right of 0, the first side's is never less than `scale`."""

        def ball(ar: Balls) -> arb | None:
            value = ar.hull(lambda: self._profile(ar).value(member, arb(as_fmpq(x))))
            if value.rel_accuracy_bits() < 58:
                raise Undecided("the profile could not be evaluated")
            return None if value == 1 else value * arb(as_fmpq(scale))

        value = self._refiner.run(ball)
        if value is None:
            return scale
        if math.isinf(rough := float(value)):
            raise OverLimit("the sequence has outgrown a float")
        return scale if member == 0 and x > 0 and rough <= float(scale) else rough


class Steps(Iterator[Amount]):
    """The strategy's sequence for one shift U, from its first step that can find a target (Appendix E).

    With a unit, each step is rounded up to a multiple of it, and one that then goes no further than before is left out.
    """

    def __init__(
        self, driver: Driver, prediction: Exact, smallest: Exact, shift: Fraction, unit: Fraction | None = None
    ) -> None:
        exact, least = rounded_outwards(as_tree(prediction)), as_tree(smallest)
        self._driver, self._shift, self._scale, self._forwards = driver, shift, abs(exact), exact > 0
        self._plateau, self._unit = in_kind(self._scale, prediction), unit
        self._records: list[Amount] = [0] * len(driver.problem.sides)
        if not driver.has_prediction and exact != 1:
            raise BadInput("this strategy is designed for the actual values themselves, so its prediction must be 1")
        self._require_possible(least, "the smallest target")
        self._index = len(self._records) * driver.first_unit(rounded_outwards(least) / self._scale)
        while order(as_tree(self._size(self._index - 1)), least) >= 0:
            self._index -= 1
        while order(as_tree(self._size(self._index)), least) < 0:
            self._index += 1

    def _size(self, index: int) -> Amount:
        n, member = divmod(index, len(self._driver.problem.sides))
        size = self._driver.size(member, n + self._shift, self._scale)
        return size if isinstance(size, float) else self._plateau

    def _has_ended(self, member: int) -> bool:
        largest = self._driver.largest
        return largest is not None and as_rational(self._records[member], "a step") >= largest * self._scale

    def __next__(self) -> Amount:
        sides = self._driver.problem.sides
        for _ in range(limits.STEPS_PLANNED):
            if all(map(self._has_ended, range(len(sides)))):
                raise StopIteration
            size, member = self._size(self._index), self._index % len(sides)
            self._index += 1
            if self._unit:
                size = in_kind(
                    math.ceil(as_rational(size, "a step") / self._unit) * self._unit, 1.0 if self._unit % 1 else 1
                )
            if not self._has_ended(member) and (not self._unit or size > self._records[member]):
                self._records[member] = size
                return size if (sides[member].sign > 0) == self._forwards else -size
        raise OverLimit(f"the next multiple of the unit is past the limit of {limits.STEPS_PLANNED:,} steps")

    def _require_possible(self, target: Node, role: str) -> None:
        if self._driver.largest and order(size_of(target), as_tree(largest := self._driver.largest * self._scale)) > 0:
            raise BadInput(f"{role} is beyond the largest that this strategy is designed for, {float(largest):.12g}")

    def require_within(self, steps: int, target: Node, role: str = "the target") -> None:
        """Refuse at once if the target is never reached, or lies more steps past the prediction than allowed."""
        self._require_possible(target, role)
        self._driver.require_within(steps, math.log(abs(float(rounded_outwards(target)))) - math.log(self._scale))
