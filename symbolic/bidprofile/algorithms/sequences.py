"""The bids and the turning points themselves."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable, Iterator, Sized
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from flint import arb

from bidprofile.algorithms.tradeoff import PROBLEMS, choose_s
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.interface import Num
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.rounding import as_fmpq
from bidprofile.errors import BadInput, OverLimit, Undecided, quoted
from bidprofile.expressions.evaluator import profile_of, rational_value, value_of
from bidprofile.expressions.inputs import Exact, as_distance, as_rational, as_tree, as_whole, is_series
from bidprofile.expressions.tree import Node, number, size_of
from bidprofile.profiles.paper import PaperProfile
from bidprofile.values.certified import certified_value
from bidprofile.values.ordering import order

Amount: TypeAlias = int | float | Fraction
"""A step or a cost, as it is handed to the user."""
Seed: TypeAlias = int | np.random.Generator | None

MOST_STEPS_PAID = 1_000_000
_LARGEST_FLOAT = as_tree(sys.float_info.max)


def rounded_outwards(tree: Node) -> Fraction:
    """The value if it is rational, and otherwise the decimal of a float just beyond it."""
    if (exact := rational_value(tree)) is not None:
        return exact
    rough = float(certified_value(tree, 17))
    return as_rational(math.nextafter(rough, math.copysign(math.inf, rough)), "a float")


def in_kind(exact: Fraction, given: Exact) -> Amount:
    """The user's own number as a plain Python one. Python's == finds the two equal, for their own loops."""
    if exact.denominator == 1 and not isinstance(given, float):
        return exact.numerator
    is_float = not isinstance(given, Fraction | Decimal) and as_rational(float(exact), "a float") == exact
    return float(exact) if is_float else exact


def generator(seed: Seed) -> np.random.Generator:
    is_numpys = isinstance(
        seed, np.random.Generator | np.random.BitGenerator | np.random.SeedSequence | np.random.RandomState
    )
    try:
        source: Any = seed if seed is None or is_numpys or is_series(seed) else as_whole(seed, "the seed", 0, 2**4096)
        return np.random.default_rng(source)
    except (TypeError, ValueError):
        raise BadInput(f"the seed must be a whole number from 0 up or a NumPy generator, not {quoted(seed)}") from None


def draw_shift(seed: Seed) -> Fraction:
    """U, uniform on (0, 1]."""
    return 1 - Fraction(generator(seed).random())


class Driver:
    """The paper's profile at one s, to the accuracy of a float."""

    def __init__(self, problem: str, s: Node) -> None:
        self.order, self._problem, self._s = PROBLEMS[problem].order, problem, s
        self._refiner, self.rough_s = Refiner(18, s.input_bits()), float(certified_value(s, 5))

    def __reduce__(self) -> tuple[Any, ...]:
        return Driver, (self._problem, self._s)

    def _profile(self, ar: Balls) -> PaperProfile:
        return profile_of(ar, self.order, ar.keep("s", lambda: value_of(ar, self._s)))

    def require_within(self, steps: int, log_growth: float) -> None:
        """Refuse at once if growing by that much past the prediction takes more steps than allowed."""
        if log_growth > steps * self.rough_s:
            raise OverLimit(f"the target is past the limit of {steps:,} steps beyond the prediction at this s")

    def knee(self) -> float:
        return self._refiner.run(lambda ar: float(ar.hull(lambda: self._profile(ar).knee)))

    def size(self, member: int, x: Fraction, scale: Fraction = Fraction(1)) -> Fraction | float:
        """scale × the profile at x. On the plateau that is `scale` itself, and right of 0 never less."""

        def ball(ar: Balls) -> Num:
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
        n, member = divmod(index, self._driver.order)
        size = self._driver.size(member, n + self._shift, self._scale)
        return size if isinstance(size, float) else self._plateau

    def __next__(self) -> Amount:
        size, on_first_side = self._size(self._index), self._index % self._driver.order == 0
        self._index += 1
        return size if on_first_side == self._forwards else -size

    def require_within(self, steps: int, target: Node) -> None:
        """Refuse at once if the target lies more steps past the prediction than allowed."""
        self._driver.require_within(steps, math.log(abs(float(rounded_outwards(target)))) - math.log(self._scale))


def start(problem: str, prediction: Exact, smallest: Exact, seed: Seed, **guarantee: Any) -> Steps:
    predicted, least = as_distance(prediction, "prediction"), as_distance(smallest, "smallest target")
    if is_negative(least):
        raise BadInput("the smallest target must be positive")
    if is_negative(predicted) and problem == "bidding":
        raise BadInput("the prediction must be positive")
    if order(size_of(predicted), least) < 0:
        shown = f"the prediction {quoted(prediction)} is smaller than the smallest target {quoted(smallest)}"
        raise BadInput(f"{shown}; lower that")
    return Steps(Driver(problem, choose_s(problem, **guarantee)), prediction, least, draw_shift(seed))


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


def is_negative(tree: Node) -> bool:
    return order(tree, number(0)) < 0


def reaches(step: Node, target: Node) -> bool:
    """Whether a step goes as far as the target, on the target's side."""
    return order(step, target) * (-1 if is_negative(target) else 1) >= 0


def _walk(steps: Iterable[Exact], target: Node, noun: str) -> Iterator[tuple[Node, Exact]]:
    """Each step as a tree and as it was given, up to and including the first that reaches the target."""
    if not is_series(steps):
        raise BadInput("give the steps as an iterable of numbers; a strategy has its own `cost`")
    if isinstance(steps, Steps):
        steps.require_within(MOST_STEPS_PAID, target)
    for index, step in enumerate(steps):
        if index > 2 * MOST_STEPS_PAID and not isinstance(steps, Sized):
            raise OverLimit(f"the target is not reached within the limit of {index - 1:,} steps")
        tree = as_tree(step)
        if order(size_of(tree), _LARGEST_FLOAT) > 0:
            raise OverLimit("a step is past the limit: it must be no larger than a float can be")
        yield tree, step
        if reaches(tree, target):
            return
    raise BadInput(f"no {noun} reaches the target")


def _total(terms: Iterable[tuple[int, Node, Exact]]) -> Amount:
    """Σ weight × |step|, exactly. It is rounded to a float, once, if a step was a float or is irrational."""
    total, is_float = Fraction(), False
    for weight, tree, given in terms:
        exact = rational_value(tree)
        total += weight * abs(certified_value(tree, 40)._bounds[0] if exact is None else exact)
        is_float = is_float or (weight > 0 and (exact is None or isinstance(in_kind(exact, given), float)))
    if is_float and total > sys.float_info.max:
        raise OverLimit("the cost has outgrown a float")
    return float(total) if is_float else in_kind(total, total)


def bidding_cost(bids: Iterable[Exact], target: Exact) -> Amount:
    """The sum of the bids up to and including the first that reaches the target."""
    goal = as_distance(target, "target")
    if is_negative(goal):
        raise BadInput("the target must be positive")

    def terms() -> Iterator[tuple[int, Node, Exact]]:
        for bid, given in _walk(bids, goal, "bid"):
            if order(bid, number(0)) <= 0:
                raise BadInput("bids must be positive; for signed turns use search_cost")
            yield 1, bid, given

    return _total(terms())


def search_cost(turns: Iterable[Exact], target: Exact) -> Amount:
    """The distance walked until the target is found."""
    goal = as_distance(target, "target")
    detours = ((0 if reaches(turn, goal) else 2, turn, given) for turn, given in _walk(turns, goal, "excursion"))
    return _total(chain([(1, goal, target)], detours))
