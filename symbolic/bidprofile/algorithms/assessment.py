"""How good a strategy is, how far it is from the best, and Lemma 9's improvement of it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from operator import add
from typing import TypeAlias

from flint import arb

from bidprofile.algorithms.mixtures import Bids, Mixture, StepProfile, Turns
from bidprofile.algorithms.operators import BiddingOperator, Iterate
from bidprofile.algorithms.tradeoff import PROBLEMS, choose_s
from bidprofile.algorithms.user_profiles import ExcursionProfile, Pair, Profile, ball
from bidprofile.algorithms.worst_case import Supremum, supremum
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.certified import DEFAULT_DIGITS, Certified, certify_between
from bidprofile.arithmetic.precision import Refiner, check_digits
from bidprofile.arithmetic.rounding import as_fmpq, ends, round_rational
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.evaluator import certified_value, order_of, value_of
from bidprofile.expressions.inputs import Exact, as_rational, as_tree
from bidprofile.expressions.tree import Node, call, number
from bidprofile.profiles.ranges import greatest_quotient

Strategy: TypeAlias = "Bids | Turns | Mixture | StepProfile | Profile | ExcursionProfile | TightProfile"
Bounds: TypeAlias = tuple[Fraction, Fraction]

MOST_DIGITS = 30


@dataclass(frozen=True)
class Assessment:
    """For search, the ratios are the searcher's, and the curve is that of Theorem 16."""

    robustness: Certified
    """The supremum of expected cost over |target|. If `exact` is false, an upper bound on it."""
    consistency: Certified
    worst_target: float | None
    """Targets just past this one come closest to the robustness; None if that happens only in a limit."""
    best_consistency: Certified
    """The optimal curve's consistency at this robustness."""
    distance: Decimal
    """consistency − best_consistency, to a fixed number of decimal places."""
    robustness_at_least: Certified = field(repr=False)

    @property
    def exact(self) -> bool:
        """False only for tails with unrelated ratios: three or more, or two in a converted profile."""
        return self.robustness == self.robustness_at_least


def _profile_suprema(pair: Pair, tolerance: Fraction) -> Iterator[Supremum]:
    """The ratio's supremum on each piece of one period either side of the window, and in the limit."""
    profiles = [shape.profile for shape in pair.shapes]
    period, end = profiles[0]._period, max(profile._cuts[-1] for profile in profiles)
    low, high = min(profile._cuts[0] for profile in profiles) - period - 1, end + period
    for member, own in enumerate(pair.shapes):
        paid = pair.paid(member)
        breaks = {x - shift for g, shift in [*paid, (own, 0)] for x in g.profile._breaks(low + shift, high + shift)}
        for left, right in pairwise(sorted(breaks | {end})):
            top, bottom = reduce(add, (g.mass_after(left + shift) for g, shift in paid)), own.after(left)
            # Each later period differs from this one only in how much the drift counts.
            limit = [top.plus(-sum(g.drift for g, _ in paid))] if left >= end else []
            for numerator in (top, *limit):
                value, v = greatest_quotient(numerator, bottom, ball(right - left), ball(tolerance))
                target = ends(bottom(v).mid() * (-1) ** member)[0] if numerator is top else None
                yield Supremum(*ends(value if len(profiles) == 1 else 1 + 2 * value), target)


def _measure(strategy: Strategy, digits: int) -> tuple[str, Supremum, Bounds]:
    """The problem, the robustness and the consistency."""
    tolerance = Fraction(1, 10**digits)
    if isinstance(strategy, Bids | Turns):
        strategy = Mixture([(1, strategy)])
    if isinstance(strategy, Mixture | StepProfile):
        order = strategy.order if isinstance(strategy, Mixture) else 1
        suprema, consistency = [supremum(strategy, side) for side in (1, -1)[:order]], (strategy.cost(1),) * 2
    elif isinstance(strategy, Profile | ExcursionProfile):
        profiles = [strategy] if isinstance(strategy, Profile) else [strategy.plus, strategy.minus]
        order = len(profiles)

        def measured(ar: Balls) -> tuple[list[Supremum], Bounds]:
            pair = Pair(ar, profiles)
            return list(_profile_suprema(pair, tolerance)), ends(pair.cost(number(1)))

        suprema, consistency = Refiner(digits + 20, last_guard=2048).run(measured)
    elif isinstance(strategy, TightProfile):  # every target up to G(0) attains its robustness
        ratio = certified_value(as_tree(strategy.robustness), digits)._bounds
        order, consistency = 1, strategy._left.integral(1, digits)._bounds
        suprema = [Supremum(*ratio, strategy(0)._bounds[0] / 2)]
    else:
        raise BadInput(f"{quoted(strategy)} is not a strategy: give Bids, Turns, a Mixture or a profile")
    low = max(s.low for s in suprema)
    worst = [s.target for s in suprema if s.target and s.low >= low - 4 * tolerance]
    target = min(worst, key=lambda t: max(abs(t), 1 / abs(t)), default=None)
    return list(PROBLEMS)[order - 1], Supremum(low, max(s.high for s in suprema), target), consistency


