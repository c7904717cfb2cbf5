"""How good a strategy is, how far it is from the best, and Lemma 9's improvement of it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from operator import add
from typing import TypeAlias

from flint import fmpq

from bidprofile.algorithms.mixtures import Bids, Mixture, StepProfile, Turns
from bidprofile.algorithms.operators import BiddingOperator, Iterate
from bidprofile.algorithms.tradeoff import PROBLEMS, choose_s, requested_ratio
from bidprofile.algorithms.user_profiles import ExcursionProfile, Pair, Profile, Shape
from bidprofile.algorithms.worst_case import Supremum, supremum
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import DEFAULT_DIGITS, Refiner
from bidprofile.arithmetic.real import Real
from bidprofile.arithmetic.rounding import as_fmpq, as_fraction, ends, round_rational
from bidprofile.errors import BadInput, OverLimit, Undecided, quoted
from bidprofile.expressions.evaluator import order_of
from bidprofile.expressions.inputs import Exact, as_digits, as_rational, as_tree
from bidprofile.expressions.tree import call, number
from bidprofile.profiles.ranges import greatest_quotient
from bidprofile.values.certified import Certified, certified_value, certify_between
from bidprofile.values.ordering import order

Strategy: TypeAlias = "Bids | Turns | Mixture | StepProfile | Profile | ExcursionProfile | TightProfile"
Bounds: TypeAlias = tuple[Fraction, Fraction]

MOST_DIGITS = 30
_FLOAT_DIGITS = 17
"""Whatever is shown, this many are known, so that `float` has an answer."""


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
    exact: bool = field(default=True, repr=False)
    """False only for tails with unrelated ratios, where the two bounds on the robustness may round apart."""


def _profile_suprema(pair: Pair, tolerance: Fraction) -> Iterator[Supremum]:
    """The ratio's supremum on each piece of one period either side of the window, and in the limit."""
    profiles = [shape.profile for shape in pair.shapes]
    period, end = profiles[0]._period, max(profile._cuts[-1] for profile in profiles)
    low, high = min(profile._cuts[0] for profile in profiles) - period - 1, end + period
    stretches = []
    for member, own in enumerate(pair.shapes):
        paid = pair.paid(member)
        breaks = {x - shift for g, shift in [*paid, (own, 0)] for x in g.profile._breaks(low + shift, high + shift)}
        for left, right in pairwise(sorted(breaks | {end})):
            top, bottom = reduce(add, (g.mass_after(left + shift) for g, shift in paid)), own.after(left)
            stretches.append((top, bottom, own.number(right - left), (-1) ** member))
            if left >= end:  # each later period differs from this one only in how much the drift counts
                stretches.append((top.plus(-sum(g.drift for g, _ in paid)), bottom, own.number(right - left), 0))
    at_ends = [top(width) / bottom(width) for top, bottom, width, _ in stretches]
    for (top, bottom, width, sign), at_end in zip(stretches, at_ends, strict=True):
        if pair.exact:  # on a step the cost rises and the target stands still
            least = most = as_fraction(at_end)
            size = as_fraction(bottom(width))
        else:
            known = (max(ratio.lower() for ratio in at_ends) - own.number(8 * tolerance)).lower()
            value, v = greatest_quotient(top, bottom, width, own.number(tolerance), known)
            (least, most), size = ends(value), ends(bottom(v).mid())[0]
        if len(profiles) == 2:
            least, most = 1 + 2 * least, 1 + 2 * most
        yield Supremum(least, most, size * sign or None)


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
            cost = pair.cost(number(1))
            bounds = ends(cost.ball) if cost.terms else (as_fraction(cost.offset),) * 2
            return list(_profile_suprema(pair, tolerance)), bounds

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


def _curve(problem: str, robustness: Fraction, digits: int) -> Certified:
    """The optimal consistency. A robustness a hair below the classical one is an enclosure's lower end."""
    names = PROBLEMS[problem]
    possible = order_of(as_tree(robustness), names.classical[0]) > 0
    tree = call(names.consistency, choose_s(problem, robustness=robustness)) if possible else names.classical[0]
    return certified_value(tree, digits)


