"""The bids and the turning points themselves."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import count
from typing import Any, TypeAlias

import numpy as np
from flint import arb

from bidprofile.algorithms.tradeoff import PROBLEMS, choose_s
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.interface import Num
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.rounding import as_fmpq
from bidprofile.errors import BadInput, OverLimit, Undecided, quoted
from bidprofile.expressions.evaluator import certified_value, order_of, profile_of, rational_value, value_of
from bidprofile.expressions.inputs import Exact, as_tree
from bidprofile.expressions.parser import parse
from bidprofile.expressions.tree import Node, call, number
from bidprofile.profiles.paper import PaperProfile

Amount: TypeAlias = int | float | Fraction
Seed: TypeAlias = int | np.random.Generator | None

_EXTREMES = parse("1e-300"), parse("1e300")


def as_amount(value: Exact, role: str) -> Amount:
    """A user's number as a plain Python one that compares with their own as equal.

    An irrational number becomes the float just above it in size.
    """
    tree = as_tree(value)
    size = call("abs", tree)
    if order_of(size, number(0)) == 0:
        raise BadInput(f"the {role} must not be zero")
    if order_of(size, _EXTREMES[0]) < 0 or order_of(size, _EXTREMES[1]) > 0:
        raise OverLimit(f"the {role} is past the limit: its size must be from 1e-300 to 1e300")
    if isinstance(value, float):
        return float(value)
    exact = rational_value(tree)
    if exact is None:
        rough = float(certified_value(tree, 20))
        return math.nextafter(rough, math.copysign(math.inf, rough))
    if exact.denominator == 1:
        return exact.numerator
    if not isinstance(value, Fraction | Decimal) and Fraction(repr(float(exact))) == exact:
        return float(exact)
    return exact


def size_of(amount: Amount) -> Amount:
    return amount if amount >= 0 else -amount


def generator(seed: Seed) -> np.random.Generator:
    try:
        return np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise BadInput(f"the seed must be a whole number from 0 up or a NumPy generator, not {quoted(seed)}") from None


def draw_shift(seed: Seed) -> Fraction:
    """U, uniform on (0, 1]."""
    return 1 - Fraction(generator(seed).random())


class Driver:
    """The paper's profile at one s, to the accuracy of a float."""

    def __init__(self, problem: str, s: Node) -> None:
        self.order, self._s = PROBLEMS[problem].order, s
        self._refiner, self.rough_s = Refiner(18, s.input_bits()), float(certified_value(s, 5))

    def _profile(self, ar: Balls) -> PaperProfile:
        return profile_of(ar, self.order, ar.keep("s", lambda: value_of(ar, self._s)))

    def require_within(self, steps: int, log_growth: float) -> None:
        """Refuse at once if growing by that much past the prediction takes more steps than allowed."""
        if log_growth > steps * self.rough_s:
            raise OverLimit(f"the target is past the limit of {steps:,} steps beyond the prediction at this s")

    def knee(self) -> float:
        return self._refiner.run(lambda ar: float(ar.hull(lambda: self._profile(ar).knee)))

    def size(self, member: int, x: Fraction, scale: Amount = 1) -> Amount:
        """scale × the profile at x. On the plateau that is `scale` itself, and right of 0 never less."""

        def ball(ar: Balls) -> Num:
            value = ar.hull(lambda: self._profile(ar).value(member, arb(as_fmpq(x))))
            if value.rel_accuracy_bits() < 58:
                raise Undecided("the profile could not be evaluated")
            return None if value == 1 else value * arb(as_fmpq(Fraction(scale)))

        value = self._refiner.run(ball)
        if value is None:
            return scale
        if math.isinf(rough := float(value)):
            raise OverLimit("the sequence has outgrown a float")
        return max(scale, rough) if member == 0 and x > 0 else rough

    def run(self, prediction: Amount, smallest: Amount, shift: Fraction) -> Iterator[Amount]:
        """The strategy's sequence for one shift U, from its first step that can find a target (Appendix E)."""
        scale = size_of(prediction)

        def step(index: int) -> Amount:
            n, member = divmod(index, self.order)
            return self.size(member, n + shift, scale)

        first = 0
        while step(first - 1) >= smallest:  # left of 0 the sizes fall from each step to the one before
            first -= 1
        for index in count(first):
            yield step(index) if (index % self.order == 0) == (prediction > 0) else -step(index)


def start(problem: str, prediction: Exact, smallest: Exact, seed: Seed, **guarantee: Any) -> Iterator[Amount]:
    predicted, least = as_amount(prediction, "prediction"), as_amount(smallest, "smallest target")
    if least < 0 or (predicted < 0 and problem == "bidding"):
        raise BadInput(f"the {'smallest target' if least < 0 else 'prediction'} must be positive")
    if order_of(call("abs", as_tree(prediction)), as_tree(smallest)) < 0:
        raise BadInput(f"the prediction {predicted} is smaller than the smallest target {least}; lower that")
    driver = Driver(problem, choose_s(problem, **guarantee))
    return driver.run(predicted, least, draw_shift(seed))


def bids(
    prediction: Exact,
    *,
    s: Exact = None,
    robustness: Exact = None,
    consistency: Exact = None,
    smallest: Exact = 1,
    seed: Seed = None,
) -> Iterator[Amount]:
    """The optimal algorithm's bids, without end. Stop at the first that reaches the target.

    Give one of `s`, `robustness` and `consistency`. Targets below `smallest` are ruled out. Bids are
    floats, except that a bid on the plateau is the prediction itself.

    >>> from itertools import islice
    >>> [round(bid, 2) for bid in islice(bids(120, robustness=4, seed=1), 5)]
    [2.43, 20.71, 120, 142.87, 204.26]
    """
    return start("bidding", prediction, smallest, seed, s=s, robustness=robustness, consistency=consistency)


def turns(
    prediction: Exact,
    *,
    s: Exact = None,
    robustness: Exact = None,
    consistency: Exact = None,
    smallest: Exact = 1,
    seed: Seed = None,
) -> Iterator[Amount]:
    """The search algorithm's signed turning points, without end. The ratios are the searcher's."""
    return start("search", prediction, smallest, seed, s=s, robustness=robustness, consistency=consistency)


def reaches(step: Amount, target: Amount) -> bool:
    return (step > 0) == (target > 0) and size_of(step) >= size_of(target)


def _numbers(steps: Iterable[Amount]) -> Iterator[Amount]:
    if not isinstance(steps, Iterable):
        raise BadInput("give the steps as an iterable of numbers; a strategy has its own `cost`")
    for step in steps:
        yield step if isinstance(step, float) and math.isfinite(step) else as_amount(step, "step")


def bidding_cost(bids: Iterable[Amount], target: Exact) -> Amount:
    """The sum of the bids up to and including the first that reaches the target."""
    goal = as_amount(target, "target")
    if goal < 0:
        raise BadInput("the target must be positive")
    paid: Amount = 0
    for bid in _numbers(bids):
        if bid <= 0:
            raise BadInput("bids must be positive; for signed turns use search_cost")
        paid += bid
        if bid >= goal:
            return paid
    raise BadInput("no bid reaches the target")


def search_cost(turns: Iterable[Amount], target: Exact) -> Amount:
    """The distance walked until the target is found."""
    goal = as_amount(target, "target")
    walked: Amount = size_of(goal)
    for turn in _numbers(turns):
        if reaches(turn, goal):
            return walked
        walked += 2 * size_of(turn)
    raise BadInput("no excursion reaches the target")
