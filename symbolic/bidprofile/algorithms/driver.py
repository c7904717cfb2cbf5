"""The paper's profile at one s and one random shift, as steps."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from flint import arb

from bidprofile.algorithms.amounts import Amount, in_kind, rounded_outwards
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.rounding import as_fmpq
from bidprofile.errors import BadInput, OverLimit, Undecided, quoted
from bidprofile.expressions.evaluator import profile_of, value_of
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_tree, as_whole, is_series
from bidprofile.expressions.tree import Node
from bidprofile.problems.interface import Problem
from bidprofile.profiles.paper import PaperProfile
from bidprofile.values.certified import certified_value
from bidprofile.values.ordering import order

Seed: TypeAlias = Exact | np.random.Generator | None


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


class Driver:
    """The paper's profile at one s, to the accuracy of a float."""

    def __init__(self, problem: Problem, s: Node) -> None:
        self.problem, self._s = problem, s
        self._refiner, self.rough_s = Refiner(18, s.input_bits()), float(certified_value(s, 5))

    def __reduce__(self) -> tuple[object, ...]:
        return Driver, (self.problem, self._s)

    def _profile(self, ar: Balls) -> PaperProfile[arb]:
        return profile_of(ar, self.problem, ar.keep("s", lambda: value_of(ar, self._s)))

    def require_within(self, steps: int, log_growth: float) -> None:
        """Refuse at once if growing by that much past the prediction takes more steps than allowed."""
        if log_growth > steps * self.rough_s:
            raise OverLimit(f"the target is past the limit of {steps:,} steps beyond the prediction at this s")

    def knee(self) -> float:
        return self._refiner.run(lambda ar: float(ar.hull(lambda: self._profile(ar).knee)))

    def size(self, member: int, x: Fraction, scale: Fraction = Fraction(1)) -> Fraction | float:
        """scale × the profile at x. On the plateau that is `scale` itself, and right of 0 never less."""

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
    """The strategy's sequence for one shift U, from its first step that can find a target (Appendix E)."""

    def __init__(self, driver: Driver, prediction: Exact, smallest: Exact, shift: Fraction) -> None:
        exact, least = rounded_outwards(as_tree(prediction)), as_tree(smallest)
        self._driver, self._shift, self._scale, self._forwards = driver, shift, abs(exact), exact > 0
        self._plateau = in_kind(self._scale, prediction)
        self._index = 0
        # Left of 0 the sizes fall from each step to the one before.
        while order(as_tree(self._size(self._index - 1)), least) >= 0:
            self._index -= 1

    def _size(self, index: int) -> Amount:
        n, member = divmod(index, len(self._driver.problem.sides))
        size = self._driver.size(member, n + self._shift, self._scale)
        return size if isinstance(size, float) else self._plateau

    def __next__(self) -> Amount:
        sides = self._driver.problem.sides
        size, side = self._size(self._index), sides[self._index % len(sides)]
        self._index += 1
        return size if (side.sign > 0) == self._forwards else -size

    def require_within(self, steps: int, target: Node) -> None:
        """Refuse at once if the target lies more steps past the prediction than allowed."""
        self._driver.require_within(steps, math.log(abs(float(rounded_outwards(target)))) - math.log(self._scale))