def _curve(problem: str, robustness: Fraction, digits: int) -> Bounds:
    """The optimal consistency. A robustness a hair below the classical one is an enclosure's lower end."""
    names = PROBLEMS[problem]
    possible = order_of(as_tree(robustness), names.classical[0]) > 0
    tree = call(names.consistency, choose_s(problem, robustness=robustness)) if possible else names.classical[0]
    return certified_value(tree, digits)._bounds


def _working_digits(digits: int) -> int:
    """At the classical end, the curve's consistency moves as the fourth root of its robustness."""
    if digits > MOST_DIGITS:
        raise OverLimit(f"a strategy is measured to at most {MOST_DIGITS} digits")
    return 4 * digits + 16


def assess(strategy: Strategy, digits: int = 12) -> Assessment:
    """The true robustness and consistency of a strategy, and its distance from the optimal curve.

    >>> result = assess(Bids([1], 2), digits=5)
    >>> result.robustness, result.consistency, result.best_consistency, result.distance
    (4.0000, 2.0000, 1.2020, Decimal('0.79796'))
    """
    working = _working_digits(digits := check_digits(digits))
    problem, (low, high, target), consistency = _measure(strategy, working)
    robustness = (low, high) if high - low < Fraction(10) ** (5 - working) else (high, high)
    best = _curve(problem, robustness[1], working)[0], _curve(problem, robustness[0], working)[1]
    distance = round((consistency[0] - best[0]) * 10**digits)
    return Assessment(
        certify_between(*robustness, digits),
        certify_between(*consistency, digits),
        None if target is None else float(target),
        certify_between(*best, digits),
        Decimal(f"{distance}e-{digits}"),
        certify_between(low, low if robustness[0] != low else high, digits),
    )


@dataclass(frozen=True)
class TightProfile:
    """Lemma 9's profile: the original right of 0, and left of 0 the least one with the same robustness."""

    robustness: Certified
    consistency: Certified
    _left: Iterate = field(repr=False)
    _right: Callable[[Fraction], Node] = field(repr=False)

    def __call__(self, x: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
        if order_of(as_tree(x), number(0)) > 0:
            return certified_value(self._right(as_rational(x, "x")), digits)
        value: Certified = self._left(x, digits)
        return value


def tighten(profile: Profile | StepProfile, robustness: Exact = None, digits: int = 12) -> TightProfile:
    """Lemma 9: lower a bidding profile left of 0 until it is tight, which can only improve its consistency.

    The default robustness is the profile's own, rounded up far beyond the digits shown.

    >>> tighten(Profile(1, ratio=2), digits=6).consistency
    1.20204
    """
    if not isinstance(profile, Profile | StepProfile):
        raise BadInput("tighten takes a bidding profile; convert a mixture with to_profile first")
    working = _working_digits(digits := check_digits(digits))
    own = _measure(profile, working)[1]
    if robustness is None:
        robustness = round_rational(as_fmpq(own.high), working, "up")
    elif order_of(as_tree(robustness), as_tree(own.low)) < 0:
        raise BadInput(f"the profile is not {robustness}-robust: its robustness is {float(own.low):.9g}")
    head, right = _head(profile)
    left = BiddingOperator(choose_s("bidding", robustness=robustness), head).limit()
    return TightProfile(certified_value(as_tree(robustness), digits), left.integral(1, digits), left, right)


def _head(profile: Profile | StepProfile) -> tuple[list[tuple[Exact, Exact]], Callable[[Fraction], Node]]:
    if isinstance(profile, StepProfile):
        return list(profile._window(Fraction(1))), lambda x: as_tree(profile(x))
    before, after = (Refiner(40).run(value_of, profile._at(Fraction(), side)).ball for side in (False, True))
    if before > arb(1) or after < arb(1):
        raise BadInput("shift the profile so that it passes 1 at x = 0, as Definition 2 asks")
    return [(x, profile._formula(x)) for x in profile._breaks(Fraction(), Fraction(1))[1:]], profile._at