def _working_digits(digits: int) -> int:
    """At the classical end, the curve's consistency moves as the fourth root of its robustness."""
    if digits > MOST_DIGITS:
        raise OverLimit(f"a strategy is measured to at most {MOST_DIGITS} digits")
    return 4 * max(digits, _FLOAT_DIGITS) + 16


def assess(strategy: Strategy, digits: int = 12) -> Assessment:
    """The true robustness and consistency of a strategy, and its distance from the optimal curve.

    >>> result = assess(Bids([1], 2), digits=5)
    >>> result.robustness, result.consistency, result.best_consistency, result.distance
    (4.0000, 2.0000, 1.2020, Decimal('0.79796'))
    """
    working = _working_digits(digits := as_digits(digits))
    problem, (low, high, target), consistency = _measure(strategy, working)

    described = (strategy.robustness._source, strategy._original) if isinstance(strategy, TightProfile) else strategy

    def certified(name: str, bounds: Bounds) -> Certified:
        try:
            return certify_between(*bounds, digits, (described, name))
        except Undecided:  # as near to a tie as can be told, and one more digit shows that
            return certify_between(*bounds, digits + 1, (described, name))

    exact = high - low < Fraction(1, 10 ** (max(digits, _FLOAT_DIGITS) + 3))
    robustness = at_least = certified("robustness", (low, high)) if exact else _rounded(high, digits, "up")
    if not exact:
        low, at_least = high, _rounded(low, digits, "down")
    curve = _curve(problem, high, working), _curve(problem, low, working)
    best = curve[0]._bounds[0], curve[1]._bounds[1]
    distance = round((consistency[0] - best[0]) * 10**digits)
    return Assessment(
        robustness,
        certified("consistency", consistency),
        None if target is None else float(certified_value(as_tree(target), 17)),
        certified_value(curve[0]._source, digits) if low == high else certified("best consistency", best),
        Decimal(f"{distance}e-{digits}"),
        at_least,
        exact,
    )


def _rounded(bound: Fraction, digits: int, direction: str) -> Certified:
    return certified_value(as_tree(round_rational(as_fmpq(bound), digits, direction)), digits)


@dataclass(frozen=True)
class TightProfile:
    """Lemma 9's profile: the original right of 0, and left of 0 the least one with the same robustness."""

    robustness: Certified
    consistency: Certified
    _left: Iterate = field(repr=False)
    _original: Profile | StepProfile = field(repr=False)

    def __call__(self, x: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
        if order(as_tree(x), number(0)) > 0:
            original, point = self._original, as_rational(x, "x")
            return certified_value(
                original._at(point) if isinstance(original, Profile) else as_tree(original(point)), digits
            )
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
    working = _working_digits(digits := as_digits(digits))
    head, own = _head(profile), _measure(profile, working)[1]
    if robustness is None:
        ratio = as_tree(round_rational(as_fmpq(own.high), working, "up"))
    else:
        ratio = requested_ratio("bidding", robustness)
        with suppress(Undecided):  # the measured robustness itself is as robust as can be told
            if order(ratio, as_tree(own.low)) < 0:
                raise BadInput(f"the profile is not {robustness}-robust: its robustness is {float(own.low):.9g}")
    s = choose_s("bidding", robustness=ratio)
    left = BiddingOperator(s, head).limit()
    return TightProfile(certified_value(ratio, digits), left.integral(1, digits), left, profile)


def _head(profile: Profile | StepProfile) -> list[tuple[Exact, Exact]]:
    if isinstance(profile, StepProfile):
        return list(profile._window(fmpq(1)))
    low, high = Refiner(60).run(lambda ar: Shape(ar, profile).crossing(Real.of(1)))
    if not low <= 0 <= high or high - low > 1e-50:
        shown = f"it does so at x = {float(low):.6g}"
        raise BadInput(f"shift the profile so that it first reaches 1 at x = 0, as Definition 2 asks: {shown}")
    return [(x, profile._formula(x)) for x in profile._breaks(Fraction(), Fraction(1))[1:]]
